import { bean, jsonText, p, parse, SchemaError, validate } from "parambind";
import { describe, expect, expectTypeOf, it } from "vitest";
import { formOf, verdict } from "../testing/scalar-verdict.ts";

enum Level {
  None,
  High = 5,
  Below = -1,
}

enum Colour {
  Red = "r",
  Green = "g",
}

describe("p.enum", () => {
  it("gives the declared value for trimmed text in any case", () => {
    expect(parse(" green ", p.enum(["GREEN", "BLUE"]))).toBe("GREEN");
  });

  it("lists what is allowed", () => {
    expect(validate({ colour: "constructor" }, bean({ colour: p.enum(["green", "blue"]) }))).toMatchObject({
      errors: [
        {
          code: "enum.not.allowed",
          params: { allowed: ["green", "blue"] },
          message: "colour must be one of: green, blue",
        },
      ],
    });
  });

  it("prefers an exact match, and does not guess between two cases", () => {
    const unit = p.enum(["mb", "MB"]);
    expect(["mb", " MB", "Mb"].map((sent) => verdict(sent, unit))).toEqual([
      { value: "mb" },
      { value: "MB" },
      "enum.not.allowed",
    ]);
  });

  it("reads a number from its text, but not text from a number", () => {
    expect([verdict("10", p.enum([10, 20])), verdict(10, p.enum([10, 20])), verdict(10, p.enum(["10"]))]).toEqual([
      { value: 10 },
      { value: 10 },
      "enum.not.allowed",
    ]);
  });

  it("reads a numeric enum by number or by name", () => {
    expect([0, "0", "none", "HIGH", "-1"].map((sent) => parse(sent, p.enum(Level)))).toEqual([0, 0, 0, 5, -1]);
    expect(validate("1", p.enum(Level))).toMatchObject({ errors: [{ params: { allowed: [0, 5, -1] } }] });
  });

  it("reads a string enum by value only", () => {
    expect(["R", "Red"].map((sent) => verdict(sent, p.enum(Colour)))).toEqual([{ value: "r" }, "enum.not.allowed"]);
  });

  it("prefers a value to a name that is spelled like it", () => {
    expect(parse("A", p.enum({ A: 1, B: "A" }))).toBe("A");
  });

  it("is not changed by later changes to the list", () => {
    const values = ["a"];
    const param = p.enum(values);
    values.push("b");
    expect(validate("b", param)).toMatchObject({ errors: [{ params: { allowed: ["a"] } }] });
  });

  it.each([
    [[], /at least one value/],
    ["a,b", /a list or an enum/],
    [undefined, /a list or an enum/],
    [["a", null], /For null, use "nullable"/],
    [[Number.NaN], /a finite number/],
    [[1, "1"], /the same text/],
  ])("refuses the values %j", (values, message) => {
    expect(() => p.enum(values as string[])).toThrow(SchemaError);
    expect(() => p.enum(values as string[])).toThrow(message);
  });

  it("describes its values", () => {
    const form = formOf(p.enum(Level));
    expect(form.jsonSchema("output")).toEqual({ type: "number", enum: [0, 5, -1] });
    expect([form.toText(Level.High), form.inputAttributes()]).toEqual(["5", { type: "text" }]);
    expect(formOf(p.enum(["all", 1, 1])).jsonSchema("input")).toEqual({ enum: ["all", 1] });
  });
});

it("folds no case when it is caseSensitive", () => {
  const unit = p.enum(["MB", "kB"], { caseSensitive: true });
  expect(["MB", " kB ", "Mb"].map((sent) => verdict(sent, unit))).toEqual([
    { value: "MB" },
    { value: "kB" },
    "enum.not.allowed",
  ]);
});

describe("p.literal", () => {
  it.each([
    ["v1", ["v1"], ["V1", " v1", "v2"]],
    [2, [2, "2"], ["2.0", " 2", true]],
    [false, [false, "false"], [0, "off", "False"]],
    ["", [""], ["a"]],
  ])("takes %j and nothing else", (value, good, bad) => {
    expect(good.map((sent) => verdict(sent, p.literal(value)))).toEqual(good.map(() => ({ value })));
    expect(bad.map((sent) => verdict(sent, p.literal(value)))).toEqual(bad.map(() => "enum.not.allowed"));
  });

  it("has its value's type, and is a const in JSON Schema", () => {
    const version = p.literal("v1", { mandatory: true });
    expectTypeOf(parse("v1", version)).toEqualTypeOf<"v1">();
    expect(formOf(version).jsonSchema("input")).toEqual({ type: "string", const: "v1" });
  });

  it("says what to write for null", () => {
    expect(() => p.literal(null as never)).toThrow(/p.literal: give a string.*use "nullable"/);
  });
});

describe.each([{}, { compile: false }, { read: "json" as const }])("a member past 2^53, with %o", (options) => {
  const schema = bean({ a: p.enum([2 ** 53, 2 ** 64]), b: p.literal(2 ** 53) });
  const bound = (json: string) => validate(jsonText(json), schema, options);

  it.each(["9007199254740993", "9007199254740992.5", "9.007199254740993e15", "18446744073709551617"])(
    "is not the JSON number %s, which only rounds to it",
    (number) => {
      const errors = ["a", "b"].map((field) => ({ field, code: "enum.not.allowed" }));
      expect(bound(`{"a":${number},"b":${number}}`)).toMatchObject({ ok: false, errors });
    },
  );

  it.each([
    ["9007199254740992", 2 ** 53],
    ["18446744073709551616", 2 ** 64],
    ["18446744073709552000", 2 ** 64],
  ])("is the JSON number %s", (number, a) => {
    expect(bound(`{"a":${number}}`)).toMatchObject({ ok: true, value: { a } });
  });
});
