/** Converts an argument that is one query or path param. */
import { BadRequestException } from "@nestjs/common";
import { p, validate, type Schema } from "@parambind/core";

interface Primitive {
  readonly param: Schema;
  /** What Nest's own `Parse…Pipe` calls it. */
  readonly expected: string;
  /** What `ValidationPipe` makes of it. */
  coerce(value: unknown): unknown;
}

const PRIMITIVES = new Map<unknown, Primitive>([
  [Number, { param: p.number(), expected: "numeric string", coerce: Number }],
  [Boolean, { param: p.boolean(), expected: "boolean string", coerce: (value) => value === true || value === "true" }],
  [String, { param: p.string(), expected: "string", coerce: String }],
]);

/** The value as a number, a boolean or a string, exactly or else as Nest guesses. For any other `type` it stays. */
export function convertSingle(value: unknown, type: unknown, isExact: boolean): unknown {
  const primitive = PRIMITIVES.get(type);
  if (primitive === undefined || value == null) return value;
  if (!isExact) return primitive.coerce(value);
  const result = validate(value, primitive.param);
  if (result.ok) return result.value;
  throw new BadRequestException(`Validation failed (${primitive.expected} is expected)`);
}
