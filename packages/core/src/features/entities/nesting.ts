/** Which nested objects an update writes into, and when it replaces one. */
import { isDate, isPlain } from "@parambind/expressions/internal";
import {
  containerOf,
  unwrapped,
  type Attributes,
  type BeanType,
  type Definition,
  type Member,
} from "../../model/definition.ts";
import { indexOf } from "../../model/key-path.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { isBlank, type Named } from "../../model/values.ts";
import { attributeOf, isObject, isSetLike } from "./access.ts";
import { isPlaceholder } from "./orms.ts";

/** An object that is populated attribute by attribute: a bean's, or one on the way to dotted attributes. */
export interface Nesting {
  readonly bean: BeanType;
  readonly attributes: Attributes;
  /** It is part of a factory's object, so a nested bean with a `type` gives no instance of its own. */
  readonly update: boolean;
}

/** The nesting of a bean's own attributes. */
export function nestingOf(bean: BeanType, update: boolean): Nesting {
  return { bean, attributes: bean.attributes, update };
}

/** The param that fills an attribute whole. */
export function memberAt({ bean, attributes }: Nesting, name: string): Member | undefined {
  const attribute = attributes.get(name);
  return typeof attribute === "number" ? bean.members[attribute] : undefined;
}

/** Whether a `transient` param fills the attribute, which is then never written. */
export function isTransient(nesting: Nesting, name: string): boolean {
  return memberAt(nesting, name)?.definition.options.transient === true;
}

/** Whether an attribute is filled by a list with `matchBy`. */
export function isKeyedList(nesting: Nesting, name: string): boolean {
  const member = memberAt(nesting, name);
  return member !== undefined && containerOf(unwrapped(member.definition))?.matchBy !== undefined;
}

/** What stands before the names of the params of `inner`, which is under the attribute `name`: `"address."`, or nothing. */
export function paramsPrefix(outer: Nesting, name: string, inner: Nesting): string {
  const member = memberAt(outer, name);
  return member && !inner.bean.inline ? `${member.name}.` : "";
}

function mergedBean(definition: Definition, update: boolean): BeanType | undefined {
  const { type, options } = unwrapped(definition);
  if (options.transform) return undefined;
  return type.kind === "bean" && !type.factory && (update || !type.class) ? type : undefined;
}

/** The nesting under an attribute, or `undefined` where its value replaces the old one whole. */
export function nestingAt({ bean, attributes, update }: Nesting, name: string, value: unknown): Nesting | undefined {
  const attribute = isPlain(value) ? attributes.get(name) : undefined;
  if (attribute === undefined) return undefined;
  if (typeof attribute !== "number") return { bean, attributes: attribute, update };
  const member = bean.members[attribute];
  const inner = member && mergedBean(member.definition, update);
  return inner && nestingOf(inner, update);
}

/** Whether it is an inline bean of an update with nothing bound, which is there though the client never named it. */
export function isUnmentioned(nesting: Nesting, bound: Named): boolean {
  if (!nesting.update || !nesting.bean.inline) return false;
  return Object.entries(bound).every(([name, value]) => {
    const inner = nestingAt(nesting, name, value);
    return inner !== undefined && isPlain(value) && isUnmentioned(inner, value);
  });
}

/** The attributes in `bound`, less those of such inline beans. To read one of those might load a lazy relation. */
export function mentionedIn(nesting: Nesting, bound: Named): string[] {
  return Object.keys(bound).filter((name) => {
    const value = bound[name];
    const inner = isPlain(value) && nestingAt(nesting, name, value);
    return !inner || !isUnmentioned(inner, value);
  });
}

/** The keys of a nested object that were bound. */
function boundKeys(nesting: Nesting, bound: Named): string[] {
  return Object.keys(bound).filter((name) => {
    const member = memberAt(nesting, name);
    return member && (member.definition.options.reference ?? (name === "id" || name === "_id"));
  });
}

/** The text of a key that is a single value. */
function textOf(key: unknown): string | undefined {
  if (key == null || Array.isArray(key) || isPlain(key)) return undefined;
  try {
    const text = String(key);
    return text.startsWith("[object ") ? undefined : text;
  } catch {
    // An instance with an attribute named "toString" has no text.
    return undefined;
  }
}

/** A stored key may be of another type than the bound one: an ObjectId beside text, a bigint beside a number. */
function isSameKey(stored: unknown, bound: unknown): boolean {
  if (isDate(stored) && isDate(bound)) return stored.getTime() === bound.getTime();
  if (stored === bound) return true;
  if (Array.isArray(stored) && Array.isArray(bound))
    return stored.length === bound.length && bound.every((part, at) => isSameKey(stored[at], part));
  const text = textOf(bound);
  return text !== undefined && text === textOf(stored);
}

/** Whether a bound value says more than an untouched part of a form does. */
function saysSomething(value: unknown): boolean {
  if (Array.isArray(value) || isPlain(value)) return Object.keys(value).length > 0;
  return value != null && value !== false && !isBlank(value);
}

/** A bound attribute that a stored array, Set or date has no place for. As a property of one it would never be saved. */
function misfitIn(stored: object, bound: Named): string | undefined {
  const isArray = Array.isArray(stored);
  if (!isArray && !isSetLike(stored) && !isDate(stored)) return undefined;
  return Object.keys(bound).find((name) => !(name in stored) && !(isArray && indexOf(name) >= 0));
}

/** The object that bound values go into: the stored one, a new one if its key changes, or `null` for a null key. */
export function receiverOf(nesting: Nesting, stored: unknown, bound: Named): object | null {
  const keys = boundKeys(nesting, bound);
  if (keys.length > 0 && keys.every((key) => bound[key] === null)) {
    // Where no stored key is cleared, an empty key beside other values is that of a new record.
    const clears = isObject(stored) && keys.some((key) => attributeOf(stored, key) != null);
    if (clears || !Object.values(bound).some(saysSomething)) return null;
  }
  const isKept = isObject(stored) && keys.every((key) => isSameKey(attributeOf(stored, key), bound[key]));
  const misfit = isKept ? misfitIn(stored, bound) : undefined;
  if (misfit !== undefined) {
    // PHP stores an empty object as `[]`, which can be replaced with nothing lost.
    if (!Array.isArray(stored) || stored.length > 0)
      throw new SchemaError(`"${misfit}" would go into a stored list or date, and would not be saved.`);
  } else if (isKept && !isPlaceholder(stored)) return stored;
  else if (isKept && keys.length === 0) {
    const names = Object.keys(bound);
    if (names.length === 0) return stored;
    throw new SchemaError(
      `"${names[0]}" belongs to a relation that was not loaded, and would not be saved. Have the factory load it.`,
    );
  }
  const { bean, attributes } = nesting;
  return bean.class && attributes === bean.attributes ? new bean.class() : {};
}
