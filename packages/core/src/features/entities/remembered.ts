/** What an attribute read as at one moment. */
import { isDate, isMap, isPlain, isSet } from "@parambind/expressions/internal";
import { isObject, readable } from "./access.ts";

/** How many steps into two copies are compared. It also ends a cycle. */
const COMPARED_DEPTH = 8;

function partsOf(object: object): unknown[] {
  if (isDate(object)) return [object.getTime()];
  return isMap(object) || isSet(object) ? [...object] : Object.entries(object).flat();
}

/** Whether two values are the same, or copies of one another. */
export function areAlike(one: unknown, other: unknown, depth = COMPARED_DEPTH): boolean {
  if (Object.is(one, other)) return true;
  if (!isObject(one) || !isObject(other) || Reflect.getPrototypeOf(one) !== Reflect.getPrototypeOf(other)) return false;
  if (depth === 0) return true;
  const [ones, others] = [partsOf(one), partsOf(other)];
  // An instance that shows nothing, such as a file, may hide any difference.
  if (ones.length === 0 && !isPlain(one) && !(Symbol.iterator in one)) return false;
  return ones.length === others.length && ones.every((part, at) => areAlike(part, others[at], depth - 1));
}

/** The answer of a getter that gives another value each time. */
class Changing {
  /** With `isCopy` they are copies of one another. Otherwise they differ, as a counter's do. */
  constructor(
    readonly value: unknown,
    readonly isCopy: boolean,
  ) {}
}

/** An attribute's value, kept to tell later whether it has changed. Mostly it is just that value. */
export type Remembered = unknown;

/** Reads an attribute twice, to learn whether it gives the same each time. */
export function remember(object: object, name: string): Remembered {
  const value = readable(object, name);
  const again = readable(object, name);
  return Object.is(value, again) ? value : new Changing(value, areAlike(value, again));
}

/** What the attribute read as. */
export function valueOf(remembered: Remembered): unknown {
  return remembered instanceof Changing ? remembered.value : remembered;
}

/** Whether an attribute reads the same now. */
export function stillHolds(object: object, name: string, remembered: Remembered): boolean {
  const now = readable(object, name);
  if (!(remembered instanceof Changing)) return Object.is(remembered, now);
  return !remembered.isCopy || areAlike(remembered.value, now);
}
