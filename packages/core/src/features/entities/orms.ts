/** The little that has to be known of particular ORMs. They are told by their shape, and none is imported. */
import { isObject } from "./access.ts";

/** A to-many relation that is no array, and that must be changed rather than replaced: MikroORM's `Collection`. */
export interface Collection {
  isInitialized(): boolean;
  getItems(): unknown[];
  set(items: readonly unknown[]): void;
}

export function isCollection(value: unknown): value is Collection {
  if (!isObject(value) || Array.isArray(value)) return false;
  return ["isInitialized", "getItems", "set"].every((name) => typeof Reflect.get(value, name) === "function");
}

/** The part of MikroORM's entity manager that deletes rows which were taken out of a collection. */
interface Manager {
  getUnitOfWork?(): { cancelOrphanRemoval(row: unknown): void };
}

/** Gives a collection its old rows. Those that it loses by this were never its own, so they must not be deleted as orphans. */
export function restoreRows(collection: Collection, rows: readonly unknown[]): void {
  const added = new Set(collection.getItems());
  for (const row of rows) added.delete(row);
  collection.set(rows);
  // MikroORM keeps an entity's manager here.
  const manager = ownValue(ownValue(ownValue(collection, "owner"), "__helper"), "__em") as Manager | undefined;
  for (const row of added) manager?.getUnitOfWork?.().cancelOrphanRemoval(row);
}

function ownValue(object: unknown, name: string): unknown {
  return isObject(object) ? Reflect.getOwnPropertyDescriptor(object, name)?.value : undefined;
}

/** Where Mongoose notes which paths of a document have changed. A change to a subdocument is noted in its parents too. */
export function changeTrackersOf(object: object): object[] {
  const state = ownValue(object, "$__");
  if (!isObject(state)) return [];
  const parent = ownValue(object, "$__parent");
  const own = [state, ownValue(state, "activePaths")].filter(isObject);
  return isObject(parent) && parent !== object ? [...own, ...changeTrackersOf(parent)] : own;
}
