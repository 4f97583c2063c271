import { jsonText, type JsonText } from "@parambind/core";
import { malformed, unsupported } from "./refusal.ts";

type Decoder = InstanceType<typeof TextDecoder>;

const utf8 = new TextDecoder("utf-8", { fatal: true });
const utf8WithMark = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
/** By label, of which there are some two hundred. Each part of a form may name one, and they are slow to make. */
const decoders = new Map<string, Decoder>();

/** A browser fills in a hidden input of this name with the charset in which it sends the form. */
export const CHARSET_FIELD = "_charset_";

/** The text of a field or a name. In UTF-8, a U+FEFF at its start is what was typed. */
export function fieldTextOf(bytes: Uint8Array, charset: string | undefined): string {
  const decoder = decoderFor(charset);
  return decoder === utf8 ? decode(bytes, utf8WithMark) : textOf(bytes, charset);
}

/** Text with a character for each byte, as the values of headers are. */
export function binaryTextOf(bytes: Uint8Array): string {
  return Reflect.apply(String.fromCharCode, undefined, bytes);
}

/** The bytes of text that has a character for each. */
export function bytesOf(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Text with a character for the byte that each percent escape spells. */
export function unescaped(text: string): string {
  return text.replace(/%[\da-f]{2}/gi, (escape) => String.fromCharCode(Number.parseInt(escape.slice(1), 16)));
}

/** A body's text, without its byte order mark. Bytes that are not of the charset are refused, never replaced. */
export function textOf(bytes: Uint8Array, charset: string | undefined): string {
  return decode(bytes, decoderFor(markedCharset(bytes) ?? charset));
}

/** A JSON body as input. The core reads UTF-8 from the bytes themselves. */
export function jsonOf(bytes: Uint8Array, charset: string | undefined): JsonText {
  const decoder = decoderFor(markedCharset(bytes) ?? charset);
  return jsonText(decoder === utf8 ? bytes : decode(bytes, decoder));
}

/** A urlencoded body's text, with escapes that all spell UTF-8, as the core expects. */
export function formTextOf(bytes: Uint8Array, charset: string | undefined): string {
  const text = withoutFinalLines(textOf(bytes, charset));
  const decoder = decoderFor(charset ?? charsetIn(text));
  if (isWide(text)) throw malformed("charset");
  checkIsForm(text);
  if (decoder.encoding.startsWith("utf-")) {
    // Where the core would put U+FFFD, as WHATWG says, and so lose what the person typed.
    if (!escapesAreUtf8(text)) throw malformed("charset");
    return text;
  }
  // In Shift_JIS and its like, a character's second byte may be a letter that was left unescaped.
  return text.replace(/%[\da-f]{2}(?:%[\da-f]{2}|[\x21-\x24\x27-\x2a\x2c-\x3c\x3e-\x7e])*/gi, (run) =>
    encodeURIComponent(decode(bytesOf(unescaped(run)), decoder)),
  );
}

/** The charset that a urlencoded form names in a field. */
function charsetIn(form: string): string | undefined {
  return form.includes(CHARSET_FIELD) ? /(?:^|&)_charset_=([\w.-]+)(?:&|$)/.exec(form)?.[1] : undefined;
}

/** A mark outranks the header: an editor wrote it, while the header is often a tool's default. */
function markedCharset(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : undefined;
}

/** UTF-16 without a mark, and UTF-32, decode without complaint, into text that has NULs from the start. */
function isWide(text: string): boolean {
  return text[0] === "\0" || text[1] === "\0";
}

function decoderFor(charset: string | undefined): Decoder {
  const label = charset?.trim().toLowerCase() ?? "utf-8";
  if (label === "utf-8" || label === "utf8") return utf8;
  try {
    const decoder = decoders.get(label) ?? new TextDecoder(label, { fatal: true });
    decoders.set(label, decoder);
    return decoder;
  } catch {
    throw unsupported("charset");
  }
}

function decode(bytes: Uint8Array, decoder: Decoder): string {
  try {
    // In one step, some versions of Node read windows-1252 as Latin-1, and lose the euro sign and curly quotes.
    const isUtf8 = decoder === utf8 || decoder === utf8WithMark;
    return isUtf8 ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    // A decoder that fails in mid-stream keeps the bytes that it was at.
    decoders.clear();
    throw malformed("charset");
  }
}

/**
 * `curl -d`, axios and jQuery label any body as a form. Read as one, JSON is a single unknown key, and all its values
 * are lost. Reading it as JSON would let a page on another site post it with no preflight.
 */
function checkIsForm(text: string): void {
  // The shell of Windows makes `'{id:1}'` of `'{"id":1}'`.
  if (/^\s*'?(?:\[\s*)?\{(?:\s*"[^"]*"\s*|[^=&:]*):/.test(text)) throw unsupported("json");
  if (/^--[^\r\n]*\r\ncontent-[a-z-]+:/i.test(text)) throw unsupported("multipart");
  if (/^\s*<[?a-z][^=&\s>]*[\s>]/i.test(text)) throw unsupported("type");
  // What `fetch` sends for an object that nobody encoded.
  if (/^\[object \w+\]$/.test(text)) throw malformed();
}

/** An encoder escapes every line break, so bare ones at the end come from the editor that saved the form. */
function withoutFinalLines(text: string): string {
  const content = text.trimEnd().length;
  const lineBreak = text.slice(content).search(/[\r\n]/);
  return lineBreak < 0 ? text : text.slice(0, content + lineBreak);
}

function escapesAreUtf8(text: string): boolean {
  try {
    // The result is used, since a bundler drops a call to this function that is made only to see whether it throws.
    return text.match(/(?:%[89a-f][\da-f])+/gi)?.every((run) => decodeURIComponent(run) !== "") ?? true;
  } catch {
    return false;
  }
}
