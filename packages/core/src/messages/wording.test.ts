import { p, validate } from "parambind";
import { expect, it } from "vitest";

const message = "{min} to {max}";

it.each([
  ["a", p.string({ minLength: 2, maxLength: 25, message }), "2 to 25"],
  ["11", p.int({ minValue: 0, maxValue: 10, message }), "0 to 10"],
  ["eleven", p.int({ minValue: 0, maxValue: 10, message }), "0 to 10"],
  ["0", p.bigint({ greaterThan: 0, lessThan: 2n ** 64n, message }), "0 to 18446744073709551616"],
  ["9", p.decimal({ minValue: "0.5", maxValue: "1.5", numberLocale: "de", message }), "0,5 to 1,5"],
  [
    "2020-01-01",
    p.date({ minValue: "2024-01-02", maxValue: "2024-12-31", format: "d.M.yyyy", message }),
    "2.1.2024 to 31.12.2024",
  ],
  ["18:00", p.time({ minValue: "09:00", maxValue: "17:00", message }), "09:00:00 to 17:00:00"],
  [[1], p.list(p.int(), { minItems: 2, maxItems: 3, message }), "2 to 3"],
  [{ a: 1, b: 2 }, p.map(p.int(), { minItems: 1, maxItems: 1, message }), "1 to 1"],
])("gives both bounds to the message for %j", (sent, param, expected) => {
  expect(validate(sent, param)).toMatchObject({ errors: [{ message: expected }] });
});

it("keeps the other bound out of params, and lets it pick no plural", () => {
  const catalogues = { en: { "string.too.long_one": "one", "string.too.long_other": message } };
  const result = validate("abc", p.string({ minLength: 1, maxLength: 2 }), { catalogues });
  expect(!result.ok && [result.errors[0]?.message, result.errors[0]?.params]).toEqual(["1 to 2", { max: 2 }]);
});

it("gives both bounds to translate", () => {
  const translate = (key: string, { min, max }: Record<string, unknown>) =>
    key === "number.too.low" ? `${min}-${max}` : key;
  expect(validate(0, p.int({ minValue: 1, maxValue: 5 }), { translate })).toMatchObject({
    errors: [{ message: "1-5" }],
  });
});
