/** Describes the values that are never checked: a param's `default`, and a class's initial values. */
import type { Definition } from "../model/definition.ts";
import { passesRules } from "../model/rules.ts";
import type { JsonSchema } from "../model/scalar.ts";
import { anyOf, orNull } from "./keywords.ts";

function jsonText(value: unknown): string {
  return JSON.stringify(value, (_key, part: unknown) => (typeof part === "bigint" ? String(part) : part));
}

/** Whether a param is sure to have given `value` itself, had it been sent. */
function fits({ form, options }: Definition, value: unknown): boolean {
  if (value == null || typeof value === "function" || options.transform) return false;
  if (form.kind === "list") {
    if (!Array.isArray(value) || value.length < form.minItems || value.length > (form.maxItems ?? Infinity))
      return false;
    const isUnique = !form.unique || new Set(value.map(jsonText)).size === value.length;
    return isUnique && value.every((item) => fits(form.item, item));
  }
  if (form.kind !== "scalar") return false;
  const converted = form.convert(value);
  return jsonText(converted) === jsonText(value) && passesRules(form, converted);
}

/** `schema`, widened to a value that may stand in for what the param gives. A function is taken to give one that fits. */
export function withFallback(schema: JsonSchema, param: Definition, value: unknown): JsonSchema {
  if (value === undefined || typeof value === "function" || fits(param, value)) return schema;
  if (value === null) return orNull(schema, true);
  return param.options.sensitive ? {} : anyOf([schema, { const: JSON.parse(jsonText(value)) }]);
}

function asSent({ form }: Definition, value: unknown): unknown {
  if (form.kind === "list" && Array.isArray(value)) return value.map((item) => asSent(form.item, item));
  const isText = typeof value !== "number" && typeof value !== "boolean";
  return form.kind === "scalar" && isText ? form.toText(value) : value;
}

/** A param's `default` as a client would send it, or `undefined` where it could not, or must not be shown. */
export function sentDefault(param: Definition): unknown {
  const { default: value, sensitive } = param.options;
  return !sensitive && fits(param, value) ? asSent(param, value) : undefined;
}
