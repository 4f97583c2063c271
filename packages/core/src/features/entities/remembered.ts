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

/** An attribute's value, kept to tell later whether it has changed. */
export class Remembered {
  readonly value: unknown;
  /** Its getter makes a new object each time. */
  private readonly isCopy: boolean;
  /** Its getter gives another answer each time, as a counter does. */
  private readonly isRestless: boolean;

  constructor(
    private readonly object: object,
    private readonly name: string,
  ) {
    this.value = readable(object, name);
    const again = readable(object, name);
    this.isCopy = !Object.is(this.value, again);
    this.isRestless = this.isCopy && !areAlike(this.value, again);
  }

  /** Whether the attribute reads the same now. */
  holds(): boolean {
    const now = readable(this.object, this.name);
    return this.isRestless || (this.isCopy ? areAlike(this.value, now) : Object.is(this.value, now));
  }
}
