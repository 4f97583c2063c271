import { validate } from "parambind";
import type { Scalar } from "../model/scalar.ts";

type Param = Parameters<typeof validate>[1];

/** `{ value }` where a param accepts what is sent, and otherwise the code of its first error. */
export function verdict(sent: unknown, param: Param): unknown {
  const result = validate(sent, param);
  return result.ok ? { value: result.value } : result.errors[0]?.code;
}

/** What the OpenAPI and form writers see of a scalar param. */
export function formOf(param: Param): Scalar {
  const { type } = param["~definition"];
  if (type.kind !== "scalar") throw new Error(`Expected a scalar, not a ${type.kind}.`);
  return type;
}
