import { bean, defineType, factory, p, SchemaError } from "parambind";
import { describe, expect, it } from "vitest";

function described(schema, io) {
  const { $schema, ...rest } = schema["~standard"].jsonSchema[io]({ target: "draft-2020-12" });
  return rest;
}
const input = (schema) => described(schema, "input");
const output = (schema) => described(schema, "output");

const text = { type: "string" };
const integer = { type: "integer" };
const flag = { type: "boolean" };
const object = (properties, required?) => ({ type: "object", properties, ...(required && { required }) });
const orNull = (schema) => ({ anyOf: [schema, { type: "null" }] });
const mandatory = { mandatory: true };

describe("a bean", () => {
  it("has the client's names as input, and the attributes as output", () => {
    const schema = bean({
      country: p.int({ attributeName: "country.id", mandatory: true }),
      "address.city": p.string({ mandatory: true, attributeName: "city" }),
      "address[zip]": p.string(),
      confirm: p.string({ transient: true }),
    });
    expect(input(schema)).toEqual(
      object({ country: integer, address: object({ city: text, zip: text }, ["city"]), confirm: text }, [
        "country",
        "address",
      ]),
    );
    expect(output(schema)).toEqual(
      object({ country: object({ id: integer }, ["id"]), city: text, address: object({ zip: text }) }, [
        "country",
        "city",
      ]),
    );
  });

  it("reads an inline bean's params at its own level, and always gives that bean", () => {
    const schema = bean({ paging: bean({ page: p.int(mandatory) }, { inline: true }) });
    expect(input(schema)).toEqual(object({ page: integer }, ["page"]));
    expect(output(schema)).toEqual(object({ paging: object({ page: integer }, ["page"]) }, ["paging"]));
  });

  it("closes the input at every depth that rejects unknown keys", () => {
    const open = bean({}, { unknown: "ignore" });
    const schema = bean({ "a.b": p.int(), rows: p.list(bean({})), open }, { unknown: "reject" });
    const closed = (properties) => ({ ...object(properties), additionalProperties: false });
    expect(input(schema)).toEqual(
      closed({ a: closed({ b: integer }), rows: { type: "array", items: closed({}) }, open: object({}) }),
    );
  });

  it("holds a name that two params read to both", () => {
    const schema = bean({ id: p.int({ minValue: 1 }) }, { factory: factory({ id: p.int(mandatory) }, () => ({})) });
    expect(input(schema)).toEqual(object({ id: { allOf: [integer, { ...integer, minimum: 1 }] } }, ["id"]));
  });

  it("describes of a factory's object only what every call writes", () => {
    const schema = bean(
      { name: p.string(mandatory), rank: p.int({ default: 1 }), news: p.checkbox() },
      { factory: factory({ id: p.int(mandatory) }, () => ({})) },
    );
    expect(input(schema)).toEqual(object({ id: integer, name: text, rank: integer, news: flag }, ["id", "name"]));
    expect(output(schema)).toEqual(object({ name: text, news: flag }));
  });

  it("describes an inline bean of a factory's object only if every call binds something in it", () => {
    const inline = (params) => bean(params, { inline: true });
    const schema = bean(
      {
        range: inline({ from: p.int(), deeper: inline({ to: p.int() }) }),
        terms: inline({ agreed: p.checkbox({ transient: true }) }),
        mail: inline({ news: p.checkbox() }),
      },
      { factory: factory({}, () => ({})) },
    );
    expect(output(schema)).toEqual(object({ mail: orNull(object({ news: flag })) }));
  });

  it("allows for a class's initial values, setters and null keys", () => {
    class User {
      name = "";
      settings = { theme: 1 };
      set password(_plain) {}
    }
    const params = {
      name: p.string({ minLength: 2 }),
      "settings.theme": p.string(),
      password: p.string(mandatory),
      team: bean({ id: p.int({ nullable: true }) }),
    };
    expect(output(bean(params, { type: User }))).toEqual(
      object({
        name: { anyOf: [{ ...text, minLength: 2 }, { const: "" }] },
        team: orNull(object({ id: orNull(integer) })),
      }),
    );
  });

  it("says nothing of a class that writes its own JSON", () => {
    class Money {
      toJSON() {
        return "1 EUR";
      }
    }
    expect(output(bean({ amount: p.int() }, { type: Money }))).toEqual({});
  });
});

