/** What factories have loaded, as seen from a place. */
import type { Place } from "../../runtime/place.ts";
import { attributeOf } from "./nesting.ts";

/** Stands for the object of a factory whose own params were not valid. */
export const UNLOADED: object = Object.freeze({});

/** The nearest enclosing factory's object. */
export function originalAt(at: Place | undefined): object | undefined {
  return at && (at.entity ?? originalAt(at.parent));
}

export function isUnloaded(at: Place): boolean {
  return originalAt(at) === UNLOADED;
}

/** The object that is stored where the bean at a place will be written, if there is one. */
export function storedAt({ entity, node, parent }: Place): object | undefined {
  if (entity !== undefined || !node?.position.update || parent === undefined) return entity;
  let stored = storedAt(parent);
  for (const name of node.position.attribute) {
    const inner = stored && attributeOf(stored, name);
    stored = typeof inner === "object" && inner !== null ? inner : undefined;
  }
  return stored;
}
