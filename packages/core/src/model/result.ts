import type { MessageParams } from "./failure.ts";
import type { Source } from "./param-options.ts";

/** One thing that is wrong with the input. */
export interface FieldError {
  /** The client's name for it, such as `items[2].qty`; `""` for the input as a whole. */
  readonly field: string;
  /** The same as steps, such as `["items", 2, "qty"]`. */
  readonly path: readonly (string | number)[];
  readonly code: string;
  readonly message: string;
  /** The rule's figures, never the value that was sent. */
  readonly params: MessageParams;
  /** The part of the request that the param was read from, where the input was `sources(…)`. */
  readonly source?: Source;
}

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
  /** There were more errors than `limits.errors`, and binding stopped there. */
  readonly truncated?: true;
}

/** What `validate` returns. */
export type Result<Value> = Valid<Value> | Invalid;

/** The result of valid input under `write: false`, which has no value. */
export interface Checked {
  readonly ok: true;
  readonly value?: undefined;
  readonly warnings: readonly FieldError[];
}

/** What `validate` returns, where `Writes` is its option `write`. */
export type ResultOf<Value, Writes extends boolean> = Writes extends false ? Checked | Invalid : Result<Value>;

/** What `parse` returns, where `Writes` is its option `write`. */
export type Parsed<Value, Writes extends boolean> = Writes extends false ? undefined : Value;
