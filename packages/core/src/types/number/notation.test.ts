import fc from "fast-check";
import { p, SchemaError, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { formOf } from "../../testing/scalar-verdict.ts";
import { malformed, outcome } from "./testing/outcome.ts";

describe("numberLocale", () => {
  it.each([
    ["de", "1.234,50", "1234.50"],
    ["de", " -1234,5 ", "-1234.5"],
    ["de", "1.000", "1000"],
    ["de", ",5", "0.5"],
    ["de", "1,5e3", "1500"],
    ["en", "1,234,567.5", "1234567.5"],
    ["es", "1.234", "1234"],
    ["fr", "1 234\u00a0567\u202f890,5", "1234567890.5"],
    ["de-CH", "1'234\u2019567.5", "1234567.5"],
    ["en-IN", "1,23,45,678.5", "12345678.5"],
    ["sv", "\u22125,5", "-5.5"],
    ["he", "\u200e-5", "-5"],
    ["ar-EG", "\u0661\u066c\u0662\u0663\u0664\u066b\u0665", "1234.5"],
    ["ar-EG", "1,234.5", "1234.5"],
  ])("%s reads %o as %s", (numberLocale, sent, value) => {
    expect(outcome(sent, p.decimal({ numberLocale }))).toBe(value);
    expect(outcome(sent, p.number({ numberLocale }))).toBe(Number(value));
  });

  it.each([
    ["de", "12.50"],
    ["de", "0.125"],
    ["de", ".125"],
    ["de", "1234.567"],
    ["de", "1.2345"],
    ["de", "1..234"],
    ["de", "1.234."],
    ["de", "1,234.5"],
    ["de", "1,234,5"],
    ["de", "1 234"],
    ["de", "1_234"],
    ["de", ","],
    ["en", "1,5"],
    ["fr", "12.5"],
    ["fr", "12 34"],
    ["en-IN", "1,234,567"],
    ["en-IN", "123,456"],
    ["ar-EG", "1\u0662"],
  ])("%s refuses %o", (numberLocale, sent) => {
    expect(outcome(sent, p.decimal({ numberLocale }))).toEqual(malformed);
    expect(outcome(sent, p.number({ numberLocale }))).toEqual(malformed);
  });

  it("leaves a JSON number as it is", () => {
    expect(outcome(12.5, p.number({ numberLocale: "de" }))).toBe(12.5);
    expect(outcome(12.5, p.decimal({ numberLocale: "de" }))).toBe("12.5");
  });

  it("is not the locale of the call", () => {
    expect(validate("1.234", p.number(), { locale: "de" })).toMatchObject({ ok: true, value: 1.234 });
  });

  it("shows its own notation in a message and in a form", () => {
    const param = p.decimal({ numberLocale: "de" });
    expect(validate("12.50", param)).toMatchObject({ errors: [{ message: expect.stringContaining("1.234,5") }] });
    expect(formOf(param).toText("1234.50")).toBe("1234,50");
  });

  it("reads a million characters", () => {
    const param = p.number({ numberLocale: "de" });
    expect(outcome(`1,5${"0".repeat(1e6)}`, param)).toBe(1.5);
    expect(outcome(`1${".000".repeat(250_000)}`, param)).toEqual(malformed);
  });

  it.each(["xx", "de_DE", ""])("cannot be %o, for which Intl has no data", (numberLocale) => {
    expect(() => p.number({ numberLocale })).toThrow(
      new SchemaError('p.number: "numberLocale" must be a locale that Intl knows, such as "de" or "en-IN".'),
    );
  });

  it("reads whatever Intl writes", () => {
    const names =
      "ar ar-EG ar-MA bn ccp de de-AT de-CH en en-IN es fa fi fr gsw he hi my pl ps pt-PT ru zh-u-nu-hanidec";
    const locales = Intl.NumberFormat.supportedLocalesOf(names.split(" ")).map((numberLocale) => ({
      param: p.number({ numberLocale }),
      format: new Intl.NumberFormat(numberLocale),
    }));
    const property = fc.property(
      fc.constantFrom(...locales),
      fc.integer(),
      fc.constantFrom(1, 10, 1000),
      ({ param, format }, units, divisor) => {
        expect(outcome(format.format(units / divisor), param)).toBe(units / divisor);
      },
    );
    return holds("numberLocale reads what Intl writes", property, 1500);
  });
});

it.each([
  ["de", "1.234", 1234],
  ["de", "-12", -12],
  ["en-IN", "12,34,567", 1234567],
  ["ar-EG", "٤٢", 42],
])("reads a whole number as %s writes it: %s", (numberLocale, sent, value) => {
  expect(validate(sent, p.int({ numberLocale }))).toMatchObject({ value });
  expect(validate(sent, p.bigint({ numberLocale }))).toMatchObject({ value: BigInt(value) });
});

it.each([
  ["1,0", "a whole number"],
  ["1.23", "a whole number"],
  ["1e3", "a whole number"],
  ["9.007.199.254.740.993", "a number with fewer digits"],
])("refuses the German %s as an int", (sent, expected) => {
  expect(validate(sent, p.int({ numberLocale: "de" }))).toMatchObject({
    errors: [{ message: `input must be ${expected}` }],
  });
});
