/** A number in any of the forms that hold one exactly: well-formed decimal text, a bigint or a finite number. */
export type Exact = string | bigint | number;

/** A decimal as it was written: `digits` times ten to the `exponent`. */
export interface Numeral {
  /** Never set for zero. */
  readonly negative: boolean;
  /** Without leading zeros, so empty for zero. Trailing zeros stay, as "12.50" keeps its two places. */
  readonly digits: string;
  readonly exponent: number;
}

/** The most digits that a `bigint` or a `decimal` may have, since arithmetic on them costs more than linear time. */
export const MAX_DIGITS = 1000;

/** A double keeps any 15 digits. With more, it may not be the number that the client wrote. */
export const DOUBLE_DIGITS = 15;

/** A sign and digits. "1.000" is a thousand to a German reader, so an integer takes no fraction, not even a zero one. */
export const INTEGER = /^[+-]?[0-9]+$/;

/** A sign, digits with a point, and an exponent. */
export const DECIMAL = /^[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?$/;

/** Takes a number apart. A JavaScript number counts as the shortest decimal that names it: 0.1 is one tenth. */
export function numeralOf(value: Exact): Numeral {
  const [mantissa = "", power = "0"] = String(value).split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const digits = (whole + fraction).replace(/^[+-]?0*/, "");
  return { negative: digits !== "" && whole.startsWith("-"), digits, exponent: Number(power) - fraction.length };
}

/** How many digits `plainText` would write, found without writing them. */
export function plainLength({ digits, exponent }: Numeral): number {
  if (exponent < 0) return Math.max(digits.length, 1 - exponent);
  return digits === "" ? 1 : digits.length + exponent;
}

/** The numeral with no exponent, plus sign or needless leading zero. */
export function plainText(numeral: Numeral): string {
  const { negative, digits, exponent } = numeral;
  const sign = negative ? "-" : "";
  if (exponent >= 0) return sign + digits.padEnd(plainLength(numeral), "0");
  const padded = digits.padStart(plainLength(numeral), "0");
  return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}