describe("a param", () => {
  it("carries its description and null on both sides", () => {
    const schema = p.int({ nullable: true, description: "Age" });
    const expected = { ...orNull(integer), description: "Age" };
    expect([input(schema), output(schema)]).toEqual([expected, expected]);
  });

  it("gives anything, or nothing, after a transform", () => {
    const schema = bean({ tag: p.string({ mandatory: true, transform: (tag) => [tag] }) });
    expect([input(schema), output(schema)]).toEqual([object({ tag: text }, ["tag"]), object({ tag: {} })]);
  });

  it("is always in the output with a default, as a checkbox or as a multi-select", () => {
    const schema = bean({
      page: p.int({ default: 1 }),
      made: p.int({ default: () => 2 }),
      news: p.checkbox(),
      roles: p.list(p.string(), { multiSelect: true }),
    });
    const rest = { made: integer, news: flag, roles: { type: "array", items: text } };
    expect(input(schema)).toEqual(object({ page: { ...integer, default: 1 }, ...rest }));
    expect(output(schema)).toEqual(object({ page: integer, ...rest }, ["page", "made", "news", "roles"]));
  });

  it("shows a default as a client would send it", () => {
    expect(input(p.list(p.date(), { default: [new Date("2024-02-29")] })).default).toEqual(["2024-02-29"]);
    expect(input(p.bigint({ default: 5n })).default).toBe("5");
  });

  it("allows in the output, and does not offer as input, a default that breaks its rules", () => {
    const schema = p.int({ minValue: 1, default: 0 });
    expect(input(schema)).toEqual({ ...integer, minimum: 1 });
    expect(output(schema)).toEqual({ anyOf: [{ ...integer, minimum: 1 }, { const: 0 }] });
    expect(output(p.int({ default: null }))).toEqual(orNull(integer));
  });

  it("never shows a sensitive default", () => {
    expect(input(p.string({ sensitive: true, default: "secret" }))).toEqual(text);
    expect(output(p.string({ sensitive: true, default: "secret", minLength: 9 }))).toEqual({});
  });

  it("must be ticked as a mandatory checkbox", () => {
    expect(input(p.checkbox(mandatory))).toEqual({ ...flag, not: { const: false } });
  });

  it("is described by its own type", () => {
    const colour = defineType({ name: "colour", convert: String, jsonSchema: (io) => ({ title: io }) });
    expect([input(colour()), output(colour())]).toEqual([{ title: "input" }, { title: "output" }]);
  });
});

describe("containers", () => {
  it("gives a list its bounds, and uniqueness where JSON keeps it", () => {
    const rules = { minItems: 1, maxItems: 3, unique: true };
    expect(output(p.list(p.int(), rules))).toEqual({
      type: "array",
      items: integer,
      minItems: 1,
      maxItems: 3,
      uniqueItems: true,
    });
    expect(output(p.list(p.file(), { unique: true }))).toEqual({ type: "array", items: { type: "object" } });
  });

  it("gives a map its keys and bounds", () => {
    expect(input(p.map(p.int(), { key: p.string({ maxLength: 2 }), minItems: 1, maxItems: 5 }))).toEqual({
      type: "object",
      propertyNames: { ...text, maxLength: 2 },
      additionalProperties: integer,
      minProperties: 1,
      maxProperties: 5,
    });
  });

  it("tells a union's variants apart by the param that picks them", () => {
    const schema = p.union("type", { card: bean({ number: p.string() }), cash: bean({}) });
    const expected = {
      type: "object",
      oneOf: [
        object({ type: { ...text, enum: ["card"] }, number: text }, ["type"]),
        object({ type: { ...text, enum: ["cash"] } }, ["type"]),
      ],
    };
    expect([input(schema), output(schema)]).toEqual([expected, expected]);
  });

  it("describes firstOf, json and any", () => {
    expect(input(p.firstOf([p.int(), p.boolean()]))).toEqual({ anyOf: [integer, flag] });
    expect(input(p.json(p.int()))).toEqual({ anyOf: [integer, { ...text, contentMediaType: "application/json" }] });
    expect(output(p.json(p.int()))).toEqual(integer);
    expect(input(p.any())).toEqual({});
  });
});

describe("recursion", () => {
  const chain = bean({ next: p.lazy(() => chain, { description: "Next" }) });

  it.each([
    ["draft-2020-12", "https://json-schema.org/draft/2020-12/schema", "$defs"],
    ["draft-07", "http://json-schema.org/draft-07/schema#", "definitions"],
  ])("refers to a definition in %s", (target, $schema, home) => {
    const link = object({ next: { allOf: [{ $ref: `#/${home}/schema1` }], description: "Next" } });
    expect(chain["~standard"].jsonSchema.input({ target })).toEqual({ $schema, ...link, [home]: { schema1: link } });
  });

  it("defines a schema again where it inherits something else", () => {
    const leaf = bean({});
    const strict = bean({ leaf: p.lazy(() => leaf) }, { unknown: "reject" });
    expect(input(bean({ a: p.lazy(() => leaf), b: p.lazy(() => leaf), strict })).$defs).toEqual({
      schema1: object({}),
      schema2: { ...object({}), additionalProperties: false },
    });
  });

  it("refuses a lazy schema that never comes back to itself", () => {
    const endless = () => bean({ next: p.lazy(() => endless()) });
    expect(() => input(endless())).toThrow(SchemaError);
    expect(() => output(endless())).toThrow(/builds a new schema each time/);
  });
});

it("refuses a target that it cannot write", () => {
  expect(() => p.int()["~standard"].jsonSchema.output({ target: "openapi-3.0" })).toThrow(
    new SchemaError('JSON Schema: the target "openapi-3.0" is not supported. Use "draft-2020-12" or "draft-07".'),
  );
});
