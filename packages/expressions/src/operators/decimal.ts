import { readNumeral, zeros } from "./numeral.ts";

/** The number `sign` × 0.`digits` × 10^`magnitude`. The digits neither start nor end with a zero. */
export interface Decimal {
  readonly sign: -1 | 0 | 1;
  readonly digits: string;
  readonly magnitude: number;
}

const ZERO: Decimal = { sign: 0, digits: "", magnitude: 0 };

/** A run of zeros is skipped by this many at a time. */
const BLOCK = 128;

/** The last long text that was read. Each rule of a param asks for the same one in turn. */
let last: { readonly text: string; readonly decimal: Decimal | undefined } | undefined;

/** Reads decimal text, a bigint, or a finite number by its shortest decimal form. */
export function toDecimal(value: unknown): Decimal | undefined {
  if (typeof value !== "string" && typeof value !== "number" && typeof value !== "bigint") return undefined;
  const given = String(value);
  if (given.length < BLOCK || given.length > 10 * BLOCK) return read(given);
  // A copy is read, so that the value itself goes on sharing its zeros: see `plainText`.
  const text = ` ${given}`.slice(1);
  if (last?.text !== text) last = { text, decimal: read(text) };
  return last.decimal;
}

function read(text: string): Decimal | undefined {
  const numeral = readNumeral(text);
  if (!numeral?.digits) return numeral && ZERO;
  const { negative, digits, exponent } = numeral;
  // Loops, since /0+$/ takes quadratic time on a long run of zeros in the middle.
  let end = digits.length;
  while (end > BLOCK && digits.slice(end - BLOCK, end) === zeros(BLOCK)) end -= BLOCK;
  while (digits.charCodeAt(end - 1) === 48) end--;
  return { sign: negative ? -1 : 1, digits: digits.slice(0, end), magnitude: digits.length + exponent };
}

/** Negative, zero or positive as `a` is below, equal to or above `b`; NaN if either is missing. */
export function compareDecimals(a: Decimal | undefined, b: Decimal | undefined): number {
  if (!a || !b) return NaN;
  if (a.sign !== b.sign) return a.sign < b.sign ? -1 : 1;
  if (a.magnitude !== b.magnitude) return a.magnitude < b.magnitude ? -a.sign : a.sign;
  if (a.digits === b.digits) return 0;
  return a.digits < b.digits ? -a.sign : a.sign;
}

/** Orders decimal text, bigints and finite numbers without rounding: negative, 0, positive, or NaN for anything else. */
export function compareExact(a: unknown, b: unknown): number {
  return compareDecimals(toDecimal(a), toDecimal(b));
}
