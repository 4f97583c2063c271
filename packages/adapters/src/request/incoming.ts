import type { Feed, Sink } from "./byte-buffer.ts";
import type { Parts } from "./parts.ts";
import type { Disk } from "./spool.ts";

/** A request as the pipeline sees it, on any platform. Whatever reads the body rejects with a refusal if it is bad. */
export interface Incoming {
  /** The platform's own request, which is the same object for every middleware and entry point. */
  readonly carrier: object;
  readonly method: string | undefined;
  /** Absolute or not, with the query as it was sent. */
  readonly url: string;
  /** The URL before a mounted router or middleware shortened its path, if the framework keeps it. */
  readonly originalUrl?: string | undefined;
  readonly headers: object;
  /** What the router found in the path. */
  readonly pathParams: object | undefined;
  /** Something has read from the body. */
  readonly consumed: boolean;
  /** Where large uploads go as they arrive. Without it they are held in memory. */
  readonly disk?: Disk;
  /** The framework has undone the body's `Content-Encoding`. */
  readonly inflated?: boolean;
  /** The framework parses JSON itself, so a string that it leaves is a value. */
  readonly parsesJson?: boolean;
  /** A header by its lower-case name. */
  header(name: string): string | undefined;
  canInflate(encoding: string): boolean;
  /** The body as it was sent, unless it is longer than `max` bytes and `slack` more. */
  bytes(max: number, slack: number): Promise<Uint8Array>;
  /** Gives the body to `sink` as it was sent. */
  pour(sink: Sink): Promise<void>;
  /** Gives `sink` what the `compressed` bytes hold. */
  inflate(compressed: Feed, encoding: string, sink: Sink): Promise<void>;
  /** What another parser made of the body, with its files added to `parts`. */
  parsed(parts: Parts): Promise<unknown>;
  /** Gives up on the rest of the body, so that a client that is still sending can read the refusal. */
  discard(): Promise<void> | undefined;
}
