/** Exact calculations on decimals. Results stay bigints, since writing out a long one costs more than adding it. */
import { type Decimal, toDecimal } from "./decimal.ts";

/** The number `units` × 10^`exponent`. */
export interface Scaled {
  readonly units: bigint;
  readonly exponent: number;
}

/** The most digits, and the furthest exponent. Past either a calculation has no answer, which bounds its cost. */
const MAX_DIGITS = 5000;

/** Every 32nd power of ten that has been needed. */
const powers: bigint[] = [];

function shifted(units: bigint, places: number): bigint {
  const rest = places % 32;
  const near = rest === 0 ? units : units * 10n ** BigInt(rest);
  return places === rest ? near : near * (powers[(places - rest) / 32] ??= 10n ** BigInt(places - rest));
}

let tooLarge: bigint | undefined;

function scaled(units: bigint, exponent: number): Scaled | undefined {
  tooLarge ??= 10n ** BigInt(MAX_DIGITS);
  return (units < 0n ? -units : units) < tooLarge && Math.abs(exponent) <= MAX_DIGITS ? { units, exponent } : undefined;
}

/** A decimal as an operand, unless it is missing or too long. */
export function toScaled(decimal: Decimal | undefined): Scaled | undefined {
  if (!decimal || decimal.digits.length > MAX_DIGITS) return undefined;
  const { sign, digits, magnitude } = decimal;
  return scaled(sign < 0 ? -BigInt(digits) : BigInt(digits), magnitude - digits.length);
}

/** The reverse of `toScaled`. */
export function fromScaled({ units, exponent }: Scaled): Decimal | undefined {
  return toDecimal(`${units}e${exponent}`);
}

/** Negative, zero or positive as `a` is below, equal to or above `b`. */
export function compareScaled(a: Scaled, b: Scaled): number {
  const lowest = Math.min(a.exponent, b.exponent);
  const [left, right] = [shifted(a.units, a.exponent - lowest), shifted(b.units, b.exponent - lowest)];
  return left === right ? 0 : left < right ? -1 : 1;
}

/** The exact sum, or `undefined` if a term is missing or the sum too long. */
export function total(terms: readonly (Scaled | undefined)[]): Scaled | undefined {
  if (!terms.every((term) => term !== undefined)) return undefined;
  const lowest = terms.reduce((exponent, term) => Math.min(exponent, term.exponent), 0);
  return scaled(
    terms.reduce((sum, { units, exponent }) => sum + shifted(units, exponent - lowest), 0n),
    lowest,
  );
}

/** The exact product, or `undefined` if a factor is missing or the product too long. */
export function product(a: Scaled | undefined, b: Scaled | undefined): Scaled | undefined {
  return a && b && scaled(a.units * b.units, a.exponent + b.exponent);
}

/** The number with the other sign. */
export function opposite(number: Scaled | undefined): Scaled | undefined {
  return number && { units: -number.units, exponent: number.exponent };
}
