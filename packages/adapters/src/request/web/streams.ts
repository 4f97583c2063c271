import type { Feed, Sink } from "../byte-buffer.ts";
import { malformed } from "../refusal.ts";

/** Some platforms inflate all that they are given before any of it is read, and that can be a thousand times as much. */
const MOST_AT_ONCE = 8 * 1024;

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
  const write: Sink = async (chunk) => {
    for (let at = 0; at < chunk.length; at += MOST_AT_ONCE) {
      await writer.write(chunk.subarray(at, at + MOST_AT_ONCE)).catch(corrupt);
    }
  };
  try {
    await Promise.all([pour(readable, sink, "encoding"), compressed(write).then(() => writer.close().catch(corrupt))]);
  } catch (error) {
    // Whichever side is still waiting is ended. The one that failed refuses, with the same error again.
    void Promise.allSettled([writer.abort(), readable.cancel()]);
    throw error;
  }
}
