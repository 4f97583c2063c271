import type { FieldError } from "@parambind/core";
import type { Language } from "../request/locale.ts";
import { formats, type ErrorFormat } from "./formats.ts";

/** An error response, ready for any framework to send. */
export interface Answer {
  readonly status: number;
  /** By their lower-case names. */
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array;
}

const encoder = new TextEncoder();

/** The response that reports `errors` in a format. */
export function answerFor<Request>(
  errors: readonly FieldError[],
  status: number,
  request: Request,
  format: ErrorFormat<Request>,
  { locale, negotiated }: Language,
): Answer {
  const response = (typeof format === "function" ? format : formats[format])(errors, { status, request });
  const [type, body] = serialised(response.body);
  // The body holds text that the client chose, so no browser may take it for a page.
  const headers: Record<string, string> = { "content-type": type, "x-content-type-options": "nosniff" };
  // A `locale` function may pass on what the client sent.
  if (/^[a-z]{2,8}(?:-[a-z\d]{1,8}){0,8}$/i.test(locale)) headers["content-language"] = locale;
  if (negotiated) headers["vary"] = "Accept-Language";
  for (const [name, value] of Object.entries(response.headers ?? {})) headers[name.toLowerCase()] = value;
  return { status: response.status ?? status, headers, body };
}

function serialised(body: unknown): [type: string, bytes: Uint8Array] {
  if (body instanceof Uint8Array) return ["application/octet-stream", body];
  if (typeof body === "string" || body === undefined) return ["text/plain; charset=utf-8", encoder.encode(body)];
  // The bounds of a bigint param are among an error's `params`.
  const json = JSON.stringify(body, (_key, value: unknown) => (typeof value === "bigint" ? String(value) : value));
  return ["application/json; charset=utf-8", encoder.encode(json)];
}
