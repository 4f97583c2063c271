import { isDate, SYSTEM_CLOCK, type Clock } from "@parambind/expressions/internal";
import { isBlob } from "./blob.ts";
import type { Scalar } from "./scalar.ts";

/** Whether a converted value passes each of its type's rules. */
export function passesRules({ rules }: Pick<Scalar, "rules">, value: unknown, clock: Clock = SYSTEM_CLOCK): boolean {
  return rules.every(({ holds, bound }) => holds(value, bound, clock));
}

function readsBack(scalar: Scalar, value: unknown): boolean {
  if (scalar.upload) return isBlob(value);
  const text = scalar.toText(value);
  if (text === undefined) return value === scalar.unset;
  const read = scalar.convert(text);
  if (isDate(read)) return isDate(value) && read.getTime() === value.getTime();
  if (typeof read !== "object" || read === null) return read === value;
  return Object.getPrototypeOf(read) === Object.getPrototypeOf(value) && scalar.toText(read) === text;
}

/** Whether a value could have come from a type: written as text and converted again, it is unchanged. */
export function isValueOf(scalar: Scalar, value: unknown): boolean {
  try {
    return readsBack(scalar, value);
  } catch {
    // A type's `toText` is written for its own values only.
    return false;
  }
}
