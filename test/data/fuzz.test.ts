import { readFileSync } from "node:fs";
import fc from "fast-check";
import { p, SchemaError, validate } from "parambind";
import { fromData, toData } from "parambind/data";
import { expect, it } from "vitest";
import { holds } from "../support/seeded.ts";
import { code, conditionalWithInputs } from "./conditional.ts";
import { beanData, defining, fitsFormat, pattern } from "./format.ts";

/** Data gives a `SchemaError` with a path, or else a schema that runs, can be written, and has a browser's copy. */
function checkReads(json, inputs, options = {}) {
  const data = JSON.parse(JSON.stringify(json));
  let schema;
  try {
    schema = fromData(data, { pattern, ...options });
  } catch (error) {
    if (error instanceof SchemaError && Array.isArray(error.path)) return;
    throw error;
  }
  expect(fitsFormat(toData(schema, options))).toBe(true);
  for (const one of [schema, fromData(toData(schema, { browser: true }))]) {
    for (const input of inputs) expect(validate(input, one)).toHaveProperty("ok");
  }
}

const KEYS =
  "type ref code params item items value values by variants choices schema order key default match unique minValue expressions when mandatoryIf otherwise unknown matchBy server shown inline attributeName __proto__ a".split(
    " ",
  );
const WORDS = [
  ...Object.keys(p),
  "bean",
  "bean",
  "A",
  "B",
  "bean.a",
  "root.a",
  "parent.a",
  "keep",
  "a.b",
  "constructor",
  "(",
  "",
];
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

it("reads any JSON", () =>
  holds(
    "fromData on any JSON",
    fc.property(data, (json) => checkReads(json, [{ a: "1" }, { a: { a: ["1"] } }])),
    600,
  ));

const { params } = JSON.parse(readFileSync(new URL("stored/everything.json", import.meta.url), "utf8")).schema;

/** Every value in some JSON, with its key and the object that holds it. */
function placesIn(json) {
  if (typeof json !== "object" || json === null) return [];
  return Object.entries(json).flatMap(([key, value]) => [{ holder: json, key, value }, ...placesIn(value)]);
}

const places = placesIn(params);
const ODD = [undefined, null, true, 0, -1, 0.5, 1e9, 1e308, "", " ", "a", "1e999999999", "__proto__", [], {}, [[]]];
const CONDITIONS = ["root.b.a", "root.b.b", "root.c.a", "parent.b.b", "parent.c", "root", "parent", "bean"];
const change = fc.record({
  at: fc.noBias(fc.nat()),
  /** Without one, the value is replaced. With one, it gets a neighbour. */
  entry: fc.oneof(
    fc.constantFrom(...ODD, ...places.map(({ value }) => value)).map((value) => ({ value })),
    fc.constantFrom(...ODD).map((value) => ({ value })),
    fc.constantFrom(...places.map(({ key, value }) => ({ key, value }))),
    fc.record({ key: fc.constantFrom("when", "mandatoryIf"), value: fc.constantFrom(...CONDITIONS) }),
  ),
});

function changed(json, changes) {
  const copy = structuredClone(json);
  for (const { at, entry } of changes) {
    const all = placesIn(copy);
    const { holder, key } = all[at % all.length];
    holder[entry.key ?? key] = structuredClone(entry.value);
  }
  return copy;
}

const changes = fc.array(change, { minLength: 1, maxLength: 2 });

it("reads each type with its options changed", () =>
  holds(
    "fromData on changed options",
    fc.property(fc.constantFrom(...Object.values(params)), changes, (a, some) =>
      checkReads(defining(changed(beanData({ a }), some)), [{}, { a: "2" }, { a: ["2", "4"] }, { a: { a: "2" } }]),
    ),
    1200,
  ));

it("reads conditions that are changed", () =>
  holds(
    "fromData on changed conditions",
    fc.property(conditionalWithInputs, changes, ({ data, inputs }, some) => {
      // A factory's object has to fit its definition, which no check of the data can know.
      const unloaded = JSON.stringify(data, (key, value) => (key === "factory" ? undefined : value));
      const strangers = JSON.parse(
        unloaded.replaceAll("locals.on", "true").replaceAll('"source":"header"', '"label":"a"'),
      );
      checkReads(defining(changed(strangers.schema, some)), inputs.slice(0, 3), { code });
    }),
    200,
  ));
