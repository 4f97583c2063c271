import { attributeOf } from "../../model/values.ts";
import type { Place } from "../../runtime/place.ts";

/** The object that is stored where the bean at a place will be written, if there is one. */
export function storedAt({ original, node, parent }: Place): object | undefined {
  if (original !== undefined || !node?.inherited.update || parent === undefined) return original;
  let stored = storedAt(parent);
  for (const name of node.inherited.attribute) {
    const inner = stored && attributeOf(stored, name);
    stored = typeof inner === "object" && inner !== null ? inner : undefined;
  }
  return stored;
}
