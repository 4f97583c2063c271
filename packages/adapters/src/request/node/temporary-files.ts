import { randomUUID } from "node:crypto";
import type { EventEmitter } from "node:events";
import { rm } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stateOf, type Leftovers, type RequestState } from "../../pipeline/state.ts";
import type { DiskFile } from "../spool.ts";
import { createDiskFile } from "./disk-file.ts";

/** How long a handler keeps its files once the client has gone. One that awaits the response would wait for ever. */
const graceMs = 60_000;

/** The temporary files of one request, removed once its response has closed and no handler is running. */
export class TemporaryFiles implements Leftovers {
  readonly #state: RequestState;
  readonly #watched: readonly EventEmitter[];
  readonly #paths = new Set<string>();
  #closed: boolean;
  #grace: NodeJS.Timeout | undefined;
  #removal: Promise<unknown> | undefined;

  constructor(
    request: IncomingMessage,
    private readonly response: ServerResponse | undefined,
  ) {
    this.#state = stateOf(request);
    this.#state.leftovers = this;
    // A `pipeline` that fails takes the socket from the request that it was reading.
    const sockets = request.socket ? [request.socket] : [];
    this.#closed = sockets.some((socket) => socket.destroyed) || response?.writableFinished === true;
    // A response that is queued behind another hears nothing when the connection closes.
    this.#watched = response?.socket ? [response] : response ? [response, ...sockets] : sockets;
    for (const emitter of this.#watched) emitter.once("close", this.#onClose);
    // A response that a serverless wrapper has made up finishes, and never closes.
    response?.once("finish", this.#onClose);
  }

  /** A new file. The caller closes it. */
  create(): Promise<DiskFile> {
    const path = join(tmpdir(), `parambind-${randomUUID()}`);
    this.#paths.add(path);
    return createDiskFile(path);
  }

  release(): void {
    if (this.#closed && this.#state.running === 0) this.#removeUnawaited();
  }

  async remove(): Promise<void> {
    clearTimeout(this.#grace);
    for (const emitter of this.#watched) emitter.off("close", this.#onClose);
    this.response?.off("finish", this.#onClose);
    await (this.#removal ??= Promise.all([...this.#paths].map((path) => rm(path, { force: true }))));
  }

  readonly #onClose = (): void => {
    this.#closed = true;
    if (!this.response?.writableFinished) this.#grace ??= setTimeout(() => this.#removeUnawaited(), graceMs).unref();
    this.release();
  };

  #removeUnawaited(): void {
    this.remove().catch((error: Error) => process.emitWarning(error));
  }
}
