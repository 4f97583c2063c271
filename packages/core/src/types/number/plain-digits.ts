// Nearly every number that a client sends is short and plain. These readers take those in one pass, and give
// `undefined` for the rest, which go to the general readers.

const ZERO = 48;
const MINUS = 45;
const POINT = 46;

/** Fifteen digits stay below 2^53, so adding them up never rounds. */
const MAX_LENGTH = 15;

/** Reads short digits with no sign. */
export function readPlainInteger(text: string): number | undefined {
  const { length } = text;
  if (length === 0 || length > MAX_LENGTH) return undefined;
  let value = 0;
  for (let at = 0; at < length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return value;
}

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

/** Reads short digits, with or without a minus sign and a point that has a digit after it. */
export function readPlainDecimal(text: string): number | undefined {
  const last = text.length - 1;
  if (last < 0 || last >= MAX_LENGTH) return undefined;
  const start = last > 0 && text.charCodeAt(0) === MINUS ? 1 : 0;
  let value = 0;
  let places = 0;
  for (let at = start; at <= last; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) value = value * 10 + digit;
    else if (digit === POINT - ZERO && places === 0 && at < last) places = last - at;
    else return undefined;
  }
  // Both operands are exact, so the quotient is the nearest double, as `Number` would give.
  if (places !== 0) value /= POWERS_OF_TEN[places] ?? NaN;
  // Unlike negation, subtraction never gives -0.
  return start === 0 ? value : 0 - value;
}
