import {
  toDecimal,
  numeralOf,
  plainText,
  type Decimal,
  type Exact,
  type Numeral,
} from "@parambind/expressions/internal";

/** Two numbers as whole counts of one unit, ten to the `exponent`. */
interface Aligned {
  readonly value: bigint;
  readonly step: bigint;
  readonly exponent: number;
}

function unitsOf({ negative, digits, exponent }: Numeral, unit: number): bigint {
  const units = BigInt(digits) * 10n ** BigInt(exponent - unit);
  return negative ? -units : units;
}

function align(value: Exact, step: Exact): Aligned {
  const [a, b] = [numeralOf(value), numeralOf(step)];
  const exponent = Math.min(a.exponent, b.exponent);
  return { value: unitsOf(a, exponent), step: unitsOf(b, exponent), exponent };
}

/** Goes by decimal digits, so 19.99 is a multiple of 0.01. */
export function isMultipleOf(value: Exact, step: Exact): boolean {
  if (typeof value === "number" && typeof step === "number" && Number.isInteger(step)) return value % step === 0;
  return isDecimalMultiple(toDecimal(value), toDecimal(step));
}

/** The same for numbers that have been read. */
export function isDecimalMultiple(a: Decimal | undefined, b: Decimal | undefined): boolean {
  if (!a || !b || a.sign === 0) return a?.sign === 0;
  const zeros = a.magnitude - a.digits.length - (b.magnitude - b.digits.length);
  // Nearly every step is a power of ten, such as 0.01.
  if (zeros < 0 || b.digits === "1") return zeros >= 0;
  // Zeros only add factors of 2 and 5, and the step has fewer than four of either for each of its digits.
  return BigInt(a.digits + "0".repeat(Math.min(zeros, 4 * b.digits.length))) % BigInt(b.digits) === 0n;
}

/** The first multiple of `step` met on the way up or down from `bound`, as plain text. */
export function nextMultiple(bound: Exact, step: Exact, direction: "up" | "down", exclusive: boolean): string {
  const aligned = align(bound, step);
  const sign = direction === "up" ? 1n : -1n;
  const from = aligned.value * sign + (exclusive ? 1n : 0n);
  const steps = from / aligned.step + (from % aligned.step > 0n ? 1n : 0n);
  return plainText(numeralOf(`${steps * aligned.step * sign}e${aligned.exponent}`));
}
