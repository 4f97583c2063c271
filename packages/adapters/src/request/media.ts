import { parse } from "content-type";

/** What a request's headers say of its body. */
export interface Media {
  /** The `Content-Type` without its parameters, in lower case. */
  readonly type: string;
  readonly kind: "json" | "form" | "multipart" | "other";
  readonly charset: string | undefined;
  readonly boundary: string | undefined;
  /** It was sent compressed. */
  readonly compressed: boolean;
  /** The compression, if there is any left to undo. */
  readonly encoding: string | undefined;
  /** The `Content-Length`, if there is one and it is that of the bytes to be read. */
  readonly length: number | undefined;
}

/** What `mediaOf` needs of a request. */
interface Described {
  header(name: string): string | undefined;
  readonly inflated?: boolean;
}

/** Reads the headers that describe the body. */
export function mediaOf(incoming: Described): Media {
  const { type, parameters } = parse(incoming.header("content-type") ?? "");
  const encoding = encodingOf(incoming.header("content-encoding"));
  const length = incoming.inflated ? undefined : incoming.header("content-length");
  return {
    type,
    kind: kindOf(type),
    charset: parameters["charset"] || undefined,
    boundary: parameters["boundary"],
    compressed: encoding !== undefined,
    encoding: incoming.inflated ? undefined : encoding,
    length: length === undefined ? undefined : Number(length),
  };
}

/** How a body or a part of a media type is read. */
export function kindOf(type: string): Media["kind"] {
  if (type === "application/x-www-form-urlencoded") return "form";
  if (type === "application/json" || type.endsWith("+json")) return "json";
  return type === "multipart/form-data" ? "multipart" : "other";
}

/** Whether a media type is one of text, such as `text/csv` or `application/xml`. */
export function isTextual(type: string): boolean {
  return kindOf(type) !== "other" || /^text\/|[/+](?:xml|yaml)$/.test(type);
}

/** The compression that a `Content-Encoding` header names, if any. */
export function encodingOf(header: string | undefined): string | undefined {
  const name = header?.trim().toLowerCase();
  if (!name || name === "identity") return undefined;
  return name === "x-gzip" ? "gzip" : name;
}

/** How far a body as sent may pass a limit of `max` bytes once inflated, since compression makes some longer. */
export function slackOf({ encoding }: Media, max: number): number {
  return encoding ? max / 100 + 1024 : 0;
}

/** Whether `text` is a media type, or a range of them such as `text/*` or `application/*+json`. */
export function isMediaRange(text: unknown): boolean {
  return typeof text === "string" && /^(?:\*\/\*|[\w.+-]+\/(?:\*|(?:\*\+)?[\w.+-]+))$/.test(text);
}

/** Whether one of `ranges` covers `type`. */
export function isCovered(type: string, ranges: string | readonly string[]): boolean {
  return (typeof ranges === "string" ? [ranges] : ranges).some((range) => {
    const [start = "", end] = range.toLowerCase().split("*");
    return range === "*/*" || (end === undefined ? type === start : type.startsWith(start) && type.endsWith(end));
  });
}
