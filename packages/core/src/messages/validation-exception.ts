import { brand, shareAcrossCopies } from "../model/brand.ts";
import { failure, type Failure, type MessageParams } from "../model/failure.ts";
import type { FieldError } from "../model/result.ts";
import { SchemaError } from "../model/schema-error.ts";
import { fieldError, ownStatus, pathOfField, statusOf } from "./field-error.ts";
import { ENGLISH, type Language } from "./wording.ts";

/** One error of a `ValidationException`. */
export interface Problem {
  /** A param's name in the bean at hand, or `""` for the whole. */
  readonly field: string;
  /** The error's code and message key. */
  readonly key: string;
  readonly params?: MessageParams;
  readonly message?: string;
}

/** A failure that application code raised, at a field that it named. */
export interface Raised {
  readonly field: string;
  readonly failure: Failure;
}

const RAISED = brand("raised");

function checkProblems(problems: readonly Problem[], status: number | undefined): void {
  if (
    problems.length === 0 ||
    problems.some(({ field, key }) => typeof field !== "string" || typeof key !== "string")
  ) {
    throw new SchemaError("ValidationException takes a field and a key, or a list of at least one { field, key }.");
  }
  if (status !== undefined && !(Number.isInteger(status) && status >= 400 && status <= 599)) {
    throw new SchemaError('ValidationException: "status" must be an HTTP error status, from 400 to 599.');
  }
}

function raisedBy(problems: readonly Problem[], status: number | undefined): Raised[] {
  checkProblems(problems, status);
  return problems.map(({ field, key, params, message }) => ({
    field,
    failure: failure(key, params, { message, status }),
  }));
}

function worded(raised: readonly Raised[], language: Language): FieldError[] {
  return raised.map(({ field, failure }) => fieldError(pathOfField(field), failure, {}, language));
}

/** One line for each error, whatever characters the client put in a field's name. */
function summary(errors: readonly FieldError[]): string {
  const lines = errors.map(({ field, message }) => (message.includes(field) ? message : `${field}: ${message}`));
  return lines.map((line) => line.replace(/[\p{Cc}\u2028\u2029\p{Bidi_Control}]/gu, " ")).join("\n");
}

/** Input that is not valid. `parse` throws it, and a validator, a factory or a handler may. */
export class ValidationException extends Error {
  override readonly name: string = "ValidationException";
  readonly errors: readonly FieldError[];
  /** The HTTP status to answer with. */
  readonly status: number;

  constructor(field: string, key: string, options?: Pick<Problem, "params" | "message"> & { readonly status?: number });
  constructor(problems: readonly Problem[], options?: { readonly status?: number });
  constructor(
    first: string | readonly Problem[],
    second?: string | { readonly status?: number },
    third?: Pick<Problem, "params" | "message"> & { readonly status?: number },
  ) {
    const raised = Array.isArray(first)
      ? raisedBy(first, typeof second === "object" ? second.status : undefined)
      : // A caller without types can pass anything, and `raisedBy` checks both.
        raisedBy([{ ...third, field: first as string, key: second as string }], third?.status);
    const errors = worded(raised, ENGLISH);
    super(summary(errors));
    this.errors = errors;
    this.status = statusOf(errors);
    Object.defineProperty(this, RAISED, { value: raised, configurable: true });
  }

  static {
    shareAcrossCopies(this, "ValidationException");
  }
}

/** The exception for errors that are worded already. */
export function exceptionOf(errors: readonly FieldError[]): ValidationException {
  const exception = new ValidationException("", "invalid.value");
  const message = summary(errors);
  Object.assign(exception, { errors, status: statusOf(errors), message });
  Reflect.deleteProperty(exception, RAISED);
  // The stack's first line was written with the stand-in's message.
  exception.stack = exception.stack?.replace(/^.*/, () => `${exception.name}: ${message}`);
  return exception;
}

/** An exception's errors as failures that can be placed anew. Those that `parse` worded keep their text. */
export function raisedIn(exception: ValidationException): readonly Raised[] {
  const asRaised = (error: FieldError): Raised => ({
    field: error.field,
    failure: {
      code: error.code,
      params: error.params,
      message: error.message,
      verbatim: true,
      status: ownStatus(error),
    },
  });
  return Reflect.get(exception, RAISED) ?? exception.errors.map(asRaised);
}

/** An exception's errors in a language, unless `parse` has worded them already. */
export function errorsIn(exception: ValidationException, language: Language): readonly FieldError[] {
  return RAISED in exception ? worded(raisedIn(exception), language) : exception.errors;
}
