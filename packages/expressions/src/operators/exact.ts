import { type Comparison, same, within } from "./comparison.ts";
import { compareDecimals, type Decimal, toDecimal } from "./decimal.ts";
import { truthy } from "./logic.ts";
import { plainText } from "./numeral.ts";
import { compareScaled, fromScaled, type Scaled, toScaled } from "./scaled.ts";

/**
 * A value on its way to a comparison, with its digits. Which branch of a ternary was exact is known only when
 * it runs, so the value carries that itself. The checker unmarks it before anything else can see it.
 */
class Marked {
  constructor(
    readonly value: unknown,
    readonly decimal: Decimal | undefined,
    /** False for a literal or any other value whose digits count only against an exact value. */
    readonly exact: boolean,
  ) {}
}

/** The result of an exact calculation, which counts as marked. Its digits are written only if something needs them. */
class Result {
  readonly exact = true;
  #decimal: Decimal | undefined;

  constructor(readonly number: Scaled) {}

  get decimal(): Decimal | undefined {
    return (this.#decimal ??= fromScaled(this.number));
  }

  /** Its text, with no exponent and no needless zero: "0.3", "1200". */
  get value(): string {
    const { sign = 0, digits = "", magnitude = 0 } = this.decimal ?? {};
    return plainText({ negative: sign < 0, digits, exponent: magnitude - digits.length });
  }
}

function isMarked(value: unknown): value is Marked | Result {
  return value instanceof Marked || value instanceof Result;
}

/** Marks an exact value. One that is missing, or is no number, stays as it is. */
export function mark(value: unknown): unknown {
  const decimal = toDecimal(value);
  return decimal ? new Marked(value, decimal, true) : value;
}

/** Marks the result of an exact calculation, which is `NaN` if it has no answer. */
export function markResult(number: Scaled | undefined): unknown {
  return number ? new Result(number) : NaN;
}

/** Reads the digits of what will be compared with an exact value, so that a filter need not do so for each item. */
export function markDigits(value: unknown): unknown {
  return typeof value === "string" || Number.isFinite(value) ? new Marked(value, toDecimal(value), false) : value;
}

/** Marks each item of a list of exact values. */
export function markItems(list: unknown): unknown {
  return Array.isArray(list) ? Array.from({ length: list.length }, (_, at) => mark(list[at])) : list;
}

/** Marks a number literal that has more digits than its value keeps, and gives `undefined` for any other. */
export function markRounded(value: unknown, digits: string | undefined): unknown {
  const decimal = toDecimal(digits);
  return decimal && compareDecimals(decimal, toDecimal(value)) !== 0 ? new Marked(value, decimal, false) : undefined;
}

/** The value without its mark. */
export function unmark(value: unknown): unknown {
  return isMarked(value) ? value.value : value;
}

/** Whether a value is marked as exact. */
export function isExact(value: unknown): value is Marked | Result {
  return isMarked(value) && value.exact;
}

/** The digits of a value that may be marked. */
export function decimalOf(value: unknown): Decimal | undefined {
  return isMarked(value) ? value.decimal : toDecimal(value);
}

/** A value that may be marked, as an operand. */
export function operandOf(value: unknown): Scaled | undefined {
  return value instanceof Result ? value.number : toScaled(decimalOf(value));
}

function order(left: unknown, right: unknown): number {
  if (left === Infinity || right === -Infinity) return 1;
  if (left === -Infinity || right === Infinity) return -1;
  if (left instanceof Result || right instanceof Result) {
    const [a, b] = [operandOf(left), operandOf(right)];
    if (a && b) return compareScaled(a, b);
    // Beside a missing value there is no order, so the result's digits need not be written.
    if (!decimalOf(a ? right : left)) return NaN;
  }
  return compareDecimals(decimalOf(left), decimalOf(right));
}

/** Extends a comparison to values that may be marked. */
export function exactly(compare: Comparison): Comparison {
  return function compareExactly(left, right) {
    return isExact(left) || isExact(right) ? compare(order(left, right), 0) : compare(unmark(left), unmark(right));
  };
}

const sameExactly = /* @__PURE__ */ exactly(same);

/** `needle in haystack`, where the needle and the items may be marked. */
export function withinExactly(needle: unknown, haystack: unknown): boolean {
  if (!Array.isArray(haystack)) return within(unmark(needle), unmark(haystack));
  for (let at = 0; at < haystack.length; at++) if (sameExactly(needle, haystack[at])) return true;
  return false;
}

/** The truthiness of a value that may be marked: an exact zero is false, although "0.00" is true. */
export function truthyExactly(value: unknown): boolean {
  if (value instanceof Result) return value.number.units !== 0n;
  return isExact(value) ? value.decimal?.sign !== 0 : truthy(unmark(value));
}

/** `!value`, where the value may be marked. */
export function notExactly(value: unknown): boolean {
  return !truthyExactly(value);
}
