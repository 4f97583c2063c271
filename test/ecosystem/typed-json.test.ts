import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { bean, factory, jsonText, p, SchemaError, validate } from "parambind";
import { toJsonSchema, toOpenApi } from "parambind/openapi";
import { expect, it } from "vitest";
import { holds } from "../support/seeded.ts";

/** Values that belong anywhere else, or nowhere. */
const STRAY = ["", " ", null, "x", "1", 1, 1.5, true, [], {}, ["a"], [""], [null], { 0: "a" }, { a: "" }, "a,b"];
const mostly = (fitting) => fc.oneof({ weight: 6, arbitrary: fitting }, fc.constantFrom(...STRAY));

const some = (choices) =>
  fc.record(
    Object.fromEntries(
      Object.entries(choices).map(([name, values]) => [
        name,
        fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, fc.constantFrom(...values)),
      ]),
    ),
  );

/** Only the options whose rules JSON Schema can say. It cannot compare dates or decimals, or trim. */
const bounds = { minValue: [1], lessThan: [50], multipleOf: [2], numberLocale: ["de"] };
const SCALARS = {
  string: [p.string, { minLength: [1, 2], maxLength: [3], match: ["[a-z ]*"] }, ["a", "abc", "abcd", "A", "😀😀"]],
  email: [p.email, {}, ["a@example.org", " a@example.org", "a@"]],
  url: [p.url, { protocols: [["ftp"]] }, ["http://example.org", "ftp://example.org"]],
  uuid: [p.uuid, { version: [4, 1] }, ["3f2b8c1e-9d4a-4e6f-8a7b-1c2d3e4f5a6b"]],
  ip: [p.ip, { version: [4, 6], cidr: [true] }, ["192.0.2.1", "::1", "192.0.2.0/24"]],
  int: [p.int, bounds, [0, 2, 4, 7, 100, 2 ** 53]],
  number: [p.number, bounds, [0, 2, 2.5, 100]],
  bigint: [p.bigint, { numberLocale: ["de"] }, ["2", "123456789012345678901", "1.000"]],
  decimal: [p.decimal, { numberLocale: ["de"] }, ["2.50", "2,50"]],
  boolean: [p.boolean, {}, [true, false, "true"]],
  checkbox: [p.checkbox, {}, [true, false, "on"]],
  enum: [(options) => p.enum(["a", "", 3], options), {}, ["a", "A", 3, "3"]],
  literal: [(options) => p.literal("v1", options), {}, ["v1", "V1"]],
  date: [p.date, {}, ["2024-02-29", "2023-02-29"]],
  dateTime: [p.dateTime, {}, ["2024-07-01T09:30:00Z", "2024-07-01T09:30"]],
  time: [p.time, {}, ["09:30", "25:00"]],
  any: [p.any, {}, ["a", { a: [null] }]],
};
const COMMON = { mandatory: [true], nullable: [true], blank: ["absent", "check"], default: ["d"] };

/** A param of a type, with an account of it and what a client might send. Options that conflict make none. */
const sample = (name, own, held, define, sentFor) =>
  fc
    .tuple(some({ ...COMMON, ...own }), held)
    .map(([options, inner]) => {
      try {
        const account = { name, ...JSON.parse(JSON.stringify(options)), inner: inner.map((one) => one.account) };
        return {
          account,
          schema: define(
            inner.map((one) => one.schema),
            options,
          ),
          sent: mostly(sentFor(inner.map((one) => one.sent))),
        };
      } catch (error) {
        if (error instanceof SchemaError) return undefined;
        throw error;
      }
    })
    .filter(Boolean);

const scalars = Object.entries(SCALARS).map(([name, [builder, own, values]]) =>
  sample(
    name,
    own,
    fc.tuple(),
    (_, options) => builder(options),
    () => fc.constantFrom(...values),
  ),
);
const loosely = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });

function samplesOf(depth) {
  if (depth === 0) return fc.oneof(...scalars);
  const inner = samplesOf(depth - 1);
  const [one, two] = [fc.tuple(inner), fc.tuple(inner, inner)];
  const sizes = { minItems: [1, 2], maxItems: [2] };
  const beans = sample(
    "bean",
    { unknown: ["reject", "ignore"] },
    two,
    ([a, b], options) => bean({ a, "g.b": b }, options),
    ([a, b]) =>
      fc.oneof(
        { weight: 4, arbitrary: fc.record({ a, g: fc.record({ b }) }) },
        loosely({ a, g: mostly(loosely({ b, c: b })), "g.b": b }),
      ),
  );
  return fc.oneof(
    { weight: 5, arbitrary: fc.oneof(...scalars) },
    { weight: 3, arbitrary: beans },
    sample(
      "list",
      { ...sizes, multiSelect: [true], separator: [","] },
      one,
      ([item], options) => p.list(item, options),
      ([item]) => fc.array(item, { maxLength: 3 }),
    ),
    sample(
      "unique",
      {},
      fc.tuple(),
      (_, options) => p.list(p.int(), { ...options, unique: true }),
      () => fc.array(fc.nat(2), { maxLength: 3 }),
    ),
    sample("tuple", {}, two, p.tuple, (items) => fc.tuple(...items)),
    sample(
      "map",
      { ...sizes, key: [p.string({ maxLength: 1 })] },
      one,
      ([value], options) => p.map(value, options),
      ([value]) => loosely({ k: value, "": value, "x.y": value }),
    ),
    sample(
      "lazy",
      {},
      one,
      ([held], options) => p.lazy(() => held, options),
      ([held]) => held,
    ),
    sample("firstOf", {}, two, p.firstOf, (choices) => fc.oneof(...choices)),
    sample(
      "inline",
      {},
      one,
      ([a], options) => bean({ part: bean({ a }, { inline: true }) }, options),
      ([a]) => loosely({ a }),
    ),
    sample(
      "union",
      {},
      two,
      ([a, b], options) => p.union("kind", { one: bean({ a }), two: bean({ a: b }) }, options),
      ([a, b]) =>
        fc.oneof(
          fc.record({ kind: fc.constantFrom("one", "one", "ONE"), a }),
          loosely({ kind: fc.constant("two"), a: b }),
        ),
    ),
  );
}

