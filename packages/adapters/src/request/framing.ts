import { malformed } from "./refusal.ts";

const CR = 13;
const LINE_BREAK = 2;

/** What may follow a delimiter: the end of its line, or the two dashes that close the form. */
const SUFFIX_START = /^(?:\r|-|--)$/;
const CLOSING_SUFFIX = /^--\s$/;

/**
 * Follows the delimiters of a multipart body ahead of its parser, and counts the parts. busboy ends a part at any line
 * that starts like a delimiter, and drops what follows without a word.
 */
export class Framing {
  parts = 0;
  readonly #delimiter: Uint8Array;
  /** How much of a delimiter the last bytes spell. The first one needs no line break before it. */
  #matched = LINE_BREAK;
  #suffix = "";
  #closed = false;

  constructor(boundary: string | undefined) {
    if (!boundary) throw malformed("multipart");
    this.#delimiter = new TextEncoder().encode(`\r\n--${boundary}`);
  }

  /** Refuses a delimiter that neither opens a part nor closes the form, and any that comes after the close. */
  read(chunk: Uint8Array): void {
    const delimiter = this.#delimiter;
    for (let at = 0; at < chunk.length; at++) {
      if (this.#matched === 0 && chunk[at] !== CR && (at = chunk.indexOf(CR, at)) < 0) return;
      const byte = chunk[at] ?? 0;
      if (this.#matched === delimiter.length) this.#readSuffix(byte);
      else if (byte === delimiter[this.#matched]) this.#matched++;
      // A boundary comes from a header and so holds no CR: a match can only start again at one.
      else this.#matched = byte === CR ? 1 : 0;
    }
  }

  #readSuffix(byte: number): void {
    const suffix = this.#suffix + String.fromCharCode(byte);
    if (this.#closed) throw malformed("multipart");
    this.#suffix = "";
    if (suffix === "\r\n") {
      this.parts++;
      this.#matched = LINE_BREAK;
    } else if (CLOSING_SUFFIX.test(suffix)) {
      this.#closed = true;
      this.#matched = byte === CR ? 1 : 0;
    } else if (SUFFIX_START.test(suffix)) this.#suffix = suffix;
    else throw malformed("multipart");
  }
}
