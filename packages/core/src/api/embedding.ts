/** What code that wraps a call needs: an adapter that reads the input and answers the errors itself. */
import { fieldError, pathOfField } from "../messages/field-error.ts";
import { errorsIn, type ValidationException } from "../messages/validation-exception.ts";
import type { Wording } from "../messages/wording.ts";
import { definitionOf } from "../model/definition.ts";
import type { Failure } from "../model/failure.ts";
import type { Schema } from "../model/inference.ts";
import type { FieldError } from "../model/result.ts";
import { settingsOf, type Options } from "../runtime/call-options.ts";
import { bindAsync, type Bound } from "../runtime/call.ts";
import { engine } from "./p.ts";

/** `validateAsync` with no promise unless one is needed, for options that are checked already. */
export function bindInput(input: unknown, schema: Schema, options: Options): Bound | Promise<Bound> {
  const settings = settingsOf(options);
  return bindAsync(input, definitionOf(schema), settings, engine(settings));
}

/** An error on a field, worded in the language of `options`. */
export function errorFor(field: string, failure: Failure, options: Options, wording: Wording = {}): FieldError {
  return fieldError(pathOfField(field), failure, wording, settingsOf(options));
}

/** An exception's errors, worded in the language of `options`. */
export function errorsOf(exception: ValidationException, options: Options): readonly FieldError[] {
  return errorsIn(exception, settingsOf(options));
}
