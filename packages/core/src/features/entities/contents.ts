/** The ways in which an object holds values, each with how they are read and put back. */
import { isDate, isMap } from "@parambind/expressions/internal";
import { isMapLike, isObject, isSetLike, readable } from "./access.ts";
import { isCollection, restoreRows, type Collection } from "./orms.ts";

/** What an object holds, by key. A list or a date is one value, under the key `WHOLE`. */
export type Contents = Map<unknown, unknown>;

/** One way to hold values, such as an array's items or an object's properties. */
export interface Storage<Holder extends object = object> {
  read(holder: Holder): Contents;
  /** Makes `holder`, which holds `now`, hold `wanted`. */
  put(holder: Holder, wanted: Contents, now: Contents): void;
  /** Whether two values that `read` gave are the same. */
  isSame(one: unknown, other: unknown): boolean;
  valuesIn(contents: Contents): unknown[];
}

const WHOLE = "";

/** Whether two arrays have the same items. Anything else has to be the same value. */
export function areSameItems(one: unknown, other: unknown): boolean {
  if (!Array.isArray(one) || !Array.isArray(other)) return one === other;
  return one.length === other.length && one.every((item, at) => Object.is(item, other[at]));
}

function itemsIn(contents: Contents): unknown[] {
  const items = contents.get(WHOLE);
  return Array.isArray(items) ? items : [];
}

const AS_ONE_LIST = { isSame: areSameItems, valuesIn: itemsIn };
const BY_KEY = { isSame: Object.is, valuesIn: (contents: Contents) => [...contents.values()] };

/** Puts entries back one by one. Those that are right already are not touched. */
function putEach(
  wanted: Contents,
  now: Contents,
  set: (key: unknown, value: unknown) => void,
  remove: (key: unknown) => void,
): void {
  for (const key of now.keys()) if (!wanted.has(key)) remove(key);
  for (const [key, value] of wanted) if (!now.has(key) || !Object.is(now.get(key), value)) set(key, value);
}

/** The same for a Map or a Set, where an entry that was deleted must get its old position back. */
function putInOrder(...[wanted, now, set, remove]: Parameters<typeof putEach>): void {
  const kept = [...now.keys()].filter((key) => wanted.has(key));
  if (areSameItems(kept, [...wanted.keys()].slice(0, kept.length))) return putEach(wanted, now, set, remove);
  for (const key of now.keys()) remove(key);
  for (const [key, value] of wanted) set(key, value);
}

const array: Storage<unknown[]> = {
  read: (items) => new Map([[WHOLE, Array.from(items)]]),
  put(items, wanted) {
    // With its own methods, since MobX and Mongoose track changes there. In parts, since a call takes only so many arguments.
    const old = itemsIn(wanted);
    items.splice(0, items.length);
    for (let at = 0; at < old.length; at += 10_000) items.splice(at, 0, ...old.slice(at, at + 10_000));
  },
  ...AS_ONE_LIST,
};

const collection: Storage<Collection> = {
  read: (rows) => new Map(rows.isInitialized() ? [[WHOLE, rows.getItems()]] : []),
  put: (rows, wanted) => (wanted.has(WHOLE) ? restoreRows(rows, itemsIn(wanted)) : undefined),
  ...AS_ONE_LIST,
};

const map: Storage<Map<unknown, unknown>> = {
  read: (entries) => new Map(entries),
  put(entries, wanted, now) {
    // The `set` of a subclass may convert what it is given, as Mongoose's does.
    const methods = isMap(entries) && entries.constructor.name !== "Map" ? Map.prototype : entries;
    putInOrder(wanted, now, methods.set.bind(entries), methods.delete.bind(entries));
  },
  ...BY_KEY,
};

const set: Storage<Set<unknown>> = {
  read: (items) => new Map(items.entries()),
  put: (items, wanted, now) => putInOrder(wanted, now, items.add.bind(items), items.delete.bind(items)),
  ...BY_KEY,
};

const date: Storage<Date> = {
  read: (time) => new Map([[WHOLE, time.getTime()]]),
  put: (time, wanted) => void time.setTime(Number(wanted.get(WHOLE))),
  ...BY_KEY,
};

/** Own properties that hold a value. They are put back by definition, which runs no setter and no `set` trap. */
export const properties: Storage = {
  read(object) {
    const contents: Contents = new Map();
    for (const key of Reflect.ownKeys(object)) {
      const descriptor = Reflect.getOwnPropertyDescriptor(object, key);
      if (descriptor && "value" in descriptor) contents.set(key, descriptor.value);
    }
    return contents;
  },
  put(object, wanted, now) {
    // The keys are those that `read` gave.
    const define = (key: unknown, value: unknown): boolean =>
      Reflect.defineProperty(object, key as PropertyKey, now.has(key) ? { value } : { ...ORDINARY, value });
    putEach(wanted, now, define, (key) => Reflect.deleteProperty(object, key as PropertyKey));
  },
  ...BY_KEY,
};

const ORDINARY: PropertyDescriptor = { writable: true, enumerable: true, configurable: true };

/** Own enumerable accessors, which is what MobX and MikroORM turn fields into. */
export const fields: Storage = {
  read(object) {
    const contents: Contents = new Map();
    for (const name of Object.keys(object)) {
      const descriptor = Reflect.getOwnPropertyDescriptor(object, name);
      if (!descriptor?.get || !descriptor.set) continue;
      const value = readable(object, name);
      // A getter that makes a new object each time holds none.
      if (!isObject(value) || value === readable(object, name)) contents.set(name, value);
    }
    return contents;
  },
  put(object, wanted, now) {
    const write = (name: unknown, value: unknown): boolean => Reflect.set(object, String(name), value);
    putEach(wanted, now, write, (name) => Reflect.deleteProperty(object, String(name)));
  },
  ...BY_KEY,
};

/** The order in which to put things back. Properties come again at the end, since the other ways run code that sets some. */
export const RESTORING_ORDER: readonly Storage[] = [collection, array, map, set, date, properties, fields, properties];

/** The ways of an object that is no list, map or date. */
export const OF_ORDINARY: readonly Storage[] = [properties, fields];

/** The ways in which an object holds values. */
export function storagesOf(object: object): readonly Storage[] {
  if (Array.isArray(object)) return [array];
  if (isMapLike(object)) return [map];
  if (isSetLike(object)) return [set];
  if (isDate(object)) return [date];
  if (ArrayBuffer.isView(object)) return [];
  return isCollection(object) ? [collection, properties] : OF_ORDINARY;
}

/** Whether two results of a storage's `read` have the same keys and values. */
export function areSame(storage: Storage, one: Contents, other: Contents): boolean {
  if (one.size !== other.size) return false;
  for (const [key, value] of one) if (!other.has(key) || !storage.isSame(value, other.get(key))) return false;
  return true;
}
