import type { FieldError } from "@parambind/core";
import { DEFAULT_LIMITS } from "@parambind/core/internal";

/** An error that names a field of the schema, with its message, takes about a fifth of this. */
const BYTES_PER_ERROR = 500;

const encoder = new TextEncoder();

/**
 * The first of these errors that are worth sending, where `most` is the limit on their number. The client chooses a
 * map's keys and each error repeats them, so a request of 200 bytes could otherwise have an answer of megabytes.
 */
export function withinSize(errors: readonly FieldError[], most: number): readonly FieldError[] {
  if (errors.length <= 1) return errors;
  let left = Math.max(most, DEFAULT_LIMITS.errors) * BYTES_PER_ERROR;
  const last = errors.findIndex(
    ({ field, message }) => (left -= encoder.encode(JSON.stringify(field + message)).length) < 0,
  );
  return last < 0 ? errors : errors.slice(0, last + 1);
}
