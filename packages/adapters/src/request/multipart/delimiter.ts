import { bytesOf } from "../text.ts";
import { malformed } from "../refusal.ts";

const CR = 13;

/** What stands between the parts of a multipart body: a line break, two dashes and the boundary. */
export class Delimiter {
  /** Only the first is a CR, so a match that fails can start again no earlier than where it failed. */
  readonly bytes: Uint8Array;
  /** For each byte, how far the search may move on when that byte is at the end of its window (Horspool's table). */
  readonly #steps: number[];

  constructor(boundary: string | undefined) {
    if (!boundary || boundary.includes("\r")) throw malformed("multipart");
    this.bytes = bytesOf(`\r\n--${boundary}`);
    const last = this.bytes.length - 1;
    this.#steps = new Array<number>(256).fill(last + 1);
    for (let at = 0; at < last; at++) this.#steps[this.bytes[at] ?? 0] = last - at;
  }

  /** Where the next delimiter starts in `chunk`, also one that the chunk's end cuts off; else the chunk's length. */
  find(chunk: Uint8Array, from: number): number {
    const { length } = this.bytes;
    const steps = this.#steps;
    let at = from;
    for (const last = chunk.length - length; at <= last; at += steps[chunk[at + length - 1] ?? 0] ?? 1) {
      if (chunk[at] === CR && this.match(chunk, at, 0) === length) return at;
    }
    while (at < chunk.length && !(chunk[at] === CR && at + this.match(chunk, at, 0) === chunk.length)) at++;
    return at;
  }

  /** How many bytes from `at` go on with a delimiter of which `matched` bytes have been seen. */
  match(chunk: Uint8Array, at: number, matched: number): number {
    const { bytes } = this;
    const most = Math.min(bytes.length - matched, chunk.length - at);
    let count = 0;
    while (count < most && chunk[at + count] === bytes[matched + count]) count++;
    return count;
  }
}
