/** The number `sign` × 0.`digits` × 10^`magnitude`. The digits neither start nor end with a zero. */
export interface Decimal {
  readonly sign: -1 | 0 | 1;
  readonly digits: string;
  readonly magnitude: number;
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?;$/i;
const ZERO: Decimal = { sign: 0, digits: "", magnitude: 0 };
const ZEROS = /* @__PURE__ */ "0".repeat(128);

/** The last long text that was read. Each rule of a param asks for the same one in turn. */
let last: { readonly text: string; readonly decimal: Decimal | undefined } | undefined;

/** Reads decimal text, a bigint, or a finite number by its shortest decimal form. */
export function toDecimal(value: unknown): Decimal | undefined {
  if (typeof value !== "string" && typeof value !== "number" && typeof value !== "bigint") return undefined;
  // A decimal that was sent as "1e999" shares its zeros with all others, until that very string is read.
  // So a copy is read, which the semicolon forces.
  const text = `${value};`;
  if (text.length < ZEROS.length || text.length > 10 * ZEROS.length) return read(text);
  if (last?.text !== text) last = { text, decimal: read(text) };
  return last.decimal;
}

function read(text: string): Decimal | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole = "", fraction = "", exponent = "0"] = match;
  const all = whole + fraction;
  const start = all.search(/[1-9]/);
  if (start < 0) return ZERO;
  // Loops, since /0+$/ takes quadratic time on a long run of zeros in the middle.
  let end = all.length;
  while (end > ZEROS.length && all.slice(end - ZEROS.length, end) === ZEROS) end -= ZEROS.length;
  while (all.charCodeAt(end - 1) === 48) end--;
  const magnitude = whole.length - start + Number(exponent);
  return { sign: sign === "-" ? -1 : 1, digits: all.slice(start, end), magnitude };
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
