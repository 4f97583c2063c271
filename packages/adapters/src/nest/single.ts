/** Converts an argument that is one query or path param. */
import { BadRequestException } from "@nestjs/common";
import { p, validate, type Schema } from "@parambind/core";

/** Each type's param, and what Nest's own `Parse…Pipe` calls it. */
const TYPES = new Map<unknown, readonly [Schema, string]>([
  [Number, [p.number(), "numeric string"]],
  [Boolean, [p.boolean(), "boolean string"]],
  [String, [p.string(), "string"]],
]);

/** The value as a number, a boolean or a string. For any other `type` it stays as it is. */
export function convertSingle(value: unknown, type: unknown): unknown {
  const [param, expected] = TYPES.get(type) ?? [];
  if (param === undefined || value == null) return value;
  const result = validate(value, param);
  if (result.ok) return result.value;
  throw new BadRequestException(`Validation failed (${expected} is expected)`);
}
