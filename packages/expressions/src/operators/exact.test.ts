import { expect, it } from "vitest";
import type { ParseOptions } from "../check/expression.ts";
import { ITEM } from "../internal.ts";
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
  ["price + 1", "price"],
  ["2 * (text ? 1 : id)", "id"],
  ["-(price ?: 0)", "price"],
  ["rows[.price // 2 > 1]", "rows[0].price"],
])("refuses the arithmetic in %s", (text, path) => {
  expect(problem(text, options)).toBe(
    `${path} is an exact number, which arithmetic would round. Compare it as it is, or calculate in a function.`,
  );
});
