import { expect, it, vi } from "vitest";
import { compileCondition, parseExpression } from "../internal.ts";
import { clock, evaluate } from "../testing/evaluate.ts";

it("takes an empty list as false in every condition", () => {
  expect(evaluate("[![], [] ? 1 : 2, [] ?: 3, [] || 4, [] && 5, [{ a: [] }][.a]]")).toEqual([true, 2, 3, 4, [], []]);
});

it("does not evaluate the side that is not needed, and evaluates an elvis's test once", () => {
  const f = vi.fn(() => 1);
  expect(evaluate("[0 && f(), 2 || f(), 1 ? 3 : f(), f() ?: f()]", {}, { functions: { f } })).toEqual([0, 2, 3, 1]);
  expect(f).toHaveBeenCalledTimes(2); // Once for each back end.
});

it.each([true, false])("gives a condition as a boolean, with generate: %s", (generate) => {
  const holds = compileCondition(parseExpression("a", { variables: ["a"] }), { generate });
  expect([[], "", 0, NaN, null, undefined, false].filter((a) => holds(a, undefined, clock) !== false)).toEqual([]);
  expect([[0], "0", 1, {}, true].filter((a) => holds(a, undefined, clock) !== true)).toEqual([]);
});
