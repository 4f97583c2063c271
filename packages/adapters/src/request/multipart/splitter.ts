import { malformed } from "../refusal.ts";
import { binaryTextOf } from "../text.ts";
import { Delimiter } from "./delimiter.ts";

const CR = 13;
const LF = 10;
const LINE_BREAK = 2;
const BLANK_LINE = 4;
/** What follows the last delimiter. */
const CLOSE = "--";
const LONGEST_HEAD = 16 * 1024;

/** Hears of each byte of a multipart body once, in order, however the body was cut into chunks. */
export interface PartListener {
  /** Bytes that are no part's content: delimiters, headers, and any text around the form. */
  framing(size: number): void;
  /** A part begins. `head` is its header lines, with a character for each byte. */
  open(head: string): void;
  content(bytes: Uint8Array): void;
  close(): void;
}

/**
 * Cuts a multipart body (RFC 2046) into parts as its chunks arrive. A line that starts like a delimiter and is none is
 * refused, since parsers differ on where such a part ends.
 */
export class Splitter {
  readonly #delimiter: Delimiter;
  #state: "preamble" | "head" | "content" | "epilogue" = "preamble";
  /** How much of a delimiter the last chunk ended with. The first one needs no line break before it. */
  #matched = LINE_BREAK;
  /** That line break, which was never sent and so is not counted. */
  #unsent = LINE_BREAK;
  /** What has come since the delimiter, and how much of a blank line it ends with. */
  #head = "";
  #blank = 0;

  constructor(
    boundary: string | undefined,
    private readonly listener: PartListener,
  ) {
    this.#delimiter = new Delimiter(boundary);
  }

  write(chunk: Uint8Array): void {
    const delimiter = this.#delimiter;
    const { length } = delimiter.bytes;
    let at = 0;
    if (this.#matched > 0) {
      at = delimiter.match(chunk, 0, this.#matched);
      this.#matched += at;
      if (this.#matched === length) this.#delimit();
      else if (at < chunk.length) this.#take(delimiter.bytes, 0, this.#matched);
      else return;
    }
    for (;;) {
      const found = delimiter.find(chunk, at);
      this.#take(chunk, at, found);
      this.#matched = chunk.length - found;
      if (this.#matched < length) return;
      this.#delimit();
      at = found + length;
    }
  }

  /** Refuses a form that was never closed. */
  end(): void {
    this.#take(this.#delimiter.bytes, 0, this.#matched);
    if (this.#state !== "epilogue" && this.#head !== CLOSE) throw malformed("multipart");
  }

  #delimit(): void {
    // A part with no content may leave out the blank line after its headers.
    if (this.#state === "head" && this.#blank === LINE_BREAK) this.#open();
    if (this.#state === "content") this.listener.close();
    else if (this.#state !== "preamble") throw malformed("multipart");
    this.#state = "head";
    this.#pass(this.#delimiter.bytes.length);
  }

  /** Takes bytes that lie between two delimiters. */
  #take(bytes: Uint8Array, start: number, end: number): void {
    if (start < end && this.#state === "head") start = this.#takeHead(bytes, start, end);
    if (start === end) return;
    if (this.#state === "content") this.listener.content(bytes.subarray(start, end));
    else this.#pass(end - start);
  }

  /** Reads up to the end of a part's headers, and gives the position after the last byte that it read. */
  #takeHead(bytes: Uint8Array, start: number, end: number): number {
    const stop = Math.min(end, start + LONGEST_HEAD - this.#head.length);
    let blank = this.#blank;
    let at = start;
    while (at < stop && blank < BLANK_LINE) {
      const byte = bytes[at++];
      if (byte === CR) blank = blank === LINE_BREAK ? LINE_BREAK + 1 : 1;
      else blank = byte === LF && blank % 2 === 1 ? blank + 1 : 0;
    }
    this.#blank = blank;
    const mayClose = this.#head.length <= CLOSE.length;
    this.#head += binaryTextOf(bytes.subarray(start, at));
    this.#pass(at - start);

    if (mayClose && /^--[ \t\r\n]/.test(this.#head)) this.#state = "epilogue";
    else if (blank === BLANK_LINE) this.#open();
    else if (this.#head.length === LONGEST_HEAD) throw malformed("multipart");
    return at;
  }

  #open(): void {
    if (!this.#head.startsWith("\r\n")) throw malformed("multipart");
    this.listener.open(this.#head.slice(LINE_BREAK, -this.#blank));
    this.#state = "content";
    this.#head = "";
    this.#blank = 0;
  }

  #pass(size: number): void {
    this.listener.framing(size - this.#unsent);
    this.#unsent = 0;
  }
}
