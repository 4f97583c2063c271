import fc from "fast-check";
import { expect, it } from "vitest";
import { holds } from "../../../../test/support/seeded.ts";
import type { ParseOptions } from "../check/expression.ts";
import { compareExact, ITEM } from "../internal.ts";
import { evaluate, problem } from "../testing/evaluate.ts";

const exact = new Set<unknown>(["price", "limit", "zero", "id", "absent"]);
const options: ParseOptions = {
  functions: { typeOf: (value: unknown) => typeof value },
  kindOf(path) {
    if (exact.has(path.at(-1)) || (path[0] === "prices" && path[1] === ITEM)) return "exact";
    return path.length === 1 && (path[0] === "prices" || path[0] === "rows") ? "list" : "other";
  },
};
const context = {
  price: "9.50",
  limit: "10",
  zero: "0.00",
  id: 9007199254740993n,
  text: "0",
  prices: ["1.10", "2"],
  rows: [{ price: "9" }, { price: "10.0" }],
};

it.each([
  "price < limit && price <= 9.5 && price >= '9.500' && limit > price",
  "price == '9.5' && !(price != 9.5)",
  "id == 9007199254740993 && id != 9007199254740992 && id == '9007199254740993.0'",
  "price < 9.500000000000000000001 && price > -9.5",
  "price < 1 / 0 && price > -1 / 0 && 1 / 0 > price && -1 / 0 < price",
  "price in [1, 9.5] && 9.5 in [price] && !(id in [9007199254740992]) && id in [9007199254740993]",
  "1.1 in prices && '2.0' in prices && !(3 in prices) && 1.1 in (text ? prices : [])",
  "price in 'at 9.50'",
  "(true ? price : 0) < '10' && (absent ?: price) < '10' && (zero || price) == '9.5'",
  "id == (true ? 9007199254740993 : 0)",
  "(false ? price : text) != '0.0' && (false ? price : text) && true",
  "!zero && !!price && (zero ? false : true) && (zero ?: true)",
  "absent == null && price != null && !(absent < 1) && !(price > null)",
  "zero != '' && zero != false && !(price < 'abc')",
  "rows[.price > '9.5'].price == 10 && rows[0].price < rows[1].price",
  "9007199254740993 == 9007199254740992 && !!9007199254740993",
])("holds that %s", (text) => {
  expect(evaluate(text, context, options)).toBe(true);
});

it("gives an exact value out as it came in", () => {
  const text = "[price, zero && 1, { a: id ?: 0 }, typeOf(price), price =~ '9.50', 9007199254740993 + 0]";
  expect(evaluate(text, context, options)).toEqual(["9.50", "0.00", { a: context.id }, "string", true, 2 ** 53]);
  expect(evaluate("true ? price : 0", context, options)).toBe("9.50");
});

it.each([
  ["price + 0.1 + 0.2", "9.8"],
  ["3 * 0.1 * price", "2.85"],
  ["price * -(0.1 + 0.2)", "-2.85"],
  ["id + 2", "9007199254740995"],
  ["id - 9007199254740992.5", "0.5"],
  ["-price - -limit", "0.5"],
  ["price * '0.001'", "0.0095"],
  ["limit * 1e3", "10000"],
  ["-zero * price", "0"],
  ["(absent ?: 0.1) + 0.2", "0.3"],
  ["(now() - now()) * price", "0"],
  ["absent + 1", NaN],
  ["-absent", NaN],
  ["price + null", NaN],
  ["price * 1e999999999", NaN],
  ["price + 1e-999999999", NaN],
  ["price * 1e4000 * 1e4000", NaN],
  ["price + 1e100 - 1e100", "9.5"],
  ["[price * 2 < 1e999999, price * 2 > missing, price * 2 in [19], price * 2 == 19.00]", [true, false, true, true]],
  ["sum(prices)", "3.1"],
  ["sum(rows ?: [], .price * 0.1)", "1.9"],
  ["sum(rows[.price > 9], .price)", "10"],
  ["sum([price, absent, 0.1])", "9.6"],
  ["sum([0.1, 0.2]) * limit", "3"],
  ["[min(rows, .price), max(rows, .price), max([price, limit])]", ["9", "10.0", "10"]],
  ["price - 9.5 ? 'some' : 'none'", "none"],
])("calculates %s exactly", (text, value) => {
  expect(evaluate(text, context, options)).toEqual(value);
});

it("calculates as whole numbers of thousandths do", async () => {
  const units = fc.bigInt({ min: -(10n ** 25n), max: 10n ** 25n });
  const property = fc.property(units, units, (a, b) => {
    const data = { price: `${a}e-3`, limit: `${b}e-3`, expected: [`${a + b}e-3`, `${a - b}e-3`, `${a * b}e-6`] };
    const results = evaluate("[price + limit, price - limit, price * limit]", data, options) as string[];
    expect(results.map((result, at) => compareExact(result, data.expected[at]))).toEqual([0, 0, 0]);
  });
  await holds("exact arithmetic", property, 300);
});

it.each([
  ["price / 1", "price"],
  ["2 % (text ? 1 : id)", "id"],
  ["sum(prices) ^ 2", "prices[0]"],
  ["rows[(.price + 1) // 2 > 1]", "rows[0].price"],
])("refuses the arithmetic in %s", (text, path) => {
  expect(problem(text, options)).toBe(
    `${path} is an exact number, and the only arithmetic on those is +, - and *. ` +
      "Write a > b * 2 for a / 2 > b, or calculate in a function.",
  );
});

it("refuses to join text to an exact number, or to sum a single one", () => {
  expect(problem("price + ' EUR'", options)).toBe("price is an exact number, so + needs a number beside it.");
  expect(problem("sum(rows[.price > 1].price)", options)).toMatch(
    /^sum\(\) takes a list, which rows\[0\].price is not/,
  );
});
