/** `JSON.parse`, less the rounding that no param could notice afterwards. */
import { compareExact, DOUBLE_DIGITS, numeralOf } from "@parambind/expressions/internal";
import { invalidFormat } from "../model/failure.ts";
import { refused } from "./sent.ts";

const ROUNDED = refused(invalidFormat("number", { variant: "tooManyDigits" }));

/** Only a number of more than 15 digits, or with an exponent of three, can lose any. Most JSON has none. */
const LONG_NUMBER = /[:,[]\s*-?(?:[\d.]{16}|[\d.]+[eE][+-]?\d{3})/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|\d[\d.eE+-]*/g;

/** Whether a number's double looks exact, as 1 does, though digits were lost on the way to it. */
function isDisguised(text: string): boolean {
  const value = Number(text);
  if (!Number.isFinite(value)) return true;
  // Any longer double is refused by the types that must be exact.
  const looksExact = Number.isSafeInteger(value) || numeralOf(value).digits.length <= DOUBLE_DIGITS;
  if (!looksExact || compareExact(text, value) === 0) return false;
  // Some clients write a double with more of its own digits, as C's "%.17g" writes 0.10000000000000001.
  return compareExact(text, value.toPrecision(Math.min(numeralOf(text).digits.length, 100))) !== 0;
}

/** The value of JSON text, in which such a number makes its param report. It throws if the text is not JSON. */
export function parseJson(text: string): unknown {
  const value: unknown = JSON.parse(text);
  if (typeof value === "number") return isDisguised(text.trim()) ? ROUNDED : value;
  if (!LONG_NUMBER.test(text)) return value;
  // A reviver is not shown a number's text, so each is first rewritten as one that overflows.
  let count = 0;
  const marked = text.replace(STRING_OR_NUMBER, (token) => {
    if (token.startsWith('"') || !isDisguised(token)) return token;
    count++;
    return "1e999";
  });
  if (count === 0) return value;
  return JSON.parse(marked, (_, inner: unknown) => (inner === Infinity || inner === -Infinity ? ROUNDED : inner));
}
