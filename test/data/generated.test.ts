import fc from "fast-check";
import { bean, defineType, p, SchemaError, validate, validateAsync } from "parambind";
import { fromData, toData } from "parambind/data";
import { describe, expect, it } from "vitest";
import { CUSTOM_TYPE } from "../../packages/core/src/types/param.ts";
import { everyParam } from "../../packages/core/src/model/visit.ts";
import { callOptions, even, keyedTablesWithInputs, schemasWithInputs, tablesWithInputs } from "../support/schemas.ts";
import { holds } from "../support/seeded.ts";
import { code as conditionalCode, conditionalWithInputs } from "./conditional.ts";
import { fitsFormat, stored } from "./format.ts";

/** A name for each function and factory in a schema. */
function codeOf(schema) {
  const found = new Set([even]);
  const collect = (value) => {
    if (typeof value === "function" || value?.["~factory"]) found.add(value);
    else if (typeof value === "object" && value !== null && !value["~definition"])
      Object.values(value).forEach(collect);
  };
  for (const param of everyParam(schema["~definition"])) {
    collect(param.options);
    if (param.name === "lazy") Object.values(codeOf(param.args.schema())).forEach(collect);
    else if (param.name === "from") found.add(param.args.schema);
  }
  return Object.fromEntries([...found].map((value, at) => [CUSTOM_TYPE in value ? "even" : `code${at}`, value]));
}

const outcome = (input, schema, options) =>
  validateAsync(input, schema, { ...options, compile: false }).catch((error) => ({ threw: error.message }));
const samples = fc.oneof({ weight: 4, arbitrary: schemasWithInputs }, tablesWithInputs, keyedTablesWithInputs);

describe("a generated schema", () => {
  it("gives the same results after a round trip through the published format", () =>
    holds(
      "a copy through data binds alike",
      fc.asyncProperty(samples, callOptions, async ({ schema, inputs }, options) => {
        const code = codeOf(schema);
        const data = toData(schema, { code });
        expect(fitsFormat(data)).toBe(true);
        const copy = fromData(stored(data), { code, trusted: true });
        expect(toData(copy, { code })).toEqual(data);
        for (const input of inputs)
          expect(await outcome(input, copy, options)).toEqual(await outcome(input, schema, options));
      }),
    ));

  it("takes nothing that its browser's copy refuses", () =>
    holds(
      "the browser's copy never refuses what the server takes",
      fc.asyncProperty(samples, callOptions, async ({ schema, inputs }, options) => {
        const data = toData(schema, { browser: true });
        expect(JSON.stringify(data)).not.toMatch(/"code":|locals/);
        expect(fitsFormat(data)).toBe(true);
        const copy = fromData(stored(data), { trusted: true });
        for (const input of inputs) {
          if (!(await outcome(input, schema, options)).ok) continue;
          const { errors, threw } = await outcome(input, copy, { now: options.now, partial: options.partial });
          expect(errors ?? threw).toBeUndefined();
        }
      }),
      400,
    ));
});

it("leaves maxItems to the server where only that knows which items onInvalid leaves out", async () => {
  const digit = defineType({ name: "digit", convert: (text) => (/^\d$/.test(text) ? text : undefined) });
  const lenient = digit({ onInvalid: "default" });
  const schema = bean({ list: p.list(lenient, { maxItems: 1 }), map: p.map(p.int(), { key: lenient, maxItems: 1 }) });
  const input = { list: ["x", "1"], map: { x: 1, 1: 1 } };
  const copy = fromData(toData(schema, { browser: true }));
  expect([(await outcome(input, schema)).ok, (await outcome(input, copy)).ok]).toEqual([true, true]);
});

/** `undefined` for a definition with a mistake, or a stored object that does not fit it. */
function unlessMistaken(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
  }
}

it("the browser's copy never refuses what the server takes, whatever its conditions read", async () => {
  let taken = 0;
  const property = fc.property(conditionalWithInputs, ({ data, inputs }) => {
    const schema = unlessMistaken(() => fromData(data, { code: conditionalCode, trusted: true }));
    if (!schema) return;
    const written = toData(schema, { browser: true });
    // That it needs no trust shows that it reads no `locals` and has no `source`.
    const copy = fromData(written);
    for (const [position, input] of inputs.entries()) {
      const options = { partial: position % 3 === 0, compile: false };
      const locals = { on: position % 2 === 0 };
      if (!unlessMistaken(() => validate(input, schema, { ...options, locals }))?.ok) continue;
      taken++;
      const errors = validate(input, copy, options).errors?.map(({ field, code }) => `${field}: ${code}`);
      if (errors) throw new Error(JSON.stringify({ errors, input, options, locals, data, written }));
    }
  });
  await holds("the browser's copy of conditions", property, 500);
  expect(taken).toBeGreaterThan(0);
});
