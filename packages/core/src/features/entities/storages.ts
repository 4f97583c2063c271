/** The ways in which an object holds values, each with how they are read and put back. */
import { isDate, isMap } from "@parambind/expressions/internal";
import { isMapLike, isObject, isSetLike, readable } from "./access.ts";
import { areSameItems, Contents, type Entries, type Storage } from "./contents.ts";
import { isCollection, restoreRows, type Collection } from "./orms.ts";

/** The keys of a list or a date, which is one value. */
const WHOLE = [""];

function itemsIn(entries: Entries): unknown[] {
  const [items] = entries.values();
  return Array.isArray(items) ? items : [];
}

/** Puts entries back one by one. Those that are right already are not touched. */
function putEach(
  wanted: Entries,
  now: Entries,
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
  isList: true,
  read: (items) => new Contents(array, WHOLE, [Array.from(items)]),
  put(items, wanted) {
    // With its own methods, since MobX and Mongoose track changes there. In parts, since a call takes only so many arguments.
    const old = itemsIn(wanted);
    items.splice(0, items.length);
    for (let at = 0; at < old.length; at += 10_000) items.splice(at, 0, ...old.slice(at, at + 10_000));
  },
};

const collection: Storage<Collection> = {
  isList: true,
  read: (rows) =>
    rows.isInitialized() ? new Contents(collection, WHOLE, [rows.getItems()]) : new Contents(collection, [], []),
  put: (rows, wanted) => (wanted.size > 0 ? restoreRows(rows, itemsIn(wanted)) : undefined),
};

const map: Storage<Map<unknown, unknown>> = {
  read: (entries) => Contents.of(map, new Map(entries)),
  put(entries, wanted, now) {
    // The `set` of a subclass may convert what it is given, as Mongoose's does.
    const methods = isMap(entries) && entries.constructor.name !== "Map" ? Map.prototype : entries;
    putInOrder(wanted, now, methods.set.bind(entries), methods.delete.bind(entries));
  },
};

const set: Storage<Set<unknown>> = {
  read: (items) => Contents.of(set, new Map(items.entries())),
  put: (items, wanted, now) => putInOrder(wanted, now, items.add.bind(items), items.delete.bind(items)),
};

const date: Storage<Date> = {
  read: (time) => new Contents(date, WHOLE, [time.getTime()]),
  put: (time, wanted) => void time.setTime(Number(...wanted.values())),
};

/** Own properties that hold a value. They are put back by definition, which runs no setter and no `set` trap. */
const properties: Storage = {
  read: (object) => propertiesAmong(Reflect.ownKeys(object), object),
  put(object, wanted, now) {
    // The keys are those that `read` gave.
    const define = (key: unknown, value: unknown): boolean =>
      Reflect.defineProperty(object, key as PropertyKey, now.has(key) ? { value } : { ...ORDINARY, value });
    putEach(wanted, now, define, (key) => Reflect.deleteProperty(object, key as PropertyKey));
  },
};

function propertiesAmong(keys: readonly PropertyKey[], object: object): Contents {
  const values = keys.map((key) => {
    const descriptor = Reflect.getOwnPropertyDescriptor(object, key);
    return descriptor?.writable === undefined ? NO_VALUE : descriptor.value;
  });
  if (!values.includes(NO_VALUE)) return new Contents(properties, keys, values);
  const holdsValue = (_: unknown, position: number): boolean => values[position] !== NO_VALUE;
  return new Contents(properties, keys.filter(holdsValue), values.filter(holdsValue));
}

const NO_VALUE = Symbol("no value");
const ORDINARY: PropertyDescriptor = { writable: true, enumerable: true, configurable: true };

/** Own enumerable accessors, which is what MobX and MikroORM turn fields into. */
const fields: Storage = {
  read(object) {
    const entries: Entries = new Map();
    for (const name of Object.keys(object)) {
      const descriptor = Reflect.getOwnPropertyDescriptor(object, name);
      if (!descriptor?.get || !descriptor.set) continue;
      const value = readable(object, name);
      // A getter that makes a new object each time holds none.
      if (!isObject(value) || value === readable(object, name)) entries.set(name, value);
    }
    return Contents.of(fields, entries);
  },
  put(object, wanted, now) {
    const write = (name: unknown, value: unknown): boolean => Reflect.set(object, String(name), value);
    putEach(wanted, now, write, (name) => Reflect.deleteProperty(object, String(name)));
  },
};

/** The order in which to put things back. Properties come again at the end, since the other ways run code that sets some. */
export const RESTORING_ORDER: readonly Storage[] = [collection, array, map, set, date, properties, fields, properties];

/** Whether putting it back calls an object's setters or a collection's methods. */
export function runsCodeWhenPut({ storage, keys }: Contents): boolean {
  return (storage === fields || storage === collection) && keys.length > 0;
}

const NO_FIELDS = /* @__PURE__ */ new Contents(fields, [], []);

/** Reads all that an object holds, in each of its storages. */
export function heldBy(object: object): readonly Contents[] {
  if (Array.isArray(object)) return [array.read(object)];
  if (isMapLike(object)) return [map.read(object)];
  if (isSetLike(object)) return [set.read(object)];
  if (isDate(object)) return [date.read(object)];
  if (ArrayBuffer.isView(object)) return [];
  if (isCollection(object)) return [collection.read(object), properties.read(object)];
  const keys = Reflect.ownKeys(object);
  const own = propertiesAmong(keys, object);
  return [own, own.keys.length < keys.length ? fields.read(object) : NO_FIELDS];
}
