import { bean, defineType, parse, SchemaError, validate, validateAsync } from "parambind";
import { describe, expect, it } from "vitest";
import { formOf, verdict } from "../testing/scalar-verdict.ts";

const even = defineType({
  name: "even",
  convert: (text) => (/^\d+$/.test(text) ? Number(text) : undefined),
  validator: (value) => value % 2 === 0 || "not.even",
});
const echo = defineType({ name: "echo", convert: (text) => text });

describe("defineType", () => {
  it("converts, then runs the type's validator before the param's", () => {
    const param = even({ validator: (value) => value > 5 || "too.small" });
    expect(["6", "x", "3", "4"].map((sent) => verdict(sent, param))).toEqual([
      { value: 6 },
      "invalid.format",
      "not.even",
      "too.small",
    ]);
  });

  it("skips the type's validator where the param says so", () => {
    expect(parse("3", even({ typeValidator: false }))).toBe(3);
  });

  it("awaits async validators", async () => {
    const free = defineType({ name: "free", convert: String, validator: [() => true, async () => "taken"] });
    expect(await validateAsync("ada", free())).toMatchObject({ errors: [{ code: "taken" }] });
  });

  it("gives convert the text as sent, and a number or a boolean as its text", () => {
    expect([" a ", 1.5, false].map((sent) => parse(sent, echo()))).toEqual([" a ", "1.5", "false"]);
  });

  it.each([{}, new Date(0), Number.NaN, 2 ** 53])("refuses %o, which has no exact text", (sent) => {
    expect(verdict(sent, echo())).toBe("invalid.format");
  });

  it("takes an exception from convert as a refusal", () => {
    const link = defineType({ name: "link", convert: (text) => new URL(text) });
    expect(validate({ home: "x" }, bean({ home: link() }))).toMatchObject({
      errors: [{ code: "invalid.format", params: { type: "link" }, message: "home must be a valid link" }],
    });
  });

  it("looks for a message under its own name", () => {
    const catalogues = { en: { "invalid.format.even": "Digits only" } };
    expect(validate("x", even(), { catalogues })).toMatchObject({ errors: [{ message: "Digits only" }] });
  });

  it("does not borrow the message of a built-in type of the same name", () => {
    const date = defineType({ name: "date", convert: () => undefined });
    expect(validate("x", date())).toMatchObject({ errors: [{ message: "input must be a valid date" }] });
  });

  it("tells of a convert that is async", () => {
    const late = defineType({ name: "late", convert: () => Promise.reject(new Error("no")) });
    expect(() => validate("x", late())).toThrow(/"convert" of late returned a promise/);
  });

  it.each([
    [{ convert: String }, /"name" is missing/],
    [{ name: "a" }, /"convert" is missing/],
    [{ name: "", convert: String }, /"name" must be a non-empty string/],
    [{ name: "a", convert: String, jsonSchema: "string" }, /"jsonSchema" must be a JSON Schema object, or a function/],
    [{ name: "a", convert: String, validatr: String }, /Did you mean "validator"/],
  ])("refuses the definition %o", (definition, message) => {
    expect(() => defineType(definition as never)).toThrow(SchemaError);
    expect(() => defineType(definition as never)).toThrow(message);
  });

  it("by default is sent as a string and promises nothing of its value", () => {
    const form = formOf(even());
    expect([form.jsonSchema("input"), form.jsonSchema("output")]).toEqual([{ type: "string" }, {}]);
    expect([form.toText(4), form.inputAttributes()]).toEqual(["4", { type: "text" }]);
  });

  it("uses the given JSON Schema and text, and hands out copies", () => {
    const hex = defineType({
      name: "hex",
      convert: (text) => parseInt(text, 16),
      toText: (value) => value.toString(16),
      jsonSchema: { type: "string" },
    });
    const form = formOf(hex());
    form.jsonSchema("input").description = "changed";
    expect([form.jsonSchema("output"), form.toText(255)]).toEqual([{ type: "string" }, "ff"]);
  });
});
