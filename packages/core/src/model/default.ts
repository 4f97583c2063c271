import { immediate, isDate, isMap, isPlain, isSet } from "@parambind/expressions/internal";
import { isBlob } from "./blob.ts";
import { SchemaError } from "./schema-error.ts";

function copyOf(value: unknown, owner: string): unknown {
  if (typeof value !== "object" || value === null || isBlob(value)) return value;
  const copy = (inner: unknown): unknown => copyOf(inner, owner);
  if (Array.isArray(value)) return value.map(copy);
  if (isPlain(value)) return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copy(inner)]));
  if (isDate(value)) return new Date(value);
  if (isSet(value)) return new Set([...value].map(copy));
  if (isMap(value)) return new Map([...value].map(([key, inner]) => [key, copy(inner)]));
  if (Object.isFrozen(value)) return value;
  throw new SchemaError(`${owner}: "default" holds an object that cannot be copied for each result. Give a function.`);
}

/** A `default` as the schema keeps it: a copy, so that later changes to the original do not reach it. */
export function keptDefault(given: unknown, owner: string): unknown {
  return copyOf(given, owner);
}

function promisedDefault(): Error {
  return new SchemaError('A "default" returned a promise, and no call waits for one. Use a transform on its bean.');
}

/** The value of a `default` for one result, shared with no other. */
export function freshDefault(kept: unknown): unknown {
  return typeof kept === "function" ? immediate(kept(), promisedDefault) : copyOf(kept, "A param");
}
