import type { Limits, Schema } from "@parambind/core";
import { fieldName, paramsAt, splitKey } from "@parambind/core/internal";
import type { Body } from "./body.ts";

type Path = readonly (string | number)[];

/** No form has a longer name, and each value under one would have to spell it out again. */
const longestKey = 200;

/** The text that a client sent for each declared field, to put back in a form: less files and `sensitive` params. */
export function sentFields(
  schema: Schema,
  limits: Limits,
  query: string,
  body: Body | undefined,
): Record<string, string[]> {
  const fields = new Map<string, string[]>();
  let room = limits.keys;
  const add = (key: string, text: string): void => {
    if (room-- <= 0) return;
    const { field, sensitive, params } = paramsAt(schema, key);
    // What the schema does not declare may be a secret too, such as a CSRF token.
    if (sensitive || params.length === 0) return;
    const texts = fields.get(field) ?? [];
    fields.set(field, texts);
    texts.push(text);
  };
  const addNested = (path: Path, value: unknown): void => {
    if (room <= 0 || path.length > limits.depth) return;
    if (isText(value)) add(fieldName(path), String(value));
    else if (Array.isArray(value)) value.forEach((item, at) => addNested(isText(item) ? path : [...path, at], item));
    else if (isData(value)) {
      for (const [key, inner] of Object.entries(value)) {
        if (key.length <= longestKey) addNested(path.length === 0 ? splitKey(key) : [...path, key], inner);
      }
    }
  };

  for (const [key, text] of new URLSearchParams(query)) {
    if (!body || namesQuery(schema, key)) add(key, text);
  }
  if (body && "form" in body) for (const [key, text] of new URLSearchParams(body.form)) add(key, text);
  else if (typeof body?.value === "object") addNested([], body.value);
  return Object.fromEntries(fields);
}

function namesQuery(schema: Schema, key: string): boolean {
  return paramsAt(schema, key).params.some(({ options }) => [options.source].flat().includes("query"));
}

function isText(value: unknown): value is string | number | boolean {
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean";
}

/** What a parser made, and so neither a file nor the stand-in for one. */
function isData(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}
