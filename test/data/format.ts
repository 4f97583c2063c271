import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { SchemaError } from "parambind";
import { fromData } from "parambind/data";
import { RE2JS } from "re2js";

export const formatSchema = JSON.parse(
  readFileSync(new URL("../../packages/core/src/data/data.schema.json", import.meta.url), "utf8"),
);
const check = new Ajv({ strictRequired: false }).compile(formatSchema);

/** `true`, or what the published JSON Schema says against some data. */
export const fitsFormat = (data) => check(data) || check.errors;

/** Data as a database gives it back, with the keys of each object in another order. */
export const stored = (data) =>
  JSON.parse(JSON.stringify(data), (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
  );

/** A definition of one param, and that of a bean. */
export const defining = (schema, defs?) => ({ parambind: 1, schema, ...(defs && { defs }) });
export const beanData = (params, options = {}) => ({ type: "bean", params, ...options });

/** The linear-time engine, as docs/data.md sets it up. */
export const pattern = (source, flags) => RE2JS.compile(RE2JS.translateRegExp(new RegExp(source, flags)));

/** The message of the `SchemaError` with which `fromData` refuses some data. */
export function refusalOf(data, options?) {
  try {
    fromData(data, options);
  } catch (error) {
    if (error instanceof SchemaError && error.path) return error.message.replace("fromData: ", "");
    throw error;
  }
  return "accepted";
}
