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

/** A double keeps any 15 digits. With more, it may not be the number that the client wrote. */
export const DOUBLE_DIGITS = 15;

const NUMERAL = /^[+-]?(?=\.?\d)\d*(?:\.\d*)?(?:e[+-]?\d+)?$/i;

/** Takes decimal text apart, or gives `undefined` for other text. */
export function readNumeral(text: string): Numeral | undefined {
  if (!NUMERAL.test(text)) return undefined;
  const point = text.indexOf(".");
  const mark = Math.max(text.indexOf("e"), text.indexOf("E"));
  const end = mark < 0 ? text.length : mark;
  // The sign and the point come before "1" in ASCII, as zero does.
  let first = 0;
  while (first < end && text.charCodeAt(first) < 49) first++;
  const digits = point < first ? text.slice(first, end) : text.slice(first, point) + text.slice(point + 1, end);
  const exponent = (mark < 0 ? 0 : Number(text.slice(mark + 1))) - (point < 0 ? 0 : end - point - 1);
  return { negative: digits !== "" && text.startsWith("-"), digits, exponent };
}

/** Takes a number apart. A JavaScript number counts as the shortest decimal that names it: 0.1 is one tenth. */
export function numeralOf(value: Exact): Numeral {
  return readNumeral(String(value)) as Numeral; // An `Exact` is well formed.
}

/** How many digits `plainText` would write, found without writing them. */
export function plainLength({ digits, exponent }: Numeral): number {
  if (exponent < 0) return Math.max(digits.length, 1 - exponent);
  return digits === "" ? 1 : digits.length + exponent;
}

const ZEROS = /* @__PURE__ */ "0".repeat(1000);

const runs: string[] = [];

/** A run of zeros. */
export function zeros(count: number): string {
  return count <= ZEROS.length ? (runs[count] ??= ZEROS.slice(0, count)) : "0".repeat(count);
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
