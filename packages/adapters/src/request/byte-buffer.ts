import { tooLarge } from "./refusal.ts";

/** Takes a body's chunks in order. It holds back the next by returning a promise, and stops the reading by throwing. */
export type Sink = (chunk: Uint8Array) => Promise<void> | undefined;

/** Gives a body's chunks to a sink, and settles once the sink has dealt with the last. */
export type Feed = (sink: Sink) => Promise<void>;

/** The same feed, refused once it has given more than `max` bytes and `slack` more. */
export function within(feed: Feed, max: number, slack = 0): Feed {
  let total = 0;
  return (sink) =>
    feed((chunk) => {
      if ((total += chunk.length) > max + slack) throw tooLarge("bodySize", max);
      return sink(chunk);
    });
}

/** All that `feed` gives, unless that is more than `max` bytes and `slack` more. */
export async function collect(feed: Feed, max: number, slack = 0): Promise<Uint8Array> {
  const buffer = new ByteBuffer();
  await within(feed, max, slack)((chunk) => void buffer.add(chunk));
  return buffer.bytes();
}

const NO_BYTES = new Uint8Array(0);

/** Joins chunks as they arrive, so that a body sent a byte at a time takes no more memory than any other. */
export class ByteBuffer {
  length = 0;
  #bytes: Uint8Array = NO_BYTES;

  add(chunk: Uint8Array): void {
    const length = this.length + chunk.length;
    if (this.length === 0) {
      // Most bodies are one chunk, which needs no copy. It is full, so it is never written to.
      this.#bytes = chunk;
    } else {
      if (length > this.#bytes.length) {
        const larger = new Uint8Array(Math.max(length, this.length * 2));
        larger.set(this.bytes());
        this.#bytes = larger;
      }
      this.#bytes.set(chunk, this.length);
    }
    this.length = length;
  }

  bytes(): Uint8Array {
    return this.length === this.#bytes.length ? this.#bytes : this.#bytes.subarray(0, this.length);
  }
}

/** A chunk below this size costs less to copy than to keep track of. */
const SMALL_CHUNK = 4096;

/** Keeps chunks without copying them, but for small ones, which it joins. */
export class ChunkList {
  length = 0;
  readonly #chunks: Uint8Array[] = [];
  #small: ByteBuffer | undefined;

  add(chunk: Uint8Array): void {
    this.length += chunk.length;
    if (chunk.length < SMALL_CHUNK) return (this.#small ??= new ByteBuffer()).add(chunk);
    this.#endSmall();
    this.#chunks.push(chunk);
  }

  /** Gives the chunks, and starts anew. */
  take(): Uint8Array[] {
    this.#endSmall();
    this.length = 0;
    return this.#chunks.splice(0);
  }

  #endSmall(): void {
    if (this.#small) this.#chunks.push(this.#small.bytes());
    this.#small = undefined;
  }
}
