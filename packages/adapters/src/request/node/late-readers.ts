import type { Readable } from "node:stream";

/**
 * Fails with `fault()` whatever starts to read `source` after its end, and would otherwise wait for ever. A reader that
 * listens for no error is told of the end again.
 */
export function failLateReaders(source: Readable, fault: () => Error): void {
  const fail = (): void => {
    if (source.listenerCount("data") === 0) return;
    if (source.listenerCount("error") > 0) source.emit("error", fault());
    else source.emit("end");
  };
  // By the next tick, the reader has added all of its listeners.
  source.on("newListener", (event) => {
    if (event === "end" && source.readableEnded) process.nextTick(fail);
  });
}
