/** Reads the application's objects, which may be entities with getters and collections of their own. */
import { isDate, isMap } from "@parambind/expressions/internal";
import { isRecord } from "../model/values.ts";

/** The items of an array, a `Set` or another collection. */
export function itemsIn(value: unknown): unknown[] | undefined {
  if (typeof value !== "object" || value === null || isMap(value)) return undefined;
  // Only an iterable has this symbol.
  return Symbol.iterator in value ? [...(value as Iterable<unknown>)] : undefined;
}

/** The entries of an object or a `Map`. */
export function entriesIn(value: unknown): [string, unknown][] | undefined {
  if (isMap(value)) return Array.from(value, ([key, entry]) => [String(key), entry]);
  return isRecord(value) ? Object.entries(value) : undefined;
}

/** Whether a value can be a bean's. */
export function hasAttributes(value: unknown): value is object {
  return typeof value === "object" && value !== null && !(Array.isArray(value) || isDate(value));
}
