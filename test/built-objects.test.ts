import fc from "fast-check";
import { validateAsync } from "parambind";
import { expect, it } from "vitest";
import { schemasWithInputs } from "./support/schemas.ts";
import { holds } from "./support/seeded.ts";

// What a default, a constructor or a factory puts there has never been checked, and a blank can stand for what is mandatory.
// Kept keys are no declared attributes, so the copy lacks them.
// A kept key is no declared attribute, so it is not copied.
const UNCHECKED =
  /"(?:default|type|factory|blank|multiSelect|expressions|mandatoryIf|onInvalid|when)":|"keep"|"raise|refused/;
const samples = schemasWithInputs.filter((sample) => !UNCHECKED.test(fc.stringify(sample)));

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
