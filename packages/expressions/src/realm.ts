/**
 * Tests for built-in objects that hold for those of any realm. Jest runs code in a realm of its own, as an iframe and
 * `node:vm` do, so there `structuredClone(new Date()) instanceof Date` is false.
 */

/** Whether a value has the tag of a built-in class, and the inner state without which `read` throws. */
function isForeign(value: unknown, tag: string, read: (value: object) => unknown): boolean {
  if (typeof value !== "object" || value === null || Object.prototype.toString.call(value) !== tag) return false;
  try {
    read(value);
    return true;
  } catch {
    return false;
  }
}

function timeOf(date: object): number {
  return Date.prototype.getTime.call(date);
}

/** Whether a value is a `Date`. It is asked of most values, so it makes no closure. */
export function isDate(value: unknown): value is Date {
  return value instanceof Date || isForeign(value, "[object Date]", timeOf);
}

/** Whether a value is a `Map`. */
export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || isForeign(value, "[object Map]", (map) => Map.prototype.has.call(map, 0));
}

/** Whether a value is a `Set`. */
export function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || isForeign(value, "[object Set]", (set) => Set.prototype.has.call(set, 0));
}

/** Whether a value is a `RegExp`. */
export function isRegExp(value: unknown): value is RegExp {
  return (
    value instanceof RegExp ||
    isForeign(value, "[object RegExp]", (pattern) => Reflect.get(RegExp.prototype, "source", pattern))
  );
}

/** Whether a value is a `Uint8Array`, as a `Buffer` is. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === "[object Uint8Array]";
}

/** Whether a value is a web `File` or `Blob`. It goes by the tag, since other realms and jsdom have their own classes. */
export function isBlob(value: unknown): value is Blob {
  const tag = Object.prototype.toString.call(value);
  return tag === "[object File]" || tag === "[object Blob]" || value instanceof Blob;
}

/** Whether a value is an object made by a literal, by `JSON.parse` or with no prototype. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || isObjectPrototype(prototype);
}

/** In every realm, `Object` is the one class that inherits from its own prototype, by way of `Function.prototype`. */
function isObjectPrototype(prototype: object): boolean {
  if (Object.getPrototypeOf(prototype) !== null) return false;
  const type: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  return typeof type === "function" && Object.prototype.isPrototypeOf.call(prototype, type);
}
