import type { Operator } from "../tree.ts";
import { ARITHMETIC, negate } from "./arithmetic.ts";
import { toDecimal } from "./decimal.ts";
import { isExact, markResult, operandOf, unmark } from "./exact.ts";
import { opposite, product, type Scaled, total } from "./scaled.ts";

type Calculation = (a: Scaled | undefined, b: Scaled | undefined) => Scaled | undefined;

/** Text counts, since that is how an ORM gives a decimal column. */
function isNumber(value: unknown): boolean {
  return (
    typeof value === "number" ||
    typeof value === "bigint" ||
    (typeof value === "string" && toDecimal(value) !== undefined)
  );
}

// In `(end - start) * rate` the dates are subtracted as usual, and only the product is exact.
function exactly(operator: keyof typeof ARITHMETIC, calculate: Calculation): Operator {
  return function calculateExactly(left, right) {
    const hasDigits = isExact(left) || isExact(right) || (isNumber(unmark(left)) && isNumber(unmark(right)));
    if (hasDigits) return markResult(calculate(operandOf(left), operandOf(right)));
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
  const number = operandOf(value);
  return number ? markResult(opposite(number)) : negate(unmark(value));
}
