import fc from "fast-check";
import { p, SchemaError, validateAsync } from "parambind";
import { fromData, toData } from "parambind/data";
import { describe, expect, it } from "vitest";
import { CUSTOM_TYPE } from "../../packages/core/src/types/param.ts";
import { everyParam } from "../../packages/core/src/model/visit.ts";
import { callOptions, even, schemasWithInputs, tablesWithInputs } from "../support/schemas.ts";
import { holds } from "../support/seeded.ts";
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
const samples = fc.oneof({ weight: 4, arbitrary: schemasWithInputs }, tablesWithInputs);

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
      fc.asyncProperty(samples, callOptions, async ({ schema, inputs }, { partial, ...options }) => {
        const data = toData(schema, { browser: true });
        expect(JSON.stringify(data)).not.toMatch(/"code":|locals/);
        expect(fitsFormat(data)).toBe(true);
        const copy = fromData(stored(data), { trusted: true });
        for (const input of inputs) {
          if (!(await outcome(input, schema, options)).ok) continue;
          const { errors, threw } = await outcome(input, copy, { now: options.now });
          expect(errors ?? threw).toBeUndefined();
        }
      }),
      600,
    ));
});

describe("any JSON", () => {
  const KEYS =
    "type ref code params item items value values by variants choices schema order key default match unique minValue expressions when mandatoryIf inline attributeName __proto__ a".split(
      " ",
    );
  const WORDS = [...Object.keys(p), "bean", "bean", "A", "B", "bean.a", "a.b", "constructor", "(", ""];
  const keys = fc.constantFrom(...KEYS);
  const word = fc.constantFrom(...WORDS);
  const { param } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      word,
      fc.jsonValue({ maxDepth: 1 }),
      tie("param"),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.dictionary(keys, tie("param"), { maxKeys: 2 }),
    ),
    param: fc.oneof(
      { maxDepth: 4 },
      fc.record({ type: word }),
      fc.record({ ref: fc.constantFrom("A", "B") }),
      fc.record({ type: fc.constantFrom("lazy", "json"), schema: tie("param") }),
      fc.record({ type: fc.constant("list"), item: tie("param") }),
      fc.record({ type: fc.constant("firstOf"), choices: fc.array(tie("param"), { maxLength: 2 }) }),
      fc.record({ type: fc.constant("bean"), params: fc.dictionary(keys, tie("param"), { maxKeys: 2 }) }),
      fc.tuple(tie("param"), keys, tie("value")).map(([node, key, value]) => ({ ...node, [key]: value })),
    ),
  }));
  const data = fc.oneof(fc.jsonValue(), {
    weight: 9,
    arbitrary: fc.record({
      parambind: fc.constant(1),
      schema: param,
      defs: fc.oneof(fc.constant({}), fc.record({ A: param, B: param })),
    }),
  });

  it("gives a schema that runs, or a SchemaError with a path", () =>
    holds(
      "fromData on any JSON",
      fc.asyncProperty(data, async (json) => {
        let schema;
        try {
          schema = fromData(JSON.parse(JSON.stringify(json)));
        } catch (error) {
          expect(error).toBeInstanceOf(SchemaError);
          expect(error.path).toBeInstanceOf(Array);
          return;
        }
        expect(await outcome({ a: "1" }, schema, {})).toHaveProperty("ok");
      }),
      2000,
    ));
});
