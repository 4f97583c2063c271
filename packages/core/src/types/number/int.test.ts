import fc from "fast-check";
import { p, SchemaError, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { formOf } from "../../testing/scalar-verdict.ts";
import { malformed, outcome } from "./testing/outcome.ts";

describe("p.int", () => {
  it.each<[unknown, number]>([
    ["42", 42],
    ["-42", -42],
    ["+42", 42],
    ["007", 7],
    [" \t42\n", 42],
    ["-0", 0],
    [" -0", 0],
    [-0, 0],
    [42, 42],
    [42n, 42],
    ["999999999999999", 999_999_999_999_999],
    ["9007199254740991", Number.MAX_SAFE_INTEGER],
    ["-9007199254740991", Number.MIN_SAFE_INTEGER],
  ])("reads %o as %o", (sent, value) => {
    expect(outcome(sent, p.int())).toBe(value);
  });

  it.each<unknown>([
    "1.000",
    "1.",
    "1e3",
    "0x10",
    "1_000",
    "1 000",
    "12abc",
    "-",
    "+",
    "--1",
    "4:",
    "/4",
    "\u0664\u0662",
    "9007199254740992",
    "-9007199254740993",
    2 ** 53,
    2n ** 53n,
    1.5,
    NaN,
    Infinity,
    true,
    new Date(0),
  ])("refuses %o", (sent) => {
    expect(outcome(sent, p.int())).toEqual(malformed);
  });

  it("refuses blank text that it is told to check", () => {
    expect(["", " "].map((sent) => outcome(sent, p.int({ blank: "check" })))).toEqual([malformed, malformed]);
  });

  it("names its type in a failed conversion", () => {
    expect(validate("x", p.int())).toMatchObject({ errors: [{ code: "invalid.format", params: { type: "int" } }] });
  });

  it("reads a million characters", () => {
    expect(outcome(`${"0".repeat(1e6)}7${" ".repeat(1e6)}`, p.int())).toBe(7);
    expect(outcome("9".repeat(1e6), p.int())).toEqual(malformed);
    expect(outcome(`${"9".repeat(1e6)}x`, p.int())).toEqual(malformed);
  });

  it("agrees with BigInt on any text made of digits, signs and spaces", () => {
    const param = p.int({ blank: "check" });
    const expected = (text: string): unknown => {
      try {
        const value = BigInt(text);
        return text.trim() !== "" && value < 2n ** 53n && value > -(2n ** 53n) ? Number(value) : malformed;
      } catch {
        return malformed;
      }
    };
    const texts = fc.string({
      unit: fc.constantFrom(..."012345678901234567890123456789-+ ."),
      maxLength: 19,
      size: "max",
    });
    return holds(
      "p.int agrees with BigInt",
      fc.property(texts, (text) => void expect(outcome(text, param)).toEqual(expected(text))),
      2000,
    );
  });

  it("reads back what it writes", () => {
    const param = p.int();
    return holds(
      "p.int round trip",
      fc.property(fc.maxSafeInteger(), (value) => outcome(formOf(param).toText(value), param) === value),
    );
  });

  it("takes only a whole multipleOf", () => {
    expect(() => p.int({ multipleOf: 0.5 })).toThrow(
      new SchemaError('p.int: "multipleOf" must be a whole number above 0.'),
    );
  });

  it("describes its bounds in JSON Schema", () => {
    const param = p.int({ minValue: 0, maxValue: 90, greaterThan: -1, lessThan: 100, multipleOf: 5 });
    expect(formOf(param).jsonSchema("input")).toStrictEqual({
      type: "integer",
      minimum: 0,
      maximum: 90,
      exclusiveMinimum: -1,
      exclusiveMaximum: 100,
      multipleOf: 5,
    });
    expect(formOf(p.int()).jsonSchema("output")).toStrictEqual({ type: "integer" });
  });

  it.each([
    [{}, { step: 1 }],
    [
      { minValue: 1, maxValue: 9 },
      { min: 1, max: 9, step: 1 },
    ],
    [
      { greaterThan: 0, lessThan: 10 },
      { min: 1, max: 9, step: 1 },
    ],
    [
      { minValue: 0.5, maxValue: 9.5 },
      { min: 1, max: 9, step: 1 },
    ],
    [
      { minValue: 3, greaterThan: 9, maxValue: 20, lessThan: 100 },
      { min: 10, max: 20, step: 1 },
    ],
    [
      { minValue: 1, maxValue: 19, multipleOf: 5 },
      { min: 5, max: 15, step: 5 },
    ],
    [
      { minValue: -19, maxValue: -1, multipleOf: 5 },
      { min: -15, max: -5, step: 5 },
    ],
  ])("gives an input for %o whose steps land on its values", (options, attributes) => {
    expect(formOf(p.int(options)).inputAttributes()).toStrictEqual({ type: "number", ...attributes });
  });
});
