import { brand } from "../model/brand.ts";
import { fieldName, indexOf, shortened, stepsOf, type Step } from "../model/key-path.ts";
import type { Source } from "../model/param-options.ts";
import type { Failure, MessageParams } from "../model/failure.ts";
import { messageOf, type Language, type Wording } from "./wording.ts";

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

/** An error keeps its status out of sight, so that its JSON is the documented shape. */
const STATUS = brand("status");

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
