import { type Decimal, toDecimal } from "./decimal.ts";
import { plainText } from "./numeral.ts";

/** The most places on either side of the point. Past it a calculation has no answer, which bounds its cost. */
const MAX_PLACES = 5000;

/** The power of ten that the last digit counts. */
function exponentOf({ digits, magnitude }: Decimal): number {
  return magnitude - digits.length;
}

function unitsOf({ sign, digits }: Decimal): bigint {
  return sign < 0 ? -BigInt(digits) : BigInt(digits);
}

function fits(decimal: Decimal | undefined): decimal is Decimal {
  return decimal !== undefined && decimal.magnitude <= MAX_PLACES && exponentOf(decimal) >= -MAX_PLACES;
}

function decimalOf(units: bigint, exponent: number): Decimal | undefined {
  const decimal = toDecimal(`${units}e${exponent}`);
  return fits(decimal) ? decimal : undefined;
}

/** The exact sum, or `undefined` if a term is missing or too long. */
export function total(terms: readonly (Decimal | undefined)[]): Decimal | undefined {
  // Terms are added up by exponent first, so that 1e999 is written out once however often it comes.
  const subtotals = new Map<number, bigint>();
  for (const term of terms) {
    if (!fits(term)) return undefined;
    const exponent = exponentOf(term);
    subtotals.set(exponent, (subtotals.get(exponent) ?? 0n) + unitsOf(term));
  }
  const lowest = Math.min(0, ...subtotals.keys());
  let units = 0n;
  for (const [exponent, subtotal] of subtotals) units += subtotal * 10n ** BigInt(exponent - lowest);
  return decimalOf(units, lowest);
}

/** The exact product, or `undefined` if a factor is missing or too long. */
export function product(a: Decimal | undefined, b: Decimal | undefined): Decimal | undefined {
  return fits(a) && fits(b) ? decimalOf(unitsOf(a) * unitsOf(b), exponentOf(a) + exponentOf(b)) : undefined;
}

/** The number with the other sign. */
export function opposite(decimal: Decimal | undefined): Decimal | undefined {
  if (!fits(decimal)) return undefined;
  return decimal.sign === 0 ? decimal : { ...decimal, sign: decimal.sign < 0 ? 1 : -1 };
}

/** The number as text, with no exponent and no needless zero: "0.3", "1200". */
export function decimalText(decimal: Decimal): string {
  return plainText({ negative: decimal.sign < 0, digits: decimal.digits, exponent: exponentOf(decimal) });
}
