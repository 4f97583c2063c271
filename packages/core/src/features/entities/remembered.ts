/** What an attribute read as at one moment. */
import { isDate, isMap, isPlain, isSet } from "@parambind/expressions/internal";
import { isObject, readable } from "./access.ts";
import type { Copies } from "./copies.ts";
import { PER_OBJECT } from "./rereads.ts";

/** How many steps into two copies are compared. It also ends a cycle. */
const COMPARED_DEPTH = 8;

function partsOf(object: object): readonly unknown[] {
  // Listing a long array's keys is slow, and is needed only if it has holes or named properties.
  if (Array.isArray(object) && Object.values(object).length === object.length) return object;
  if (isDate(object)) return [object.getTime()];
  if (isMap(object) || isSet(object)) return [...object];
  const parts: unknown[] = [];
  for (const [key, value] of Object.entries(object)) parts.push(key, value);
  return parts;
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

/** How many values a getter has made anew for `one`, going by `other`, its next answer. What both hold is not counted. */
function madeFor(one: unknown, other: unknown, counted: Set<object>, depth = COMPARED_DEPTH): number {
  if (!isObject(one) || !isObject(other) || one === other || depth === 0 || counted.has(one)) return 0;
  counted.add(one);
  const [ones, others] = [partsOf(one), partsOf(other)];
  let count = PER_OBJECT + ones.length;
  for (let at = 0; at < ones.length; at++) count += madeFor(ones[at], others[at], counted, depth - 1);
  return count;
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

/** Reads an attribute twice, to learn whether it gives the same each time. What it makes anew is added to `copies`. */
export function remember(object: object, name: string, copies?: Copies): Remembered {
  const value = readable(object, name);
  const again = readable(object, name);
  if (Object.is(value, again)) return value;
  copies?.add(madeFor(value, again, new Set()));
  return new Changing(value, areAlike(value, again));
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
