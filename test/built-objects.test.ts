import fc from "fast-check";
import { validateAsync } from "parambind";
import { expect, it } from "vitest";
import { schemasWithInputs } from "./support/schemas.ts";
import { holds } from "./support/seeded.ts";

// What a default, a constructor or a factory puts there has never been checked, and a blank can stand for what is mandatory.
// A kept key is no declared attribute, so it is not copied.
const UNCHECKED =
  /"(?:default|type|factory|blank|multiSelect|expressions|mandatoryIf|onInvalid|when)":|"keep"|"raise|refused/;
// The JSON text `""` is null to a nullable param inside a `p.json`, and in a built object the `p.json` takes that null as absent.
const NULL_INSIDE_JSON = /"json":.*"nullable":true/s;
const samples = schemasWithInputs.filter(
  (sample) => ![UNCHECKED, NULL_INSIDE_JSON].some((it) => it.test(fc.stringify(sample))),
);

it('the value of a call passes its own schema under read: "value", and is its own copy', async () => {
  const now = new Date("2026-01-01");
  let checked = 0;
  const property = fc.asyncProperty(samples, async ({ schema, inputs }) => {
    for (const input of inputs) {
      const bound = await validateAsync(input, schema, { now });
      if (!bound.ok || bound.value === undefined) continue;
      checked++;
      for (const compile of [true, false])
        expect(await validateAsync(bound.value, schema, { now, compile, read: "value" })).toMatchObject({
          ok: true,
          value: bound.value,
        });
    }
  });
  await holds("bound values as built objects", property, 600);
  expect(checked).toBeGreaterThan(300);
});
