import type { TextOptions } from "./rules.ts";

type TextReader = (sent: unknown) => string | undefined;

/** Takes text as it is. */
export function asText(sent: unknown): string | undefined {
  return typeof sent === "string" ? sent : undefined;
}

function asTrimmedText(sent: unknown): string | undefined {
  return typeof sent === "string" ? sent.trim() : undefined;
}

/** Takes text and nothing else, trimmed and in another case if asked. */
export function textReader(trim: boolean, letterCase: TextOptions["case"]): TextReader {
  const read = trim ? asTrimmedText : asText;
  if (letterCase === "lower") return (sent) => read(sent)?.toLowerCase();
  if (letterCase === "upper") return (sent) => read(sent)?.toUpperCase();
  return read;
}

/** Makes each line break one "\n". A browser sends "\r\n", though it counts a break as one character. */
export function withPlainBreaks(read: TextReader): TextReader {
  return (sent) => read(sent)?.replace(/\r\n?/g, "\n");
}
