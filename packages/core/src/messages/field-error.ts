import { brand } from "../model/brand.ts";
import type { Failure } from "../model/failure.ts";
import { fieldName, indexOf, shortened, stepsOf, type Step } from "../model/key-path.ts";
import type { Source } from "../model/param-options.ts";
import type { FieldError } from "../model/result.ts";
import { messageOf, type Language, type Wording } from "./wording.ts";

/** An error keeps its status out of sight, so that its JSON is the documented shape. */
const STATUS = brand("status");

/** The error for a failure at `path`, with its message in the call's language. */
export function fieldError(
  path: readonly Step[],
  failure: Failure,
  wording: Wording,
  language: Language,
  source?: Source,
): FieldError {
  const field = fieldName(path);
  const { code, params, status } = failure;
  const message = messageOf(failure, field, wording, language);
  const error = { field, path: Object.freeze(path), code, message, params, ...(source && { source }) };
  if (status !== undefined) Object.defineProperty(error, STATUS, { value: status });
  return Object.freeze(error);
}

/** The status that an error brought itself, if any. */
export function ownStatus(error: FieldError): number | undefined {
  // Only `fieldError` writes under this key.
  return (error as FieldError & Record<symbol, number | undefined>)[STATUS];
}

/** The status of the first error that has one, else the `usual` one. */
export function statusOf(errors: readonly FieldError[], usual = 400): number {
  for (const error of errors) {
    const status = ownStatus(error);
    if (status !== undefined) return status;
  }
  return usual;
}

/** The path of a field that application code named, where no schema says which steps are indexes. */
export function pathOfField(field: string): Step[] {
  return field === "" ? [] : stepsOf(field).map((step) => (indexOf(step) < 0 ? shortened(step) : indexOf(step)));
}
