import { isPlain } from "@parambind/expressions/internal";

/** A value with some of the objects in it exchanged. Arrays and plain objects are copied only if they hold one. */
export function swapped(
  value: unknown,
  swap: (object: object) => object | undefined,
  visited = new Set<object>(),
): unknown {
  if (typeof value !== "object" || value === null) return value;
  const other = swap(value);
  if (other !== undefined) return other;
  if (!(Array.isArray(value) || isPlain(value)) || visited.has(value)) return value;
  visited.add(value);
  const entries = Object.entries(value);
  const after = entries.map(([name, inner]) => [name, swapped(inner, swap, visited)] as const);
  if (after.every(([, inner], position) => Object.is(inner, entries[position]?.[1]))) return value;
  return Array.isArray(value) ? after.map(([, inner]) => inner) : Object.fromEntries(after);
}
