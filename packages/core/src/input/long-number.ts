import { compareExact, DOUBLE_DIGITS, numeralOf } from "@parambind/expressions/internal";

/** Whether a JSON number is one way to write a finite double, and not only near it. */
export function isSpellingOf(text: string, value: number): boolean {
  if (compareExact(text, value) === 0) return true;
  // Some clients write a double with more of its own digits, as C's "%.17g" writes 0.10000000000000001.
  return compareExact(text, value.toPrecision(Math.min(numeralOf(text).digits.length, 100))) === 0;
}

/** Whether a number's double looks exact, as 1 does, though digits were lost on the way to it. */
function isDisguised(text: string, value: number): boolean {
  if (value === 0 || !Number.isFinite(value)) return true;
  // Any longer double is refused by the types that must be exact.
  const looksExact = Number.isSafeInteger(value) || numeralOf(value).digits.length <= DOUBLE_DIGITS;
  return looksExact && !isSpellingOf(text, value);
}

/** Whether a JSON number has lost nothing as `value`. A double keeps any 15 digits, unless it is too near zero. */
export function isSurelyExact(text: string, value: number): boolean {
  if (value === 0) return !/^[^eE]*[1-9]/.test(text);
  return text.length <= DOUBLE_DIGITS && Math.abs(value) >= 1e-300 && Number.isFinite(value);
}

/** The nearest double to a JSON number, unless it would pass for exact and is not, as 1 for 1.000000000000000001. */
export function doubleOf(text: string): number | undefined {
  const value = Number(text);
  return isSurelyExact(text, value) || String(value) === text || !isDisguised(text, value) ? value : undefined;
}

/** A JSON number that a double may not hold, as it was written. Each type takes from it what it can keep. */
export class LongNumber {
  constructor(readonly text: string) {}

  /** So that `isRecord` does not take it for the client's object. */
  get [Symbol.toStringTag](): string {
    return "LongNumber";
  }

  toString(): string {
    return this.text;
  }
}
