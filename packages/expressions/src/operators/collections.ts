import { isBlob, isMap, isSet } from "../realm.ts";
import type { Operator } from "../tree.ts";

/** `[a, b]`. */
export function list(...items: unknown[]): unknown[] {
  return items;
}

/** `{ a: x, b: y }` for the given keys. Each becomes an own property, even `__proto__`. */
export function objectWith(keys: readonly string[]): Operator {
  return function object(...values) {
    return Object.fromEntries(keys.map((key, at) => [key, values[at]]));
  };
}

/** `size(value)`: code points, items, entries, keys or a file's bytes; 0 if it is missing; else `undefined`. */
export function size(value: unknown): number | undefined {
  if (value == null) return 0;
  if (typeof value === "string") return Array.from(value).length;
  if (Array.isArray(value)) return value.length;
  if (Object.prototype.toString.call(value) === "[object Object]") return Object.keys(value).length;
  try {
    return isMap(value) || isSet(value) || isBlob(value) ? value.size : undefined;
  } catch {
    return undefined; // It only inherits from one of them.
  }
}

/** `empty(value)`: whether its size is 0. */
export function empty(value: unknown): boolean {
  return typeof value === "string" ? value === "" : size(value) === 0;
}
