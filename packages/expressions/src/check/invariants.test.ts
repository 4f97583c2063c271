import fc from "fast-check";
import { expect, it } from "vitest";
import { holds } from "../../../../test/support/seeded.ts";
import { ITEM, type Kind, type Step } from "../internal.ts";
import { evaluate } from "../testing/evaluate.ts";

function kindOf(path: readonly Step[]): Kind {
  if (path.length === 1) return "list";
  return path.at(-1) === "price" || (path[0] === "prices" && path[1] === ITEM) ? "exact" : "other";
}

it.each([
  "rows[.n in others]",
  "rows[.price in others]",
  "rows[.n !~ others]",
  "rows[.n > max(others)]",
  "rows[.n > size(others[.length])]",
  "rows[.parts[.n in others]]",
  "rows[same(.n in others)]",
  "sum(rows, .n ? sum(others) : 0)",
])("goes through the other list once in %s", (text) => {
  let reads = 0;
  const others = Object.defineProperty([], 0, { get: () => (reads++, 1) });
  const rows = [1, 2, 3].map((n) => ({ n, price: `${n}.0`, parts: [{ n }, { n }] }));
  evaluate(text, { rows, others }, { kindOf, functions: { same: (value: unknown) => value } });
  expect(reads).toBe(2); // Once for each back end.
});

it("calls a user's function for each element, with arguments of its own", () => {
  const functions = { push: (list: unknown[]) => list.push(0) };
  const context = { rows: [{ n: 1 }, { n: 1 }] };
  expect(evaluate("size(rows[.n == push([])])", context, { functions })).toBe(2);
});

it("does not evaluate a part that no element reaches", () => {
  const context = Object.defineProperty({ rows: [{ n: 0 }] }, "others", { get: () => expect.unreachable() });
  expect(evaluate("rows[.n && .n in others]", context)).toEqual([]);
});

it("finds in a filter what it finds outside one", async () => {
  const dates = [new Date(1), new Date(1), new Date(NaN)];
  const value = fc.constantFrom<unknown>(
    0,
    -0,
    1,
    1n,
    "1",
    "1.0",
    "1e0",
    "a",
    NaN,
    Infinity,
    null,
    undefined,
    ...dates,
  );
  const haystack = fc.constantFrom("others", "prices", "[others[0], prices[0], 1.00000000000000000001]", "others[0]");
  const property = fc.property(
    value,
    fc.array(value),
    fc.constantFrom("n", "price"),
    haystack,
    (a, list, key, right) => {
      const context = { rows: [{ [key]: a }], others: list, prices: list };
      const found = evaluate(`rows[0].${key} in ${right}`, context, { kindOf });
      expect(evaluate(`size(rows[.${key} in ${right}]) == 1`, context, { kindOf })).toBe(found);
    },
  );
  await holds("a lookup equals a search", property, 1000);
});
