/** Reads and writes one attribute of a stored object, be it a property, an accessor or a Map's entry. */
import { abandon, isThenable } from "@parambind/expressions/internal";
import { attributeOf as propertyOf } from "../../model/values.ts";

/** Whether it is an object of any kind, arrays included. */
export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function tagOf(value: unknown): unknown {
  return isObject(value) && Symbol.toStringTag in value ? value[Symbol.toStringTag] : undefined;
}

/** Whether it is a `Map`, or says that it is one, as MobX's does. */
export function isMapLike(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || tagOf(value) === "Map";
}

/** The same for a `Set`. */
export function isSetLike(value: unknown): value is Set<unknown> {
  return value instanceof Set || tagOf(value) === "Set";
}

/** An object's property, or a Map's entry. */
export function attributeOf(object: object, name: string): unknown {
  return isMapLike(object) ? object.get(name) : propertyOf(object, name);
}

/** An attribute's value, or `undefined` where its getter refuses to give one before it is set. */
export function readable(object: object, name: string): unknown {
  try {
    return attributeOf(object, name);
  } catch {
    return undefined;
  }
}

/** Whether an object has the property, own or inherited, or a Map the entry. */
export function hasAttribute(object: object, name: string): boolean {
  return isMapLike(object) ? object.has(name) : name in object;
}

/** Sets an attribute by assignment, which runs setters and throws on a read-only one. */
export function assign(object: object, name: string, value: unknown): void {
  if (isMapLike(object)) object.set(name, value);
  // Any object takes any name; whether it may is for the assignment to say.
  else (object as Record<string, unknown>)[name] = value;
}

/** Deletes an object's property, or a Map's entry. */
export function remove(object: object, name: string): void {
  if (isMapLike(object)) object.delete(name);
  else Reflect.deleteProperty(object, name);
}

/** The descriptor of a property, own or inherited. */
export function descriptorOf(object: object, name: PropertyKey): PropertyDescriptor | undefined {
  for (let link: object | null = object; link !== null; link = Reflect.getPrototypeOf(link)) {
    const descriptor = Reflect.getOwnPropertyDescriptor(link, name);
    if (descriptor) return descriptor;
  }
  return undefined;
}

/** Whether the attribute's value lies on a prototype, where other objects share it. */
export function isInherited(object: object, name: string): boolean {
  return !isMapLike(object) && !Object.hasOwn(object, name) && descriptorOf(object, name)?.value !== undefined;
}

/** Whether writing the attribute runs the object's own code: a setter, or the `set` of a Map such as Mongoose's. */
export function hasSetter(object: object, name: string): boolean {
  if (isMapLike(object)) return object.constructor.name !== "Map";
  return descriptorOf(object, name)?.set !== undefined;
}

const privateGetters = new WeakMap<object, boolean>();

/**
 * Whether a getter keeps its state where no property shows it: in a `#private` field, a WeakMap or a closure. It is run
 * on an object that stops it at the first property that it asks for, so a lazy relation loads nothing.
 */
export function isPrivate(getter: () => unknown): boolean {
  const known = privateGetters.get(getter);
  if (known !== undefined) return known;
  let asksForProperty = false;
  const stop = (): never => {
    asksForProperty = true;
    throw new Error("This object has no properties.");
  };
  try {
    const value: unknown = Reflect.apply(getter, new Proxy({}, new Proxy({}, { get: stop })), []);
    if (isThenable(value)) abandon(value);
  } catch {
    // Either it was stopped, or it missed its private field.
  }
  privateGetters.set(getter, !asksForProperty);
  return !asksForProperty;
}

/** Finds objects' getters that read private state. The rows of a list share a prototype, which is searched once. */
export class PrivateGetters {
  private readonly ofPrototypes = new Map<object, readonly string[]>();

  /** Their names. */
  of(object: object): readonly string[] {
    return Array.isArray(object) || isMapLike(object) ? [] : this.search(object);
  }

  private search(object: object): readonly string[] {
    const own = Object.getOwnPropertyNames(object).filter((name) => {
      const getter = Reflect.getOwnPropertyDescriptor(object, name)?.get;
      return getter !== undefined && !(name in Object.prototype) && isPrivate(getter);
    });
    const prototype = Reflect.getPrototypeOf(object);
    if (prototype === null) return own;
    let inherited = this.ofPrototypes.get(prototype);
    if (inherited === undefined) this.ofPrototypes.set(prototype, (inherited = this.search(prototype)));
    return own.concat(inherited.filter((name) => !Object.hasOwn(object, name)));
  }
}
