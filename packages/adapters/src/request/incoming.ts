import type { Media } from "./media.ts";
import type { Parts } from "./parts.ts";

/** Takes a body's chunks in order. It holds back the next by returning a promise, and stops the reading by throwing. */
export type Sink = (chunk: Uint8Array) => Promise<void> | undefined;

/** A request as the pipeline sees it, on any platform. Whatever reads the body rejects with a refusal if it is bad. */
export interface Incoming {
  /** The platform's own request, which is the same object for every middleware and entry point. */
  readonly carrier: object;
  readonly method: string | undefined;
  /** Absolute or not, with the query as it was sent. */
  readonly url: string;
  readonly headers: object;
  /** What the router found in the path. */
  readonly pathParams: object | undefined;
  /** Something has read from the body. */
  readonly consumed: boolean;
  /** Uploads go to disk as they arrive, where they would otherwise be held in memory. */
  readonly streams: boolean;
  /** The framework has undone the body's `Content-Encoding`. */
  readonly inflated?: boolean;
  /** The framework parses JSON itself, so a string that it leaves is a value. */
  readonly parsesJson?: boolean;
  /** A header by its lower-case name. */
  header(name: string): string | undefined;
  canInflate(encoding: string): boolean;
  /** The body as it was sent, unless it is longer than `max` bytes and `slack` more. */
  bytes(max: number, slack: number): Promise<Uint8Array>;
  inflate(bytes: Uint8Array, encoding: string, sink: Sink): Promise<void>;
  /** Reads a multipart body into `parts`: from `held` if it is in memory already. */
  multipart(parts: Parts, media: Media, held: Uint8Array | undefined): Promise<void>;
  /** What another parser made of the body, with its files added to `parts`. */
  parsed(parts: Parts): Promise<unknown>;
  /** Gives up on the rest of the body, so that a client that is still sending can read the refusal. */
  discard(): Promise<void> | undefined;
}
