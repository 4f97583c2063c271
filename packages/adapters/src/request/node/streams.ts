import type { Readable, Transform } from "node:stream";
import { createBrotliDecompress, createGunzip, createInflate } from "node:zlib";
import type { Feed, Sink } from "../byte-buffer.ts";
import { isRefusal, malformed } from "../refusal.ts";

const inflaters = new Map<string, (options: { chunkSize: number }) => Transform>([
  ["gzip", createGunzip],
  ["deflate", createInflate],
  ["br", createBrotliDecompress],
]);

/** Each chunk costs a trip to another thread, so they are four times as large as zlib would make them. */
const chunkSize = 64 * 1024;

/** Whether `pourInflated` knows the encoding. */
export function canInflate(encoding: string): boolean {
  return inflaters.has(encoding);
}

/** An HTTP/2 request that was cut off ends like any other, and only this flag tells. */
function wasAborted(source: Readable): boolean {
  return "aborted" in source && source.aborted === true;
}

/**
 * Hands each chunk of `source` to `sink`, and settles once the sink is idle. Unlike `pipeline` and `for await`,
 * it leaves the stream open when the sink throws, since destroying a request closes the socket that the answer needs.
 */
export function pour(source: Readable, sink: Sink, broken: "incomplete" | "encoding" = "incomplete"): Promise<void> {
  return new Promise((resolve, reject) => {
    let busy: Promise<void> | undefined;
    const stop = (settle: () => void): void => {
      source.off("data", onData).off("end", onEnd).off("error", onBreak).off("close", onBreak);
      if (busy) busy.then(settle, reject);
      else settle();
    };
    const fail = (error: unknown): void => stop(() => reject(error));
    const onBreak = (error?: unknown): void => fail(isRefusal(error) ? error : malformed(broken));
    const onEnd = (): void => (wasAborted(source) ? onBreak() : stop(resolve));
    const onData = (chunk: Uint8Array | string): void => {
      try {
        busy = sink(typeof chunk === "string" ? Buffer.from(chunk, source.readableEncoding ?? "utf8") : chunk);
      } catch (error) {
        return fail(error);
      }
      if (!busy) return;
      source.pause();
      void busy.catch(fail).then(() => source.resume());
    };
    if (source.readableEnded) onEnd();
    else if (source.destroyed) onBreak();
    else source.on("data", onData).on("end", onEnd).on("error", onBreak).on("close", onBreak).resume();
  });
}

/** As `pour`, for what the `compressed` bytes hold. */
export async function pourInflated(compressed: Feed, encoding: string, sink: Sink): Promise<void> {
  const inflater = (inflaters.get(encoding) ?? createGunzip)({ chunkSize });
  // It may still report the chunk at hand after the sink has stopped listening.
  inflater.on("error", () => undefined);
  const poured = pour(inflater, sink, "encoding");
  const write: Sink = (chunk) =>
    new Promise((resolve, reject) => {
      inflater.once("close", reject).write(chunk, () => {
        inflater.off("close", reject);
        if (inflater.destroyed) reject(malformed("encoding"));
        else resolve();
      });
    });
  compressed(write).then(
    () => inflater.end(),
    (refusal: Error) => inflater.destroy(refusal),
  );
  try {
    await poured;
  } finally {
    inflater.destroy();
  }
}

/** Reads on until the stream ends, falls silent for half a second, or has had ten seconds. */
export function drain(source: Readable): Promise<void> {
  return new Promise((resolve) => {
    let heard = false;
    let ticksLeft = 20;
    const stop = (): void => {
      clearInterval(timer);
      resolve();
    };
    const timer = setInterval(() => {
      if (!heard || --ticksLeft === 0) stop();
      heard = false;
    }, 500);
    pour(source, () => void (heard = true)).then(stop, stop);
  });
}
