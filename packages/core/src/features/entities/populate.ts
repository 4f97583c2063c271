/** Writes bound values into an object. */
import { isPlain } from "@parambind/expressions/internal";
import type { Named } from "../../model/values.ts";
import { assign, attributeOf, descriptorOf, hasSetter, isInherited, isMapLike, isSetLike } from "./access.ts";
import { isKeyedList, isUnmentioned, nestingAt, receiverOf, type Nesting } from "./nesting.ts";
import { relatedAt } from "./orms.ts";

/** How `populate` writes. */
export interface Writer {
  write(target: object, name: string, value: unknown): void;
  /** The writer for `receiver`, the object under an attribute, into which `bound` goes. */
  into(name: string, outer: Nesting, inner: Nesting, receiver: object, bound: Named): Writer;
  /** The object to write into where `parent` gets a new one, such as `blank`. */
  newObject(parent: object, name: string, blank: object): object;
  /** A copy to write into in the place of a stored object, if one can be made. */
  copyOf(stored: object): object | undefined;
}

/** For a new object, where nothing has to be undone. */
export const DIRECTLY: Writer = {
  write: assign,
  into: () => DIRECTLY,
  newObject: (_parent, _name, blank) => blank,
  copyOf: copyOfData,
};

/** A shallow copy of a plain object or Map. An instance of a class cannot be copied safely, and gives `undefined`. */
export function copyOfData(value: unknown): object | undefined {
  if (isMapLike(value)) return value.constructor.name === "Map" ? new Map(value) : undefined;
  if (!isPlain(value)) return undefined;
  const isData = (key: string | symbol): boolean => {
    const descriptor = Reflect.getOwnPropertyDescriptor(value, key);
    return descriptor?.enumerable === true && "value" in descriptor;
  };
  return Reflect.ownKeys(value).every(isData)
    ? Object.setPrototypeOf({ ...value }, Object.getPrototypeOf(value))
    : undefined;
}

/**
 * Writes each bound value once. An ORM learns of a change to a JSON column only when its setter gets an object that
 * differs from the old one, so plain data behind a setter is copied first. So is data that a prototype shares.
 * Where `target` is such a copy, `original` is the object that checks and transforms have seen in its place.
 */
export function populate<Target extends object>(
  target: Target,
  bound: Named,
  nesting: Nesting,
  writer: Writer,
  original?: object,
): Target {
  for (const name of Object.keys(bound)) {
    const value = bound[name];
    const inner = nestingAt(nesting, name, value);
    if (inner === undefined || !isPlain(value)) {
      const staysSet = Array.isArray(value) && isKeyedList(nesting, name) && isSetLike(attributeOf(target, name));
      writer.write(target, name, staysSet ? new Set(value) : value);
      continue;
    }
    if (isUnmentioned(inner, value)) continue;
    const stored = relatedAt(target, name);
    const found = receiverOf(inner, stored, value);
    const isKept = found !== null && found === stored;
    if (isKept && Object.keys(value).length === 0) continue;
    let receiver = found;
    if (found !== null) {
      const needsCopy = isKept && (original !== undefined || hasSetter(target, name) || isInherited(target, name));
      const copy = needsCopy ? writer.copyOf(found) : undefined;
      receiver = isKept ? (copy ?? found) : writer.newObject(original ?? target, name, found);
      populate(receiver, value, inner, writer.into(name, nesting, inner, receiver, value), copy ? found : undefined);
    }
    // A getter may have handed out a copy. Setting a field to what it holds does nothing, but a proxy may note it.
    const field = descriptorOf(target, name);
    if (relatedAt(target, name) !== receiver || (field?.writable && field.value === receiver))
      writer.write(target, name, receiver);
  }
  return target;
}
