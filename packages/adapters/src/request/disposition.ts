/** The `Content-Disposition` header, as browsers, curl, Go, Python and .NET each write it. */
import { bytesOf, fieldTextOf, unescaped } from "./text.ts";

/** A name as it was sent: a character for each byte, with the charset of those if the header gives it. */
export interface SentName {
  readonly binary: string;
  readonly charset?: string;
}

/** What a `Content-Disposition` header says. */
export interface Disposition {
  /** In lower case, such as `form-data`. */
  readonly type: string;
  readonly name: SentName | undefined;
  readonly filename: SentName | undefined;
}

/** Browsers write a backslash as it is, and a quote as `%22`. */
const LITERAL_PARAMETER = /;[ \t]*(?:([^\s;="]+)[ \t]*=[ \t]*(?:"([^"]*)"[ \t]*|(?![ \t])([^;"]*)))?/y;
/** Go and older versions of curl put a backslash before both. */
const ESCAPED_PARAMETER = /;[ \t]*(?:([^\s;="]+)[ \t]*=[ \t]*(?:"((?:[^"\\]|\\[^])*)"[ \t]*|(?![ \t])([^;"]*)))?/y;
/** RFC 8187: `filename*=utf-8''bl%C3%A5.txt`. */
const EXTENDED_VALUE = /^([\w-]+)'[\w-]*'([^]*)$/;
/** RFC 2047, in which .NET writes any name that is not ASCII: `name="=?utf-8?B?YmzDpQ==?="`. */
const ENCODED_WORD = /^=\?utf-8\?B\?((?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?)\?=$/;

/** Reads the header, or gives `undefined` if it is broken or says two things. */
export function dispositionOf(header: string): Disposition | undefined {
  const semicolon = header.indexOf(";");
  const start = semicolon < 0 ? header.length : semicolon;
  const parameters = parametersOf(header, start, LITERAL_PARAMETER) ?? parametersOf(header, start, ESCAPED_PARAMETER);
  if (!parameters) return undefined;
  const name = nameIn(parameters.get("name"), parameters.get("name*"));
  const filename = nameIn(parameters.get("filename"), parameters.get("filename*"));
  if (name === null || filename === null) return undefined;
  return { type: header.slice(0, start).trim().toLowerCase(), name, filename };
}

/** A name as text. Unless it came with a charset, it is in that of the form. */
export function nameText({ binary, charset }: SentName, formCharset: string | undefined): string {
  // ISO-2022-JP is all ASCII bytes, and leaves ASCII with an escape character.
  const isAscii = charset === undefined && !/[^ -~]/.test(binary);
  return isAscii ? binary : fieldTextOf(bytesOf(binary), charset ?? formCharset);
}

function parametersOf(header: string, start: number, pattern: RegExp): Map<string, string> | undefined {
  const parameters = new Map<string, string>();
  for (pattern.lastIndex = start; pattern.lastIndex < header.length;) {
    const match = pattern.exec(header);
    if (!match) return undefined;
    const key = match[1]?.toLowerCase();
    if (key === undefined) continue;
    const quoted = pattern === ESCAPED_PARAMETER ? match[2]?.replace(/\\(["\\])/g, "$1") : match[2];
    const value = quoted ?? withoutPadding(match[3] ?? "");
    if ((parameters.get(key) ?? value) !== value) return undefined;
    parameters.set(key, value);
  }
  return parameters;
}

/** The name that a parameter and its `*` twin give, or `null` if the twin is broken. */
function nameIn(plain: string | undefined, extended: string | undefined): SentName | undefined | null {
  if (extended !== undefined) {
    const [, charset, escaped = ""] = EXTENDED_VALUE.exec(extended) ?? [];
    return charset === undefined ? null : { binary: unescaped(escaped), charset };
  }
  if (plain === undefined) return undefined;
  const base64 = plain.startsWith("=?") ? ENCODED_WORD.exec(plain)?.[1] : undefined;
  if (base64) return { binary: atob(base64), charset: "utf-8" };
  // Browsers escape these three, and no percent sign.
  return { binary: plain.includes("%") ? plain.replace(/%(?:22|0A|0D)/g, unescaped) : plain };
}

/** Text without the spaces and tabs at its end. `trimEnd` would also take the byte A0, which ends "à" in UTF-8. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === " " || text[end - 1] === "\t") end--;
  return text.slice(0, end);
}
