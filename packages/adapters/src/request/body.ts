import { SchemaError, type Limits, type Schema } from "@parambind/core";
import { collect } from "./byte-buffer.ts";
import { contentOf } from "./feed.ts";
import type { Incoming } from "./incoming.ts";
import { isCovered, mediaOf, slackOf, type Media } from "./media.ts";
import { readMultipart } from "./multipart/reader.ts";
import { Parts } from "./parts.ts";
import { notVerified, tooLarge, unsupported, type Refusal } from "./refusal.ts";
import { factsOf } from "./schema-facts.ts";
import { formTextOf, jsonOf, textOf } from "./text.ts";

/** A body as input: the text of a urlencoded form, which the core scans for itself, or any other value. */
export type Body = { readonly form: string } | { readonly value: unknown };

/** What has been read of a request's body, so that binding it again reads nothing. */
export interface BodyCache {
  /** Another parser had read it first. */
  taken?: boolean;
  /** As sent, before decompression. */
  bytes?: Promise<Uint8Array>;
  parts?: Promise<Parts>;
}

/** One reading of a body. */
export interface Reading {
  readonly incoming: Incoming;
  readonly cache: BodyCache;
  readonly schema: Schema;
  readonly limits: Limits;
  readonly consumes: string | readonly string[] | undefined;
}

function isTaken({ cache, incoming }: Reading): boolean {
  return (cache.taken ??= incoming.consumed);
}

/** The bytes of the body as the client sent them, for a signature. Refuses the request if they are gone. */
export async function rawBody(reading: Reading): Promise<Uint8Array> {
  const { incoming, cache } = reading;
  if (isTaken(reading) || incoming.inflated || (cache.parts && !cache.bytes)) throw notVerified();
  return held(reading, mediaOf(incoming));
}

/** The body, or `undefined` if the request has none. */
export async function readBody(reading: Reading): Promise<Body | undefined> {
  const { incoming, limits } = reading;
  if (incoming.method === "GET" || incoming.method === "HEAD") return undefined;
  const media = mediaOf(incoming);
  if (isTaken(reading)) return fromParser(reading, media);
  const obstacle = obstacleTo(reading, media);
  if (obstacle && media.length) throw obstacle;
  if (media.kind === "multipart" && media.length !== 0 && !obstacle) return multipart(reading, media);

  // Without a length, only reading tells whether there is a body.
  const bytes = await held(reading, media);
  if (bytes.length === 0 && media.kind !== "form" && media.kind !== "multipart") return undefined;
  if (obstacle) throw obstacle;
  if (!media.encoding || bytes.length === 0) return decoded(reading, media, bytes);
  return decoded(reading, media, await collect(contentOf(incoming, media, bytes, limits.bodySize), limits.bodySize));
}

function obstacleTo({ incoming, schema, consumes }: Reading, media: Media): Refusal | undefined {
  if (consumes !== undefined && !isCovered(media.type, consumes)) return unsupported("type");
  if (media.kind === "other" && !factsOf(schema).textBody) return unsupported("type");
  return media.encoding && !incoming.canInflate(media.encoding) ? unsupported("encoding") : undefined;
}

function decoded({ schema }: Reading, { kind, charset }: Media, bytes: Uint8Array): Body {
  if (factsOf(schema).textBody) return { value: textOf(bytes, charset) };
  if (kind === "other") throw unsupported("type");
  return kind === "json" ? { value: jsonOf(bytes, charset) } : { form: formTextOf(bytes, charset) };
}

async function held(reading: Reading, media: Media): Promise<Uint8Array> {
  const { incoming, cache, schema, limits } = reading;
  const max = media.kind === "multipart" ? new Parts(schema, limits).ceiling("tight") : limits.bodySize;
  const slack = slackOf(media, max);
  if ((media.length ?? 0) > max + slack) throw tooLarge("bodySize", max);
  const bytes = await (cache.bytes ??= incoming.bytes(max, slack));
  // An earlier binding may have read them under a larger limit.
  if (bytes.length > max + slack) throw tooLarge("bodySize", max);
  return bytes;
}

async function multipart(reading: Reading, media: Media, given?: Uint8Array): Promise<Body> {
  const { incoming, cache, schema, limits } = reading;
  const parts = new Parts(schema, limits);
  const read = async (): Promise<Parts> => {
    const content = contentOf(incoming, media, given ?? (await cache.bytes), parts.ceiling("tight"));
    await readMultipart(content, media, parts, incoming.disk);
    return parts;
  };
  // The first binding reads the parts, and each later one holds them to its own schema and limits.
  if (cache.parts) parts.replay(await cache.parts);
  else await (cache.parts = read());
  return { value: await parts.toInput() };
}

async function fromParser(reading: Reading, media: Media): Promise<Body> {
  const { incoming, schema, limits, consumes } = reading;
  if (consumes !== undefined && !isCovered(media.type, consumes)) throw unsupported("type");
  const parts = new Parts(schema, limits);
  const value = await incoming.parsed(parts);
  if (parts.list.length > 0) return { value: await parts.toInput(typeof value === "object" ? (value ?? {}) : {}) };
  if (value instanceof Uint8Array) {
    // The parser has undone any compression.
    if (media.kind === "multipart") return multipart(reading, { ...media, encoding: undefined }, value);
    return decoded(reading, media, value);
  }
  if (typeof value === "string") {
    // Decoding has damaged any file in it, and there is no telling how.
    if (media.kind === "multipart") throw unsupported("type");
    const bytes = new TextEncoder().encode(value);
    const isParsed = media.kind === "json" && !isJsonText(value, bytes.length, media, incoming);
    if (!isParsed) return decoded(reading, { ...media, charset: undefined }, bytes);
  }
  if (value !== undefined) return { value };
  throw new SchemaError(
    "Something has read the request's body and left no result. Bind the request before anything else reads it.",
  );
}

const byteOrderMarkSize = 3;

/** Whether a string of `size` bytes that a parser left is the JSON body's text, and not the value that it spelled. */
function isJsonText(text: string, size: number, { length, encoding, charset }: Media, incoming: Incoming): boolean {
  if (length !== undefined && !encoding) {
    // A string that was parsed has lost its quotes, so it is never of the body's own length.
    if (length === size) return true;
    if (length !== size + byteOrderMarkSize && /^utf-?8$/i.test(charset ?? "utf-8")) return false;
  }
  // The length is no guide, so the likelier is taken: few bodies are a lone string, and fewer one that looks like JSON.
  return !incoming.parsesJson && /^\s*["[{]/.test(text);
}
