import type { Limits, Schema } from "@parambind/core";
import type { Incoming } from "./incoming.ts";
import type { Media } from "./media.ts";
import type { Parts } from "./parts.ts";
import type { Readers } from "./readers.ts";
import type { Upload } from "./spool.ts";

/** A body as input: the text of a urlencoded form, which the core scans for itself, or any other value. */
export type Body = { readonly form: string } | { readonly value: unknown };

/** What has been read of a request's body, so that binding it again reads nothing. */
export interface BodyCache {
  /** What the headers said of it. */
  media?: Media;
  /** Another parser had read it first. */
  taken?: boolean;
  /** As sent, before decompression. */
  bytes?: Promise<Uint8Array>;
  parts?: Promise<Parts>;
  /** It was streamed as one file, and its `bytes` were never held. */
  file?: Promise<Upload>;
}

/** One reading of a body. */
export interface Reading {
  readonly incoming: Incoming;
  readonly cache: BodyCache;
  readonly schema: Schema;
  readonly limits: Limits;
  readonly consumes: string | readonly string[] | undefined;
  readonly readers?: Readers | undefined;
}
