import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { evaluate } from "../testing/evaluate.ts";

const all = "[a == b, a != b, a < b, a <= b, a > b, a >= b, a in [b]]";
const equal = [true, false, false, true, false, true, true];
const below = [false, true, true, true, false, false, false];
const apart = [false, true, false, false, false, false, false];

it.each<[string, unknown, unknown, boolean[]]>([
  ["equal dates", new Date(5), new Date(5), equal],
  ["dates of two realms", new Date(5), runInNewContext("new Date(5)"), equal],
  ["different dates", new Date(5), new Date(6), below],
  ["invalid dates", new Date(NaN), new Date(NaN), apart],
  ["a date and an imitation of one", new Date(5), Object.create(Date.prototype), apart],
  ["a number and its text", 1, "1", [true, false, false, true, false, true, false]],
  ["a bigint and a number", 1n, 1.5, below],
  ["null and a number", null, 1, apart],
  ["zero and null", 0, null, apart],
  ["null and a missing value", null, undefined, [true, false, false, false, false, false, false]],
  ["a symbol and a number", Symbol(), 1, apart],
  ["an object without a prototype and text", Object.create(null), "x", apart],
])("compares %s", (_name, a, b, results) => {
  expect(evaluate(all, { a, b })).toEqual(results);
});

it("finds a part of a text with in, and nothing in any other value", () => {
  const context = { bare: Object.create(null), object: { a: 1 } };
  expect(evaluate("['b' in 'abc', 1 in '21', 'x' in 'abc']")).toEqual([true, true, false]);
  expect(evaluate("[1 in missing, 'a' in object, bare in 'abc']", context)).toEqual([false, false, false]);
});
