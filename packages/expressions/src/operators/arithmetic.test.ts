import { expect, it } from "vitest";
import { evaluate } from "../testing/evaluate.ts";

const context = { big: 7n, zero: 0n, symbol: Symbol(), bare: Object.create(null), day: new Date(86_400_000) };

it.each<[string, unknown]>([
  ["[big + big, big * big, -big]", [14n, 49n, -7n]],
  ["[big + 0.5, big - 1, big * 2, big / 2, big // 2, big % 4, big ^ 2]", [7.5, 6, 14, 3.5, 3, 3, 49]],
  ["big / zero", Infinity],
  ["[symbol + 1, -symbol, bare * 2, missing - 1]", [NaN, NaN, NaN, NaN]],
  ["['1' + 2, '3' * '2', -'2']", ["12", 6, -2]],
  ["day - 1000", 86_399_000],
  ["'on ' + day", "on 1970-01-02T00:00:00.000Z"],
])("calculates %s", (text, value) => {
  expect(evaluate(text, context)).toEqual(value);
});
