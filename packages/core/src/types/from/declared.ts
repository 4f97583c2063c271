/** Leaves out of a response what another library's schema does not declare. ArkType, for one, passes such keys on. */
import { isMap, isSet } from "@parambind/expressions/internal";
import type { Expected } from "./expected.ts";

/** `value` with only the keys that `expected` has. Where that does not say what stands in a place, all of it stays. */
export function declaredIn(value: unknown, expected: Expected): unknown {
  if (expected.isAnything || typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item, index) => declaredIn(item, expected.itemAt(index)));
  if (!expected.takesObject || isMap(value) || isSet(value)) return value;
  const tagOf = (name: string): string | undefined => (name in value ? String(Reflect.get(value, name)) : undefined);
  const { properties, others, isOpen } = expected.objectFor(tagOf);
  // An entity has some of its attributes as getters, which `Object.keys` does not list.
  const names = new Set([...properties.keys(), ...(isOpen ? Object.keys(value) : [])]);
  const present = [...names].filter((name) => Object.hasOwn(value, name) || (name in value && !(name in {})));
  return Object.fromEntries(
    present.map((name) => [name, declaredIn(Reflect.get(value, name), properties.get(name)?.expected ?? others)]),
  );
}
