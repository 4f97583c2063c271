/** `JSON.parse`, without the rounding. */
import { compareExact, DOUBLE_DIGITS } from "@parambind/expressions/internal";
import type { Definition } from "../model/definition.ts";
import { once } from "../model/once.ts";
import type { Named } from "../model/values.ts";
import { everyParam } from "../model/visit.ts";
import { doubleOf, isSurelyExact, LongNumber } from "./long-number.ts";

/** Whether a number is to be kept as it was written. */
export type KeepsText = (number: string) => boolean;

const isDisguised: KeepsText = (number) => doubleOf(number) === undefined;

const isLarge: KeepsText = (number) => Math.abs(Number(number)) > Number.MAX_SAFE_INTEGER || isDisguised(number);

const isLong: KeepsText = (number) => {
  const value = Number(number);
  if (Math.abs(value) >= 10 ** DOUBLE_DIGITS) return true;
  if (isSurelyExact(number, value)) return false;
  return value === 0 || Number(value.toPrecision(DOUBLE_DIGITS)) !== value || compareExact(number, value) !== 0;
};

/** The numbers that a schema needs as they were written. Most have no use for the 17 digits of a coordinate. */
export const keepsTextFor: (schema: Definition) => KeepsText = /* @__PURE__ */ once((schema) => {
  const types = everyParam(schema).map(({ type }) => type);
  if (types.some((type) => type.kind === "scalar" && type.exact)) return isLong;
  // A class's decorators are shown all that was sent, and expect numbers in it.
  return types.some((type) => type.kind === "bean" && type.inspector) ? isDisguised : isLarge;
});

/** A number with 16 digits or an exponent. Most JSON has none. */
const LONG_NUMBER = /[:,[]\s*-?(?:[\d.]{16}|[\d.]+[eE])/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Puts a `LongNumber` in the place of each `[1e999, "its text"]`. */
function restored(parsed: unknown): unknown {
  const root = { parsed };
  // A list of what is left to do, since JSON can nest deeper than the call stack.
  const holders: object[] = [root];
  const restore = (holder: object, key: string | number): void => {
    // It is an array or an object of `JSON.parse`, in which even "__proto__" is an ordinary property.
    const values = holder as Named;
    const value = values[key];
    if (typeof value !== "object" || value === null) return;
    if (Array.isArray(value) && value[0] === Infinity) values[key] = new LongNumber(String(value[1]));
    else holders.push(value);
  };
  for (let holder = holders.pop(); holder; holder = holders.pop()) {
    for (const key of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) restore(holder, key);
  }
  return root.parsed;
}

/** The value of JSON text, with a `LongNumber` for each number that `keepsText`. It throws if the text is not JSON. */
export function parseJson(text: string, keepsText: KeepsText): unknown {
  const value: unknown = JSON.parse(text);
  if (typeof value === "number") return keepsText(text.trim()) ? new LongNumber(text.trim()) : value;
  if (!LONG_NUMBER.test(text)) return value;
  // Not every runtime shows a reviver a number's text. No number that is left in place overflows, so 1e999 can mark them.
  // Their text is parsed anew, since a slice would keep the whole body alive.
  const marked = text.replace(STRING_OR_NUMBER, (token) => {
    const isShort = token.startsWith('"') || (token.length <= DOUBLE_DIGITS && !/e/i.test(token));
    return isShort || !keepsText(token) ? token : `[1e999,"${token}"]`;
  });
  return marked.length === text.length ? value : restored(JSON.parse(marked));
}
