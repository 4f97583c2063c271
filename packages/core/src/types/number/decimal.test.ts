import fc from "fast-check";
import { p, parse, SchemaError, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { formOf } from "../../testing/scalar-verdict.ts";
import { malformed, outcome } from "./testing/outcome.ts";

describe("p.decimal", () => {
  it.each<[unknown, string]>([
    ["12.50", "12.50"],
    [".75", "0.75"],
    ["1e3", "1000"],
    ["1.50e1", "15.0"],
    ["-15E-4", "-0.0015"],
    [" +007.10 ", "7.10"],
    ["5.", "5"],
    ["-0.00", "0.00"],
    ["0e999999999", "0"],
    ["123456789012345678.000000000000000001", "123456789012345678.000000000000000001"],
    [12.5, "12.5"],
    [-0, "0"],
    [1e-7, "0.0000001"],
    [0.000123456789012345, "0.000123456789012345"],
    [999999999999999, "999999999999999"],
    [2n ** 64n, "18446744073709551616"],
  ])("reads %o as %o", (sent, value) => {
    expect(outcome(sent, p.decimal())).toBe(value);
  });

  it.each<unknown>(["1,5", "0x10", "$5", ".", "Infinity", NaN, Infinity, true])("refuses %o", (sent) => {
    expect(outcome(sent, p.decimal())).toEqual(malformed);
  });

  it.each([0.1 + 0.2, 1234567890123456, 1e21])("refuses the number %o, which may have been rounded", (sent) => {
    expect(outcome(sent, p.decimal())).toEqual(malformed);
  });

  it("stops at 1,000 digits, however they are spelled", () => {
    const read = (sent: unknown): unknown => outcome(sent, p.decimal());
    expect(["1e999", "1e-999", `${"0".repeat(1e6)}7`].map(read)).toEqual([
      `1${"0".repeat(999)}`,
      `0.${"0".repeat(998)}1`,
      "7",
    ]);
    const tooLong = [
      "1e1000",
      "1e-1000",
      "1e999999999",
      "0e-999999999",
      `1e${"9".repeat(1e6)}`,
      "1".repeat(1e6),
      10n ** 1000n,
    ];
    expect(tooLong.map(read)).toEqual(tooLong.map(() => malformed));
  });

  it("counts every written place against scale", () => {
    const tooPrecise = { error: "number.too.precise", scale: 2 };
    const outcomes = ["12", "12.5", "12.50", "1.234e1", "12.505", "1.000", "1e-3"].map((sent) =>
      outcome(sent, p.decimal({ scale: 2 })),
    );
    expect(outcomes).toEqual(["12", "12.5", "12.50", "12.34", tooPrecise, tooPrecise, tooPrecise]);
  });

  it("compares digits that a double would lose", () => {
    const param = p.decimal({ maxValue: 0.1 });
    expect(outcome("0.100000000000000000000", param)).toBe("0.100000000000000000000");
    expect(outcome("0.100000000000000000001", param)).toEqual({ error: "number.too.high", max: "0.1" });
  });

  it("reads its bounds in JavaScript's notation, whatever the locale", () => {
    expect(outcome("1,49", p.decimal({ minValue: "1.50", numberLocale: "de" }))).toEqual({
      error: "number.too.low",
      min: "1.50",
    });
    expect(() => p.decimal({ minValue: "1,50", numberLocale: "de" })).toThrow(SchemaError);
  });

  it.each([-1, 1.5, 1001])("takes no scale of %o", (scale) => {
    expect(() => p.decimal({ scale })).toThrow(
      new SchemaError('p.decimal: "scale" must be a whole number from 0 to 1000.'),
    );
  });

  it("keeps the value, in text that fits its JSON Schema and reads back", () => {
    const param = p.decimal();
    const local = p.decimal({ numberLocale: "de" });
    const pattern = new RegExp(String(formOf(param).jsonSchema("output").pattern), "u");
    const texts = fc.stringMatching(/^[+-]?\d{1,8}(\.\d{0,7})?(e[+-]?\d{1,2})?$/);
    const property = fc.property(texts, (text) => {
      const value = outcome(text, param);
      expect(value).toMatch(pattern);
      // Doubles tell any two decimals of 15 digits apart.
      expect(Number(value)).toBe(Number(text) + 0);
      for (const each of [param, local]) expect(outcome(formOf(each).toText(value), each)).toBe(value);
    });
    return holds("p.decimal keeps the value", property, 1000);
  });

  it("describes what a client sends", () => {
    const pattern = new RegExp(String(formOf(p.decimal()).jsonSchema("input").pattern), "u");
    expect(["12.50", ".75", "1e3", "1,5"].map((text) => pattern.test(text))).toEqual([true, true, true, false]);
    expect(formOf(p.decimal({ numberLocale: "de" })).jsonSchema("input")).toEqual({
      type: "string",
      examples: ["1.234,5"],
    });
  });

  it.each([
    [{}, { type: "number", step: "any" }],
    [
      { greaterThan: 0, maxValue: "99.999", scale: 2 },
      { type: "number", min: "0.01", max: "99.990", step: "0.01" },
    ],
    [
      { scale: 2, multipleOf: "0.05" },
      { type: "number", step: "0.05" },
    ],
    [{ numberLocale: "de" }, { type: "text" }],
  ])("gives an input for %o", (options, attributes) => {
    expect(formOf(p.decimal(options)).inputAttributes()).toStrictEqual(attributes);
  });
});

it("gives the same verdict on a short decimal and on the same with a long run of zeros", async () => {
  const amount = fc.tuple(fc.integer({ min: -3, max: 3 }), fc.constantFrom("0", "00", "5", "50", "49999999999", "501"));
  const text = amount.map(([whole, fraction]) => `${whole}.${fraction}`);
  const rule = fc.constantFrom("minValue", "maxValue", "greaterThan", "lessThan");
  const property = fc.property(text, text, rule, (sent, bound, option) => {
    const param = p.decimal({ [option]: bound });
    expect(validate(sent, param).ok).toBe(validate(sent + "0".repeat(200), param).ok);
    expect(parse(sent, p.decimal())).toBe(parse(` ${sent}`, p.decimal()));
  });
  await holds("a decimal's short way equals its general one", property, 500);
});