/** What parambind and Ajv say of an input. */
const verdictsOn = (input, schema) => [
  validate(input, schema, { read: "json" }).ok,
  new Ajv2020().validate(toJsonSchema(schema, { read: "json" }), input),
];

const requiredParameters = (schema) =>
  toOpenApi(schema, { method: "get", path: "/" }).parameters.flatMap(({ name, required }) => (required ? name : []));

it('with read: "json", both walkers take exactly what Ajv does', async () => {
  const ajv = addFormats(new Ajv2020({ strict: true, ownProperties: true, code: { optimize: false } }));
  const cases = samplesOf(3).chain(({ schema, account, sent }) =>
    fc
      .array(sent, { minLength: 12, maxLength: 12 })
      .map((inputs) => ({ schema, inputs, [fc.toStringMethod]: () => JSON.stringify(account) })),
  );
  const seen = { true: 0, false: 0 };
  const property = fc.property(fc.noShrink(cases), ({ schema, inputs }) => {
    const described = toJsonSchema(schema, { read: "json" });
    const accepts = ajv.compile(described);
    ajv.removeSchema(described);
    for (const input of JSON.parse(JSON.stringify(inputs))) {
      const result = validate(input, schema, { read: "json" });
      expect(result.ok, JSON.stringify({ input, errors: result.errors, described })).toBe(accepts(input));
      expect(validate(input, schema, { read: "json", compile: false })).toEqual(result);
      expect(validate(jsonText(JSON.stringify(input)), schema, { read: "json" }).ok).toBe(result.ok);
      seen[result.ok]++;
    }
  });
  await holds("typed JSON and Ajv", property, 700);
  expect(Math.min(seen.true, seen.false) / (seen.true + seen.false)).toBeGreaterThan(0.2);
});

it.each([
  ["a choice of a firstOf", (inner) => p.firstOf([p.int(), inner])],
  ["a choice in a choice", (inner) => p.firstOf([p.firstOf([inner])])],
  ["a lazy choice", (inner) => p.firstOf([p.lazy(() => inner)])],
  ["what a p.json holds", p.json],
])("leaves null to the param around %s", (_, around) => {
  const param = around(p.any({ nullable: true }));
  for (const nullable of [false, true]) {
    const schema = bean({ a: param.with({ nullable }) });
    expect(verdictsOn({ a: null }, schema)).toEqual([nullable, nullable]);
    expect(verdictsOn({ a: true }, schema)).toEqual([true, true]);
  }
});

it("describes an inline union among a factory's params", () => {
  const variants = {
    id: bean({ id: p.int({ mandatory: true }) }),
    slug: bean({ slug: p.string({ mandatory: true }) }),
  };
  const schema = bean({}, { factory: factory({ key: p.union("by", variants, { inline: true }) }, () => ({})) });
  expect(verdictsOn({ by: "id", id: 1 }, schema)).toEqual([true, true]);
  expect(verdictsOn({ by: "slug", slug: "a" }, schema)).toEqual([true, true]);
  expect(verdictsOn({ by: "slug", id: 1 }, schema)).toEqual([false, false]);
  expect(requiredParameters(schema)).toEqual(["by"]);
});

it("keeps the rules of a bean's factory when a variant of its inline union has that factory too", () => {
  const byId = factory({ id: p.int({ mandatory: true }) }, () => ({}));
  const kind = p.union("kind", { plain: bean({}), loaded: bean({}, { factory: byId }) }, { inline: true });
  const schema = bean({ kind }, { factory: byId });
  expect(verdictsOn({ kind: "plain", id: 1 }, schema)).toEqual([true, true]);
  expect(verdictsOn({ kind: "plain", id: "x" }, schema)).toEqual([false, false]);
  expect(verdictsOn({ kind: "plain" }, schema)).toEqual([false, false]);
  expect(requiredParameters(schema)).toEqual(["id", "kind"]);
});

it("adds its keywords only when it is asked to", () => {
  const schema = bean({
    name: p.string({ mandatory: true }),
    tags: p.list(p.int(), { multiSelect: true, minItems: 1 }),
  });
  expect(toJsonSchema(schema)).toMatchObject({ properties: { name: { type: "string" } }, required: ["name"] });
  expect(toJsonSchema(schema).properties.name).toEqual({ type: "string" });
  expect(toJsonSchema(schema, { read: "json" })).toMatchObject({
    properties: { name: { type: "string", pattern: "\\S" }, tags: { items: { maximum: Number.MAX_SAFE_INTEGER } } },
    required: ["name", "tags"],
  });
});
