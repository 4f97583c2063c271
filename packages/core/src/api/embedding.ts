/** What code that wraps a call needs: an adapter that reads the input and answers the errors itself. */
import type { ReadName } from "../features/reading/modes.ts";
import { boundedForRequest } from "../features/requests/bounds.ts";
import { fieldError, pathOfField } from "../messages/field-error.ts";
import { errorsIn, type ValidationException } from "../messages/validation-exception.ts";
import type { Wording } from "../messages/wording.ts";
import { definitionOf } from "../model/definition.ts";
import type { Failure } from "../model/failure.ts";
import type { Schema } from "../model/inference.ts";
import type { FieldError } from "../model/result.ts";
import type { Options } from "../runtime/call-options.ts";
import { bindAsync, queueFor, type Bound } from "../runtime/call.ts";
import { settingsOf } from "../runtime/settings.ts";
import { engine } from "./p.ts";

/** `validateAsync` for a request, whose options are checked already. It makes no promise unless one is needed. */
export function bindInput(input: unknown, schema: Schema, options: Options, read?: ReadName): Bound | Promise<Bound> {
  const definition = definitionOf(schema);
  const settings = boundedForRequest(settingsOf(options), definition);
  return bindAsync(input, definition, settings, engine(settings, read), queueFor(settings));
}

/** An error on a field, worded in the language of `options`. */
export function errorFor(field: string, failure: Failure, options: Options, wording: Wording = {}): FieldError {
  return fieldError(pathOfField(field), failure, wording, settingsOf(options));
}

/** An exception's errors, worded in the language of `options`. */
export function errorsOf(exception: ValidationException, options: Options): readonly FieldError[] {
  return errorsIn(exception, settingsOf(options));
}
