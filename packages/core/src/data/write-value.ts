/** From the value of an option to JSON. */
import { isDate, isPlain, isRegExp } from "@parambind/expressions/internal";
import { isFactoryOrSchema, mapValues, tagOf, type Json, type Path } from "./format.ts";

/** Gives `{ code: name }` for what JSON cannot hold, or throws. */
export type Namer = (value: unknown, path: Path) => Json;

/** The JSON that `readValue` reads back as `value`. */
export function writeValue(value: unknown, path: Path, named: Namer): Json {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (typeof value === "bigint") return { bigint: String(value) };
  if (Array.isArray(value)) return Array.from(value, (item, index) => writeValue(item, [...path, index], named));
  if (isRegExp(value)) return { regexp: value.source, flags: value.flags };
  if (isDate(value) && !Number.isNaN(value.getTime())) return { date: value.toISOString() };
  if (!isPlain(value) || isFactoryOrSchema(value)) return named(value, path);
  const given = Object.fromEntries(Object.entries(value).filter(([, inner]) => inner !== undefined));
  const json = mapValues(given, (inner, key) => writeValue(inner, [...path, key], named));
  return tagOf(json) ? { literal: json } : json;
}
