import type { FieldError } from "@parambind/core";
import { ownStatus } from "@parambind/core/internal";
import { titleOf } from "./titles.ts";

/** An error response. Text and bytes are sent as they are, and any other `body` as JSON. */
export interface ErrorResponse {
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body: unknown;
}

/** What a format is told beside the errors. */
export interface FormatContext<Request> {
  readonly status: number;
  readonly request: Request;
  /** The request's warnings, under the option `warnings: true`. */
  readonly warnings?: readonly FieldError[];
  /** There were more errors than these. */
  readonly truncated?: true;
}

type Format<Request = unknown> = (errors: readonly FieldError[], context: FormatContext<Request>) => ErrorResponse;

/** How errors are answered: in a built-in format, or by a function of your own. */
export type ErrorFormat<Request> = "problem" | "simple" | "text" | Format<Request>;

const problem: Format = (errors, { status, warnings, truncated }) => ({
  headers: { "content-type": "application/problem+json" },
  body: { title: titleOf(status), status, detail: messagesOf(errors).join("; "), errors, truncated, warnings },
});

const simple: Format = (errors, context) => {
  const decisive = errors.find((error) => ownStatus(error) !== undefined);
  const error = decisive ? upperSnakeCase(decisive.code) : "VALIDATION_ERROR";
  const warnings = context.warnings?.map(({ message, field }) => ({ message, field }));
  const { truncated } = context;
  const [only] = errors;
  if (only && errors.length === 1)
    return { body: { error, message: only.message, field: only.field, truncated, warnings } };
  return { body: { error, message: `Validation failed: ${messagesOf(errors).join(", ")}`, truncated, warnings } };
};

const text: Format = (errors, { warnings = [], truncated }) => ({
  body: [
    ...errors.map(lineOf),
    ...(truncated ? ["…"] : []),
    ...warnings.map((warning) => `warning: ${lineOf(warning)}`),
  ].join("\n"),
});

/** The built-in formats by name. */
export const formats: Readonly<Record<"problem" | "simple" | "text", Format>> = { problem, simple, text };

function messagesOf(errors: readonly FieldError[]): string[] {
  return errors.map((error) => error.message);
}

function lineOf({ field, message }: FieldError): string {
  return oneLine(field === "" ? message : `${field} ${message}`);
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
