import type { FieldError } from "../messages/field-error.ts";

/** The result of valid input. */
export interface Valid<Value> {
  readonly ok: true;
  readonly value: Value;
  readonly warnings: readonly FieldError[];
}

/** The result of input that is not valid. */
export interface Invalid {
  readonly ok: false;
  readonly errors: readonly FieldError[];
  readonly warnings: readonly FieldError[];
  /** The HTTP status to answer with. */
  readonly status: number;
}

/** What `validate` returns. */
export type Result<Value> = Valid<Value> | Invalid;
