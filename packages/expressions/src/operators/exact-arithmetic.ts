import type { Operator } from "../tree.ts";
import { ARITHMETIC, negate } from "./arithmetic.ts";
import type { Decimal } from "./decimal.ts";
import { opposite, product, total } from "./decimal-arithmetic.ts";
import { decimalOf, isExact, markResult, unmark } from "./exact.ts";

type Calculation = (a: Decimal | undefined, b: Decimal | undefined) => Decimal | undefined;

function isNumber(value: unknown): boolean {
  return typeof value === "number" || typeof value === "bigint";
}

// In `(end - start) * rate` the dates are subtracted as usual, and only the product is exact.
function exactly(operator: keyof typeof ARITHMETIC, calculate: Calculation): Operator {
  return function calculateExactly(left, right) {
    const hasDigits = isExact(left) || isExact(right) || (isNumber(unmark(left)) && isNumber(unmark(right)));
    if (hasDigits) return markResult(calculate(decimalOf(left), decimalOf(right)));
    return ARITHMETIC[operator](unmark(left), unmark(right));
  };
}

/** The operators that never round. They take values that may be marked, and a number counts as it is printed. */
export const EXACT_ARITHMETIC = {
  "+": /* @__PURE__ */ exactly("+", (a, b) => total([a, b])),
  "-": /* @__PURE__ */ exactly("-", (a, b) => total([a, opposite(b)])),
  "*": /* @__PURE__ */ exactly("*", product),
};

/** `-value`, where the value may be marked. */
export function negateExactly(value: unknown): unknown {
  const decimal = decimalOf(value);
  return decimal ? markResult(opposite(decimal)) : negate(unmark(value));
}
