/** Describes the values that are never checked: a param's `default`, and a class's initial values. */
import type { Definition } from "../model/definition.ts";
import type { JsonSchema } from "../model/scalar.ts";
import { fits } from "./fits.ts";
import { anyOf, orNull } from "./keywords.ts";
import { jsonOf } from "./part-json.ts";
import { unbind } from "./unbind.ts";

function jsonText(value: unknown): string {
  return JSON.stringify(value, (_key, part: unknown) => (typeof part === "bigint" ? String(part) : part));
}

/** `schema`, widened to a value that may stand in for what the param gives. A function is taken to give one that fits. */
export function widenedTo(schema: JsonSchema, param: Definition, value: unknown): JsonSchema {
  if (value === undefined || typeof value === "function" || fits(param, value, "sure")) return schema;
  if (value === null) return orNull(schema, true);
  return param.options.sensitive ? {} : anyOf([schema, { const: JSON.parse(jsonText(value)) }]);
}

/** A param's `default` as a client would send it, or `undefined` where it could not, or must not be shown. */
export function sentDefault(param: Definition): unknown {
  const { default: value } = param.options;
  if (typeof value === "function" || !fits(param, value, "sure")) return undefined;
  // A client does send a transient param, though no value holds one.
  const part = unbind({ ...param, options: { ...param.options, transient: false } }, value, []);
  return part && jsonOf(part, []);
}
