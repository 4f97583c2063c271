import type { FieldError } from "@parambind/core";
import { ownStatus } from "@parambind/core/internal";
import { titleOf } from "./titles.ts";

/** An error response. Text and bytes are sent as they are, and any other `body` as JSON. */
export interface ErrorResponse {
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body: unknown;
}

/** How errors are answered: in a built-in format, or by a function of your own. */
export type ErrorFormat<Request> =
  | "problem"
  | "simple"
  | "text"
  | ((errors: readonly FieldError[], context: { readonly status: number; readonly request: Request }) => ErrorResponse);

type Format = (errors: readonly FieldError[], context: { readonly status: number }) => ErrorResponse;

const problem: Format = (errors, { status }) => ({
  headers: { "content-type": "application/problem+json" },
  body: { title: titleOf(status), status, detail: messagesOf(errors).join("; "), errors },
});

const simple: Format = (errors) => {
  const decisive = errors.find((error) => ownStatus(error) !== undefined);
  const error = decisive ? upperSnakeCase(decisive.code) : "VALIDATION_ERROR";
  const [only] = errors;
  if (only && errors.length === 1) return { body: { error, message: only.message, field: only.field } };
  return { body: { error, message: `Validation failed: ${messagesOf(errors).join(", ")}` } };
};

const text: Format = (errors) => ({
  body: errors.map(({ field, message }) => oneLine(field === "" ? message : `${field} ${message}`)).join("\n"),
});

/** The built-in formats by name. */
export const formats: Readonly<Record<"problem" | "simple" | "text", Format>> = { problem, simple, text };

function messagesOf(errors: readonly FieldError[]): string[] {
  return errors.map((error) => error.message);
}

function upperSnakeCase(code: string): string {
  return code.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|[^\p{L}\d]+/gu, "_").toUpperCase();
}

/** A client chooses some field names, and must not be able to start a line or steer a terminal with one. */
function oneLine(line: string): string {
  return line.replace(
    /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
