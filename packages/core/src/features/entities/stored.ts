/** What is stored where a param will be written. */
import { isThenable } from "@parambind/expressions/internal";
import type { Place } from "../../runtime/place.ts";
import { hasSetter, isObject, isSetLike } from "./access.ts";
import { isCollection, isPlaceholder, relatedAt } from "./orms.ts";
import { copyOfData } from "./populate.ts";

function objectAt(object: object | undefined, name: string): object | undefined {
  const inner = object && relatedAt(object, name);
  return isObject(inner) ? inner : undefined;
}

/** The object that is stored where the bean at a place will be written, if there is one. */
export function storedAt({ original, node, parent }: Place): object | undefined {
  if (original !== undefined || !node?.inherited.update || parent === undefined) return original;
  return node.inherited.attribute.reduce(objectAt, storedAt(parent));
}

/** The attributes that lead from the nearest entity to the param at a place. */
function attributesTo({ original, node, parent }: Place): string[] {
  return original !== undefined || !node || !parent ? [] : [...attributesTo(parent), ...node.inherited.attribute];
}

/** The rows of a stored list, or `undefined` where the ORM has not loaded it, or only their keys. */
function rowsOf(list: unknown): object[] | undefined {
  if (isCollection(list)) return list.isInitialized() ? list.getItems().filter(isObject) : undefined;
  if (Array.isArray(list) || isSetLike(list)) {
    const items = [...list];
    return items.every((item): item is object => isObject(item) && !isPlaceholder(item)) ? items : undefined;
  }
  return list === undefined || isThenable(list) ? undefined : [];
}

/**
 * The rows that are stored for the list at a place. Plain data behind a setter, as in a JSON column, is given as copies,
 * so that the setter can tell the new rows from the old. `isCopy` says whether an entity is such a copy itself.
 */
export function storedRowsAt(
  here: Place,
  isCopy: (entity: object) => boolean,
): { rows: object[] | undefined; copies: Set<object> } {
  const copies = new Set<object>();
  let value: unknown = here.nearestOriginal();
  let isBehindSetter = isObject(value) && isCopy(value);
  for (const name of attributesTo(here)) {
    if (!isObject(value)) return { rows: [], copies };
    isBehindSetter ||= hasSetter(value, name);
    value = relatedAt(value, name);
  }
  const rows = rowsOf(value)?.map((row) => {
    const copy = isBehindSetter ? copyOfData(row) : undefined;
    if (copy) copies.add(copy);
    return copy ?? row;
  });
  return { rows, copies };
}
