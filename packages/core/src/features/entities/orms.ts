/** The little that has to be known of particular ORMs. They are told by their shape, and none is imported. */
import { isDate, isThenable } from "@parambind/expressions/internal";
import { attributeOf, isObject } from "./access.ts";

/** A to-many relation that is no array, and that must be changed rather than replaced: MikroORM's `Collection`. */
export interface Collection {
  isInitialized(): boolean;
  getItems(): unknown[];
  set(items: readonly unknown[]): void;
}

function hasMethods<Name extends string>(object: object, ...names: Name[]): object is Record<Name, () => unknown> {
  return (
    !Array.isArray(object) && names.every((name) => name in object && typeof Reflect.get(object, name) === "function")
  );
}

/** Whether it has the methods of MikroORM's `Collection`. */
export function isCollection(value: unknown): value is Collection {
  return isObject(value) && hasMethods(value, "isInitialized", "getItems", "set");
}

/** What an attribute holds, with the entity in the place of MikroORM's `Ref` to it. */
export function relatedAt(object: object, name: string): unknown {
  const value = attributeOf(object, name);
  return isObject(value) && hasMethods(value, "isInitialized", "unwrap") ? value.unwrap() : value;
}

/** Whether it only stands for a relation that was not loaded: TypeORM's promise, or the ObjectId in Mongoose's `ref`. */
export function isPlaceholder(value: object): boolean {
  return ("then" in value && isThenable(value)) || ("_bsontype" in value && value._bsontype === "ObjectId");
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

/** Where Mongoose keeps the objects that stand for a document's nested paths. It holds no data, and reading fills it. */
export function cacheOf(object: object): object | undefined {
  const cache = ownValue(ownValue(object, "$__"), "getters");
  return isObject(cache) ? cache : undefined;
}

const DAY = 86_400_000;

/**
 * What to write for a bound value. A `p.date` is midnight in UTC, and Sequelize would store its day in the server's own
 * zone, which west of Greenwich is the day before. So a `DATEONLY` column gets the day as text.
 */
export function storable(object: object, name: string, value: unknown): unknown {
  if (!isDate(value) || value.getTime() % DAY !== 0 || !isObject(ownValue(object, "dataValues"))) return value;
  const type = ownValue(ownValue(Reflect.get(object, "rawAttributes"), name), "type");
  return isObject(type) && Reflect.get(type, "key") === "DATEONLY" ? value.toISOString().split("T")[0] : value;
}
