import type { Operator } from "../tree.ts";
import { spelled } from "./dates.ts";

/** `Number(value)`, or `NaN` where that throws. */
export function toNumber(value: unknown): number {
  try {
    return Number(value);
  } catch {
    return NaN;
  }
}

// JavaScript throws on a bigint beside a number, a bigint divided by zero, a symbol, and an object with no
// primitive form. Each of those is worked out again in plain numbers.
function arithmetic(operate: (left: number, right: number) => number): Operator {
  return function calculate(left, right) {
    try {
      return operate(left as number, right as number); // Jexl coerces its operands as JavaScript does.
    } catch {
      return operate(toNumber(left), toNumber(right));
    }
  };
}

const sum = /* @__PURE__ */ arithmetic((left, right) => left + right);

function add(left: unknown, right: unknown): unknown {
  return sum(spelled(left), spelled(right));
}

/** The binary operators that calculate. `+` also joins text. */
export const ARITHMETIC = {
  "+": add,
  "-": /* @__PURE__ */ arithmetic((left, right) => left - right),
  "*": /* @__PURE__ */ arithmetic((left, right) => left * right),
  "/": /* @__PURE__ */ arithmetic((left, right) => left / right),
  "//": /* @__PURE__ */ arithmetic((left, right) => Math.floor(left / right)),
  "%": /* @__PURE__ */ arithmetic((left, right) => left % right),
  "^": /* @__PURE__ */ arithmetic((left, right) => Math.pow(left, right)),
};

/** `-value`. */
export function negate(value: unknown): number | bigint {
  return typeof value === "bigint" ? -value : -toNumber(value);
}
