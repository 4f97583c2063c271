import { expect, it } from "vitest";
import type { Kind, Step } from "../internal.ts";
import { evaluate, problem } from "../testing/evaluate.ts";

const [early, late] = [new Date("2024-01-01"), new Date("2024-06-01")];
const context = {
  numbers: [3, null, 1, 2],
  ids: [2n ** 60n, 1n],
  lines: [
    { qty: 2, price: 5, day: late, parts: [{ n: 1 }, { n: 2 }] },
    { qty: 1, price: 7, day: early, extra: 4 },
  ],
};

it.each([
  ["[sum(numbers), min(numbers), max(numbers)]", [6, 1, 3]],
  ["[sum(missing), min(missing), max([])]", [0, undefined, undefined]],
  ["sum(ids)", 2n ** 60n + 1n],
  ["sum(['1', '2'])", 3],
  ["sum(lines, .qty * .price)", 17],
  ["lines|sum(.extra)", 4],
  ["sum(lines || [], .extra * 2)", NaN],
  ["sum(lines, sum(.parts, .n))", 3],
  ["[min(lines, .day), max(['a', 'b'])]", [early, "b"]],
  ["max([1, 'a'])", NaN],
  ["sum(lines[.qty > 0].price)", NaN],
  ["numbers[sum(lines, .qty)]", 2],
  ["lines[.qty == min(lines, .qty)].price", 7],
])("gives %s", (text, value) => {
  expect(evaluate(text, context)).toEqual(value);
});

it("reads quoted text beside the earliest date as a date", () => {
  const day = { expected: "a date", read: (text: string) => new Date(text) };
  const kindOf = (path: readonly Step[]): Kind => (path.at(-1) === "day" ? day : "other");
  expect(evaluate("min(lines, .day) == '2024-01-01'", context, { kindOf })).toBe(true);
});

it("leaves the name, and the filter's element, to a user's function", () => {
  expect(evaluate("lines[max(6, .price) == 7].qty", context, { functions: { max: Math.max } })).toBe(1);
});

it.each([
  [
    "min(a, b)",
    "the second argument of min() must read an item. Write min(lines, .qty), or min([a, b]) for two values.",
  ],
  ["sum(1, 2, 3)", "sum() is given 3 arguments. Write sum(list), sum(lines, .qty) or sum([a, b, c])."],
])("refuses %s", (text, message) => {
  expect(problem(text)).toBe(message);
});
