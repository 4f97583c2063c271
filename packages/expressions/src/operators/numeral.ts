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

const PARTS = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** Takes decimal text apart, or gives `undefined` for other text. */
export function readNumeral(text: string): Numeral | undefined {
  const match = PARTS.exec(text);
  if (!match) return undefined;
  const [, sign, whole = "", fraction = "", power = "0"] = match;
  const written = whole + fraction;
  const first = written.search(/[1-9]/);
  const digits = first < 0 ? "" : written.slice(first);
  return { negative: digits !== "" && sign === "-", digits, exponent: Number(power) - fraction.length };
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

/** A run of zeros. */
export function zeros(count: number): string {
  return count <= ZEROS.length ? ZEROS.slice(0, count) : "0".repeat(count);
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
