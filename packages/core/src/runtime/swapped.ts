import { isPlain } from "@parambind/expressions/internal";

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
  const entries = Object.entries(value);
  const after = entries.map(([name, inner]) => [name, swapped(inner, swap, results)] as const);
  if (after.every(([, inner], position) => Object.is(inner, entries[position]?.[1]))) return value;
  const copy = Array.isArray(value) ? after.map(([, inner]) => inner) : Object.fromEntries(after);
  results.set(value, copy);
  return copy;
}
