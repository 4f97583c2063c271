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
  const text = String(value);
  const e = Math.max(text.indexOf("e"), text.indexOf("E"));
  const mantissa = e < 0 ? text : text.slice(0, e);
  const point = mantissa.indexOf(".");
  const written = point < 0 ? mantissa : mantissa.slice(0, point) + mantissa.slice(point + 1);
  const first = written.search(/[1-9]/);
  const digits = first < 0 ? "" : written.slice(first);
  const exponent = (e < 0 ? 0 : Number(text.slice(e + 1))) - (point < 0 ? 0 : mantissa.length - point - 1);
  return { negative: digits !== "" && text.startsWith("-"), digits, exponent };
}

/** How many digits `plainText` would write, found without writing them. */
export function plainLength({ digits, exponent }: Numeral): number {
  if (exponent < 0) return Math.max(digits.length, 1 - exponent);
  return digits === "" ? 1 : digits.length + exponent;
}

const ZEROS = /* @__PURE__ */ "0".repeat(MAX_DIGITS);

function zeros(count: number): string {
  return count <= MAX_DIGITS ? ZEROS.slice(0, count) : "0".repeat(count);
}

/**
 * The numeral with no exponent, plus sign or needless leading zero. Its zeros are a slice of one shared string, or a
 * megabyte of "1e999" would fill 160 MB. An engine copies them only once something reads that very string.
 */
export function plainText({ negative, digits, exponent }: Numeral): string {
  const sign = negative ? "-" : "";
  if (exponent >= 0) return digits === "" ? "0" : sign + digits + zeros(exponent);
  const whole = digits.length + exponent;
  return whole > 0 ? `${sign}${digits.slice(0, whole)}.${digits.slice(whole)}` : `${sign}0.${zeros(-whole)}${digits}`;
}
