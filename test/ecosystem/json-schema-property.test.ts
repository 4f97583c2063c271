import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { bean, factory, p, validateAsync } from "parambind";
import { toJsonSchema } from "parambind/openapi";
import { expect, it } from "vitest";
import { callOptions, schemasWithInputs } from "../support/schemas.ts";
import { holds } from "../support/seeded.ts";

const jsonOf = (value) =>
  JSON.parse(JSON.stringify(value, (_, part) => (typeof part === "bigint" ? String(part) : part)));

// A default that is a function is taken to give a value of the param's type, and the generated one does not.
const samples = schemasWithInputs.filter((sample) => !fc.stringify(sample).includes('["made"]'));

it.each([
  ["draft-2020-12", Ajv2020, 1200],
  ["draft-07", Ajv, 300],
])("Ajv accepts the JSON form of every value under the output schema: %s", async (target, Validator, runs) => {
  const ajv = addFormats(new Validator({ strict: true, ownProperties: true, code: { optimize: false } }));
  let checked = 0;
  const property = fc.asyncProperty(samples, callOptions, async (sample, { partial, ...options }) => {
    const { schema, inputs } = sample;
    const { jsonSchema } = schema["~standard"];
    expect(ajv.validateSchema(jsonSchema.input({ target }))).toBe(true);
    const output = jsonSchema.output({ target });
    const accepts = ajv.compile(output);
    ajv.removeSchema(output);
    for (const input of inputs) {
      const result = await validateAsync(input, schema, options);
      if (!result.ok || result.value === undefined) continue;
      checked++;
      const value = jsonOf(result.value);
      expect(accepts(value), JSON.stringify({ value, output, errors: accepts.errors })).toBe(true);
    }
  });
  await holds(`the output JSON Schema, ${target}`, property, runs);
  expect(checked).toBeGreaterThan(runs / 2);
});

it("says nothing of a stored value that a partial update may leave as it is", () => {
  const edit = bean({ code: p.string({ mandatory: true, match: "[a-z]+" }) }, { factory: factory({}, () => ({})) });
  const outputOf = (schema) => schema["~standard"].jsonSchema.output({ target: "draft-2020-12" }).properties;
  expect([Object.keys(outputOf(edit)), outputOf(edit.partial())]).toEqual([["code"], {}]);
});

it.each([
  ["onInvalid", p.checkbox(), p.checkbox({ onInvalid: "default" })],
  [
    "a partial inline bean",
    bean({ n: p.int({ mandatory: true }) }, { inline: true }),
    bean({ n: p.int({ mandatory: true }) }, { inline: true, partial: true }),
  ],
])("says nothing of a stored value that %s may leave as it is", (_, always, sometimes) => {
  const { properties } = toJsonSchema(bean({ always }, { factory: factory({}, () => ({})) }), { io: "output" });
  expect(Object.keys(properties)).toEqual(["always"]);
  const edit = bean({ sometimes }, { factory: factory({}, () => ({})) });
  expect(toJsonSchema(edit, { io: "output" }).properties).toEqual({});
});
