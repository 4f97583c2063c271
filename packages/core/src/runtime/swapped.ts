import { isPlain } from "@parambind/expressions/internal";
import { objectOf } from "../model/values.ts";

/** A value with some of the objects in it exchanged. Arrays and plain objects are copied only if they hold one. */
export function swapped(
  value: unknown,
  swap: (object: object) => object | undefined,
  results?: Map<object, unknown>,
): unknown {
  if (typeof value !== "object" || value === null) return value;
  const other = swap(value);
  if (other !== undefined) return other;
  if (!(Array.isArray(value) || isPlain(value))) return value;
  results ??= new Map();
  if (results.has(value)) return results.get(value);
  // An object that holds itself meets this entry.
  results.set(value, value);
  const before: unknown[] = Array.isArray(value) ? value : Object.values(value);
  const after = Array.from(before, (inner) => swapped(inner, swap, results));
  if (after.every((inner, position) => Object.is(inner, before[position]))) return value;
  const copy = before === value ? after : objectOf(Object.keys(value).map((name, at) => [name, after[at]]));
  results.set(value, copy);
  return copy;
}
