import { parse } from "content-type";
import { dispositionOf, type SentName } from "../disposition.ts";
import { malformed, unsupported } from "../refusal.ts";

/** What the headers of a part say. */
export interface Head {
  readonly name: SentName;
  readonly filename: SentName | undefined;
  /** Its media type in lower case, or `""` if it has none. */
  readonly type: string;
  readonly charset: string | undefined;
  /** What divides its content, if that has parts of its own. */
  readonly boundary?: string;
}

/** One header, with any lines that continue it. */
const HEADER = /([\w!#$%&'*+.^`|~-]+):((?:[^\r\n]|\r\n(?=[ \t]))*)(?:\r\n|$)/y;
/** The transfer encodings that leave a part's bytes as they are. RFC 7578 has senders use no other. */
const PLAIN_ENCODING = /^[ \t]*(?:7bit|8bit|binary)[ \t]*$/i;
/** The whole head of nearly every text field: one line, with a name that has nothing to unescape. */
const PLAIN_FIELD = /^Content-Disposition: form-data; name="([^"%=\r\n]*)"$/;
const NO_NAME: SentName = { binary: "" };

/** Reads a part's header lines. A part inside another is no form field itself, and has the `outer` one's name. */
export function headOf(lines: string, outer?: SentName): Head {
  const binary = outer ? undefined : PLAIN_FIELD.exec(lines)?.[1];
  if (binary !== undefined) return { name: { binary }, filename: undefined, type: "", charset: undefined };

  let disposition: string | undefined;
  let contentType: string | undefined;
  for (HEADER.lastIndex = 0; HEADER.lastIndex < lines.length;) {
    const match = HEADER.exec(lines);
    if (!match) throw malformed("multipart");
    const name = match[1]?.toLowerCase();
    const value = match[2]?.replaceAll("\r\n", "") ?? "";
    if (name === "content-disposition") disposition = once(disposition, value);
    else if (name === "content-type") contentType ??= value;
    else if (name === "content-transfer-encoding" && !PLAIN_ENCODING.test(value)) throw unsupported("encoding");
  }
  const said = dispositionOf(disposition ?? "");
  if (!said || (!outer && said.type !== "form-data")) throw malformed("multipart");
  const media = contentType === undefined ? undefined : parse(contentType);
  const charset = media?.parameters["charset"] || undefined;
  const boundary = media?.parameters["boundary"];
  return { name: outer ?? said.name ?? NO_NAME, filename: said.filename, type: media?.type ?? "", charset, boundary };
}

/** A part with two names would be one thing to us and another to a proxy. */
function once(earlier: string | undefined, value: string): string {
  if (earlier !== undefined && earlier !== value) throw malformed("multipart");
  return value;
}
