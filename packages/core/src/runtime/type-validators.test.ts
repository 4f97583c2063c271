import { describe, expect, it, vi } from "vitest";
import { bean, configure, defineType, p, SchemaError, sources, validate, validateAsync } from "../index.ts";

const named = (result) => (result.ok ? [] : result.errors.map(({ field, code }) => `${field} ${code}`));
const string = (text: string) => !text.includes("<") || "no.markup";

describe.each([true, false])("typeValidators, with compile: %s", (compile) => {
  const options = { typeValidators: { string }, compile };

  it("runs for every param of the type, wherever it stands", () => {
    const text = p.string();
    const schema = bean({
      a: text,
      rows: p.list(bean({ b: p.lazy(() => text) })),
      map: p.map(text, { key: text }),
      json: p.json(text),
      html: p.string({ typeValidator: false }),
      other: p.any(),
    });
    const input = { a: "<", rows: [{ b: "<" }], map: { k: "<", "<": "v" }, json: '"<"', html: "<", other: "<" };
    const errors = ["a", "rows[0].b", "map.k", "map.<", "json"].map((field) => `${field} no.markup`);
    expect(named(validate(input, schema, options))).toEqual(errors);
    expect(named(validate(sources({ body: input }), schema, options))).toEqual(errors);
    expect(named(validate(input, schema, { compile }))).toEqual([]);
  });

  it("comes after the rules and before the param's own code, and skips a default", () => {
    const own = vi.fn();
    const schema = bean({
      a: p.string({ maxLength: 1 }),
      b: p.string({ validator: own }),
      c: p.string({ default: "<" }),
    });
    expect(named(validate({ a: "<<", b: "<" }, schema, options))).toEqual(["a string.too.long", "b no.markup"]);
    expect(own).not.toHaveBeenCalled();
  });

  it("may be async, and be for a custom type, a list or a union's enum", async () => {
    const slug = defineType({ name: "slug", convert: (text) => text });
    const schema = bean({ a: slug(), b: p.list(p.int()), c: p.union("kind", { x: bean({ d: p.enum(["e"]) }) }) });
    const refuse = async () => false;
    const typeValidators = { slug: refuse, list: refuse, enum: refuse };
    const result = await validateAsync({ a: "a", b: [1], c: { kind: "x", d: "e" } }, schema, {
      typeValidators,
      compile,
    });
    expect(named(result)).toEqual(["a invalid.value", "b invalid.value", "c.d invalid.value"]);
  });

  it("takes each call's own functions, laid over those of configure", () => {
    const { validate } = configure({ typeValidators: { string, int: () => "first" }, compile });
    const schema = bean({ a: p.string(), b: p.int() });
    expect(named(validate({ a: "<", b: 1 }, schema))).toEqual(["a no.markup", "b first"]);
    expect(named(validate({ a: "<", b: 1 }, schema, { typeValidators: { int: () => "second" } }))).toEqual([
      "a no.markup",
      "b second",
    ]);
  });
});

it.each([string, { string: true }, { bean: string }])("refuses a mistake in typeValidators (%#)", (typeValidators) => {
  expect(() => validate("", p.string(), { typeValidators: typeValidators as never })).toThrow(
    new SchemaError(
      `validate: "typeValidators" must be an object of functions by the name of a type other than "bean", such as { string: (text) => !text.includes("<") }.`,
    ),
  );
});
