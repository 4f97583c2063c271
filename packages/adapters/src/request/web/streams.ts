import type { Feed, Sink } from "../byte-buffer.ts";
import { malformed } from "../refusal.ts";

/** Some platforms inflate all that they are given before any of it is read, and that can be a thousand times as much. */
const MOST_AT_ONCE = 8 * 1024;
/** workerd takes every write at once and gives its output only later, so after this much it has to be waited for. */
const MOST_AHEAD = 16 * 1024;

/** Hands each chunk of `stream` to `sink`. It leaves the stream open when the sink throws. */
export async function pour(
  stream: ReadableStream<Uint8Array> | null,
  sink: Sink,
  broken: "incomplete" | "encoding",
): Promise<void> {
  if (!stream) return;
  const reader = stream.getReader();
  try {
    for (;;) {
      const { done, value } = await reader.read().catch(() => Promise.reject(malformed(broken)));
      if (done) return;
      await sink(value);
    }
  } finally {
    reader.releaseLock();
  }
}

/** As `pour`, for what the `compressed` bytes hold. */
export async function pourInflated(compressed: Feed, encoding: "gzip" | "deflate", sink: Sink): Promise<void> {
  const { readable, writable } = new DecompressionStream(encoding);
  const writer = writable.getWriter();
  const corrupt = (): Promise<never> => Promise.reject(malformed("encoding"));
  /** The bytes that were written since the last that came out. */
  let ahead = 0;
  const read: Sink = (chunk) => {
    ahead = 0;
    return sink(chunk);
  };
  const write: Sink = async (chunk) => {
    for (let at = 0; at < chunk.length; at += MOST_AT_ONCE) {
      const piece = chunk.subarray(at, at + MOST_AT_ONCE);
      ahead += piece.length;
      await writer.write(piece).catch(corrupt);
      if (ahead > MOST_AHEAD) await caughtUp();
    }
  };
  /** Settles after a turn of the event loop in which nothing came out. */
  const caughtUp = async (): Promise<void> => {
    do {
      ahead = 1;
      await new Promise((resolve) => setTimeout(resolve));
    } while (ahead === 0);
  };
  try {
    await Promise.all([pour(readable, read, "encoding"), compressed(write).then(() => writer.close().catch(corrupt))]);
  } catch (error) {
    // Whichever side is still waiting is ended. The one that failed refuses, with the same error again.
    void Promise.allSettled([writer.abort(), readable.cancel()]);
    throw error;
  }
}
