/** The format of a schema as data. Users store it, so it may gain types and options but never change. */
import { isRecord, ownOf, type Named } from "../model/values.ts";

/** The format's version. */
export const VERSION = 1;

/** Any JSON value. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [name: string]: Json };

/** One param: its `type`, its options and its children, or else a `ref` to one of the `defs`. */
export type ParamData = { readonly [name: string]: Json };

/** A schema as plain JSON. */
export type SchemaData = {
  readonly parambind: typeof VERSION;
  readonly schema: ParamData;
  /** Params by name, for `{ "ref": name }`. */
  readonly defs?: { readonly [name: string]: ParamData };
};

/** What data may name as `{ "code": name }`: functions, classes, factories, custom types and whole schemas. */
export type Code = Readonly<Record<string, unknown>>;

/** Keys and indexes from the top of the data down to one of its values. */
export type Path = readonly (string | number)[];

/** What an argument or an option holds: one param, a list of them, params by name, a param to look up later, or none. */
export type Holding = "param" | "list" | "named" | "later" | "value";

type Holdings = Readonly<Record<string, Holding>>;

/** The arguments of each builder that has any, in order, under their names in `Definition.args`. */
const ARGUMENTS: Readonly<Record<string, Holdings>> = {
  bean: { params: "named" },
  list: { item: "param" },
  tuple: { items: "list" },
  map: { value: "param" },
  union: { by: "value", variants: "named" },
  firstOf: { choices: "list" },
  json: { schema: "param" },
  lazy: { schema: "later" },
  enum: { values: "value" },
  literal: { value: "value" },
  from: { schema: "value" },
};

/** The options, of whatever type, that hold a param. */
const PARAM_OPTIONS: Holdings = { key: "param", otherwise: "param" };

/** The argument whose keys `order` lists. */
export const ORDERED: readonly string[] = ["params", "variants", "values"];

/** The arguments that a type's builder takes before its options. */
export function argumentsOf(type: unknown): Holdings {
  return (typeof type === "string" && Object.hasOwn(ARGUMENTS, type) && ARGUMENTS[type]) || {};
}

/** What the argument or option `key` holds in a param of a type. */
export function holdingOf(type: unknown, key: string): Holding {
  // Both tables hold nothing else.
  return (ownOf(argumentsOf(type), key) ?? ownOf(PARAM_OPTIONS, key) ?? "value") as Holding;
}

/** A bean's option `type` is `class` in data, where `type` is taken. */
export const CLASS_KEY = "class";

/** An object with the same keys, in the same order, and other values. */
export function mapValues<From, To>(
  object: Readonly<Record<string, From>>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
}

/** The key that marks an object as standing for something else, as in `{ "date": "…" }`, if it is one. */
export function tagOf(object: Readonly<Named>): "regexp" | "bigint" | "date" | "code" | "literal" | undefined {
  const keys = Object.keys(object).sort().join();
  if (keys === "literal") return keys;
  const tag = keys === "flags,regexp" ? "regexp" : keys;
  const isTag = tag === "regexp" || tag === "bigint" || tag === "date" || tag === "code";
  return isTag && typeof object[tag] === "string" ? tag : undefined;
}

/** These are code, though they may be plain objects. Another library's schema counts too. */
export function isFactoryOrSchema(value: unknown): boolean {
  return isRecord(value) && ("~factory" in value || "~standard" in value);
}
