import type { Sink } from "./incoming.ts";
import { tooLarge } from "./refusal.ts";

/** All that `feed` gives, unless that is more than `max` bytes and `slack` more. */
export async function collect(feed: (sink: Sink) => Promise<void>, max: number, slack = 0): Promise<Uint8Array> {
  const buffer = new ByteBuffer();
  await feed((chunk) => {
    if (buffer.length + chunk.length > max + slack) throw tooLarge("bodySize", max);
    buffer.add(chunk);
  });
  return buffer.bytes();
}

/** Joins chunks as they arrive, so that a body sent a byte at a time takes no more memory than any other. */
export class ByteBuffer {
  length = 0;
  #bytes: Uint8Array = new Uint8Array(0);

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
