/** Questions about any value, whoever made it. */
import { isPlain } from "@parambind/expressions/internal";
import { IS_COPY, IS_SMALL } from "./build.ts";
import { indexOf } from "./key-path.ts";

/** An object that holds named values. */
export type Named = Record<string, unknown>;

/** Whether text that is not empty starts with a character from "!" to "~". */
function startsVisibly(text: string): boolean {
  return (text.charCodeAt(0) - 33) >>> 0 < 94;
}

/** Whether text is empty or all whitespace. */
export function isBlankText(text: string): boolean {
  return text.length === 0 || (!startsVisibly(text) && text.trim() === "");
}

/** Whether a value is such text. */
export function isBlank(value: unknown): value is string {
  return typeof value === "string" && isBlankText(value);
}

/** Whether a value holds named values: a plain object or a class's instance, but no array, date or file. */
export function isRecord(value: unknown): value is Named {
  // The tag comes first, since it is quicker to get than the prototype.
  return Object.prototype.toString.call(value) === "[object Object]" || isPlain(value);
}

/** An object's own property. `Object.hasOwn` would cost a further call. */
export function ownOf(object: object, name: string): unknown {
  // The cast is safe for any object: only its own properties are read.
  return Object.prototype.hasOwnProperty.call(object, name) ? (object as Named)[name] : undefined;
}

/**
 * Whether a name is an index above 9. For `{ "1000": 1 }` V8 would make room for all the indexes below it, and so turn 10
 * bytes of a request into 12 kB.
 */
export function isHighIndex(name: string): boolean {
  return name.charCodeAt(0) <= 0x39 && indexOf(name) > 9;
}

/** Sets a property under a name that the client chose. */
export function setOwn(object: Named, name: string, value: unknown): void {
  // An index that has once been read-only makes V8 keep all of the object's indexes in a table.
  if (!IS_COPY && isHighIndex(name)) Object.defineProperty(object, name, { configurable: true });
  // Assigning "__proto__" would set the prototype, and assigning "toString" throws where Object.prototype is frozen.
  else if (!(name in Object.prototype)) return void (object[name] = value);
  Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
}

/** `Object.fromEntries`, for names that the client chose. */
export function objectOf(entries: readonly (readonly [name: string, value: unknown])[]): Named {
  if (IS_SMALL) return Object.fromEntries(entries);
  const object: Named = {};
  for (const entry of entries) setOwn(object, entry[0], entry[1]);
  return object;
}

/** Text as it is, and a JSON number or boolean as the text that was sent: "7" for 7. Anything else gives `undefined`. */
export function sentText(sent: unknown): string | undefined {
  // Past 2^53 the JSON parser may have rounded a number, so its text is not what was sent.
  const isExact = typeof sent === "number" && Math.abs(sent) <= Number.MAX_SAFE_INTEGER;
  return typeof sent === "string" || typeof sent === "boolean" || isExact ? String(sent) : undefined;
}

/** A copy of `defaults` with each of `given` in it that is not `undefined`. */
export function overlaid<Values extends object>(defaults: Values, given: Partial<Values>): Values {
  const values = { ...defaults };
  for (const name in given) {
    const value = given[name];
    if (value !== undefined && Object.prototype.hasOwnProperty.call(given, name)) values[name] = value;
  }
  return values;
}

/** An object's attribute, through any getter. What it merely inherits from `Object.prototype` does not count. */
export function attributeOf(object: object, name: string): unknown {
  const value: unknown = Reflect.get(object, name);
  const isInherited = name in Object.prototype && value === Reflect.get(Object.prototype, name);
  return isInherited && !Object.hasOwn(object, name) ? undefined : value;
}

/** The attribute at a path. Under a null object it is null: `country.id` of `{ country: null }`. */
export function attributeAt(object: unknown, path: readonly string[]): unknown {
  return path.reduce((value, step) => (value == null ? value : attributeOf(Object(value), step)), object);
}
