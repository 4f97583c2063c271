import { expect, it } from "vitest";
import { evaluate } from "../testing/evaluate.ts";

it.each([
  ["[1 eq 1, 1 ne 1, 1 lt 2, 2 le 1, 1 gt 2, 2 ge 2]", [true, false, true, false, false, true]],
  ["true or false and false", true],
  ["1 + 7 mod 4 + 6 div -3", 2],
  ["[not true, not (1 lt 2), not not 1, not !0, not '', not missing]", [false, false, true, false, true, true]],
  ["not 0 eq 1", true],
])("reads the words in %s as operators", (text, value) => {
  expect(evaluate(text)).toEqual(value);
});

it.each([
  ["and and or", 2],
  ["price.gt + mod mod and", 3],
  ["{ eq: 1, not: 2 }.not", 2],
  ["[not, not - 1, not -1, not != 5, not in [5], not eq 5, not ? 1 : 2]", [5, 4, 4, false, true, true, 1]],
  ["not and", false],
  ["[div(8), 8|div]", [4, 4]],
])("reads the words in %s as names", (text, value) => {
  const context = { and: 1, or: 2, mod: 4, not: 5, price: { gt: 3 } };
  expect(evaluate(text, context, { functions: { div: (n: number) => n / 2 } })).toEqual(value);
});

it("leaves not to a function or a variable of that name", () => {
  expect(evaluate("[not(1), 1|not]", {}, { functions: { not: () => "mine" } })).toEqual(["mine", "mine"]);
  expect(evaluate("[not.a, not['a']]", { not: { a: 1 } })).toEqual([1, 1]);
});

it("takes not for the operator where no variable can have that name", () => {
  const rows = [{ done: true }, { done: false }];
  expect(evaluate("bean.rows[not .done]", { rows }, { variables: ["bean"] })).toEqual([{ done: false }]);
});
