import type { FieldError } from "@parambind/core";
import { isBytes } from "@parambind/core/internal";
import { languageTag, type Language } from "../request/locale.ts";
import { formats, type ErrorFormat, type FormatContext } from "./formats.ts";

/** A response, ready for any framework to send. */
export interface Answer {
  readonly status: number;
  /** By their lower-case names. */
  readonly headers: Readonly<Record<string, string | string[]>>;
  readonly body: Uint8Array;
  /** It is the handler's own response, and no error that takes its place. */
  readonly isReply?: boolean;
}

const encoder = new TextEncoder();

/** What an error response has to say. */
export interface Report<Request> extends FormatContext<Request> {
  readonly errors: readonly FieldError[];
  readonly language: Language;
  /** Headers that go with these errors in any format. */
  readonly headers?: Readonly<Record<string, string>>;
}

/** The response that gives a report in a format. */
export function answerFor<Request>(report: Report<Request>, format: ErrorFormat<Request>): Answer {
  const { errors, language, headers: given, ...context } = report;
  const response = (typeof format === "function" ? format : formats[format])(errors, context);
  const [type, body] = serialised(response.body);
  // The body holds text that the client chose, so no browser may take it for a page.
  const headers: Record<string, string> = { "content-type": type, "x-content-type-options": "nosniff", ...given };
  const tag = languageTag(language.locale);
  // A `locale` function may pass on what the client sent.
  if (/^[a-z]{2,8}(?:-[a-z\d]{1,8}){0,8}$/i.test(tag)) headers["content-language"] = tag;
  for (const [name, value] of Object.entries(response.headers ?? {})) headers[name.toLowerCase()] = value;
  if (language.negotiated) headers["vary"] = joinedVary(headers["vary"], "Accept-Language");
  return { status: response.status ?? context.status, headers, body };
}

/** Two `Vary` headers as one, with each name once. */
export function joinedVary(earlier: unknown, later: string): string {
  const names = `${String(earlier ?? "")},${later}`.split(",").map((name) => name.trim());
  const byLowerCase = new Map(names.filter((name) => name !== "").map((name) => [name.toLowerCase(), name]));
  return [...byLowerCase.values()].join(", ");
}

function serialised(body: unknown): [type: string, bytes: Uint8Array] {
  if (isBytes(body)) return ["application/octet-stream", body];
  if (typeof body === "string" || body === undefined) return ["text/plain; charset=utf-8", encoder.encode(body)];
  // The bounds of a bigint param are among an error's `params`.
  const json = JSON.stringify(body, (_key, value: unknown) => (typeof value === "bigint" ? String(value) : value));
  return ["application/json; charset=utf-8", encoder.encode(json)];
}
