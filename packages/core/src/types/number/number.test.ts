import fc from "fast-check";
import { p, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { formOf } from "../../testing/scalar-verdict.ts";
import { malformed, outcome } from "./testing/outcome.ts";

describe("p.number", () => {
  it.each<[unknown, number]>([
    ["12.50", 12.5],
    [".75", 0.75],
    ["-.75", -0.75],
    ["5.", 5],
    ["+1E3", 1000],
    ["25e-2", 0.25],
    [" 12.50 ", 12.5],
    ["0.30000000000000004", 0.1 + 0.2],
    ["3.14159265358979323846", Math.PI],
    ["5e-324", Number.MIN_VALUE],
    ["9007199254740991", Number.MAX_SAFE_INTEGER],
    ["-0", 0],
    ["-0.0", 0],
    ["-0e999999999", 0],
    [-0, 0],
    [0.1, 0.1],
    [42n, 42],
  ])("reads %o as %o", (sent, value) => {
    expect(outcome(sent, p.number())).toBe(value);
  });

  it.each<unknown>([
    "0x10",
    "1,5",
    "12abc",
    "1.2.3",
    ".",
    "-",
    "-.",
    "e3",
    "1e",
    "1_0",
    "Infinity",
    "NaN",
    NaN,
    -Infinity,
    true,
  ])("refuses %o", (sent) => {
    expect(outcome(sent, p.number())).toEqual(malformed);
  });

  it.each<unknown>([
    "9007199254740993",
    "-9007199254740993.0",
    "9.007199254740993e15",
    "1e21",
    "1e999999999",
    2 ** 53,
    2n ** 53n,
  ])("refuses %o, which is past 2^53", (sent) => {
    expect(outcome(sent, p.number())).toEqual(malformed);
  });

  it.each(["1e-400", "-1e-999999999"])("refuses %o, which would underflow", (sent) => {
    expect(outcome(sent, p.number())).toEqual(malformed);
  });

  it("reads a million digits", () => {
    const [zeros, ones] = ["0".repeat(1e6), "1".repeat(1e6)];
    expect(outcome(`${zeros}1.5${zeros}`, p.number())).toBe(1.5);
    for (const sent of [ones, `0.${zeros}1`, `${ones}.${ones}e${ones}x`])
      expect(outcome(sent, p.number())).toEqual(malformed);
  });

  it("gives an example of what it expects", () => {
    expect(validate("x", p.number())).toMatchObject({
      errors: [{ params: { type: "number" }, message: expect.stringContaining("12.5") }],
    });
  });

  it("gives the same double as Number", () => {
    const param = p.number({ blank: "check" });
    const texts = fc.oneof(
      fc.stringMatching(/^-?\d{0,9}\.\d{1,9}$/),
      fc.string({ unit: fc.constantFrom(..."01234567890123456789..-+ "), maxLength: 18, size: "max" }),
    );
    const property = fc.property(texts, (text) => {
      const isNumber = text.trim() !== "" && Math.abs(Number(text)) < 2 ** 53;
      expect(outcome(text, param)).toEqual(isNumber ? Number(text) + 0 : malformed);
    });
    return holds("p.number agrees with Number", property, 3000);
  });

  it("reads back what it writes", () => {
    const params = fc.constantFrom(
      ...[undefined, "de", "fr", "ar-EG"].map((numberLocale) => p.number({ numberLocale })),
    );
    const values = fc.double({ min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER, noNaN: true });
    return holds(
      "p.number round trip",
      fc.property(params, values, (param, value) => outcome(formOf(param).toText(value), param) === value),
    );
  });

  it("leaves a fractional multipleOf out of JSON Schema, where validators would misjudge it", () => {
    expect(formOf(p.number({ minValue: 0, multipleOf: 0.01 })).jsonSchema("output")).toStrictEqual({
      type: "number",
      minimum: 0,
    });
  });

  it("describes local text as input only", () => {
    const { jsonSchema } = formOf(p.number({ numberLocale: "de" }));
    expect(jsonSchema("input")).toEqual({ anyOf: [{ type: "number" }, { type: "string", examples: ["1.234,5"] }] });
    expect(jsonSchema("output")).toEqual({ type: "number" });
  });

  it.each([
    [{}, { type: "number", step: "any" }],
    [
      { greaterThan: 0, maxValue: 2.5 },
      { type: "number", min: 0, max: 2.5, step: "any" },
    ],
    [
      { greaterThan: 0, multipleOf: 0.01 },
      { type: "number", min: 0.01, step: 0.01 },
    ],
    [
      { minValue: 0, numberLocale: "de" },
      { type: "text", inputmode: "decimal" },
    ],
  ])("gives an input for %o", (options, attributes) => {
    expect(formOf(p.number(options)).inputAttributes()).toStrictEqual(attributes);
  });
});
