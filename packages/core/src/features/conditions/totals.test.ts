import { bean, factory, p, urlencoded } from "parambind";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf } from "../../testing/outcome.ts";

const FAILS = errors(": expression.failed");

describe("a total that is compared with a decimal", () => {
  const paying = (lines, expression) =>
    bean({ paid: p.decimal() }, { factory: factory({}, () => ({ lines, fee: 0.4 })), expressions: [expression] });
  const lines = [{ price: "0.10" }, { price: 0.2 }];

  it.each([
    ["sum(bean.lines, .price) == bean.paid", "0.30"],
    ["bean.paid == sum(bean.lines, .price * 3) - bean.fee", "0.5"],
    ["sum(bean.lines, .price + .price) == bean.paid", "0.6"],
    ["bean.lines[0].price * 3 - bean.paid == 0", "0.3"],
    ["bean.paid in [0, sum(bean.lines, .price)]", "0.3"],
  ])("is exact over stored values that no param declares: %s", (expression, paid) => {
    expect(outcomeOf({ paid }, paying(lines, expression))).toMatchObject({ paid });
    expect(outcomeOf({ paid: "0.30000000000000004" }, paying(lines, expression))).toEqual(FAILS);
  });

  it("reads a Set, or any other collection that an entity holds", () => {
    class Collection {
      *[Symbol.iterator]() {
        yield* lines;
      }
    }
    for (const held of [new Set(lines), new Collection(), new Map(lines.entries())]) {
      const payment = paying(held, "sum(bean.lines, .price) == bean.paid");
      expect(outcomeOf({ paid: "0.3" }, payment)).toMatchObject({ paid: "0.3" });
      expect(outcomeOf({ paid: "0" }, payment)).toEqual(FAILS);
    }
  });
});

it("leaves a calculation with no sum as it was, in floating point", () => {
  const parts = bean({ a: p.number(), b: p.number(), c: p.decimal() }, { expressions: ["bean.a + bean.b == bean.c"] });
  expect(outcomeOf({ a: 0.1, b: 0.2, c: "0.3" }, parts)).toEqual(FAILS);
});

it("totals the values of a map", () => {
  const split = bean(
    { shares: p.map(p.decimal()) },
    { expressions: ["sum(bean.shares) == 0.3 && max(bean.shares) < 1"] },
  );
  expect(outcomeOf(urlencoded("shares[ann]=0.1&shares[bo]=0.2"), split)).toEqual({ shares: { ann: "0.1", bo: "0.2" } });
  expect(outcomeOf(urlencoded("shares[ann]=0.1"), split)).toEqual(FAILS);
});
