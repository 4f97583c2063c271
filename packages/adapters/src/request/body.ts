import { SchemaError } from "@parambind/core";
import { isBytes } from "@parambind/core/internal";
import { collect } from "./byte-buffer.ts";
import { contentOf } from "./feed.ts";
import type { Incoming } from "./incoming.ts";
import { isCovered, mediaOf, slackOf, type Media } from "./media.ts";
import { readMultipart } from "./multipart/reader.ts";
import { Parts } from "./parts.ts";
import { readerFor, readWith } from "./readers.ts";
import type { Body, BodyCache, Reading } from "./reading.ts";
import { notVerified, tooLarge, unsupported, type Refusal } from "./refusal.ts";
import { factsOf } from "./schema-facts.ts";
import { wholeBodyOf } from "./slots.ts";
import type { Upload } from "./spool.ts";
import { formTextOf, jsonOf, textOf } from "./text.ts";
import { wholeFile, wholeFileRoom } from "./whole-file.ts";

export type { Body, BodyCache } from "./reading.ts";

function isTaken({ cache, incoming }: Reading): boolean {
  return (cache.taken ??= incoming.consumed);
}

/** Whether the body has been read without its bytes being held. */
function isStreamed({ bytes, parts, file }: BodyCache): boolean {
  return !bytes && (parts ?? file) !== undefined;
}

/** The bytes of the body as the client sent them, for a signature. Refuses the request if they are gone. */
export async function rawBody(reading: Reading): Promise<Uint8Array> {
  const { incoming, cache } = reading;
  if (isTaken(reading) || incoming.inflated || isStreamed(cache)) throw notVerified();
  return held(reading, mediaOf(incoming));
}

/** The body, or `undefined` if the request has none. */
export async function readBody(reading: Reading): Promise<Body | undefined> {
  const { incoming, limits } = reading;
  if (incoming.method === "GET" || incoming.method === "HEAD") return undefined;
  const media = (reading.cache.media = mediaOf(incoming));
  if (isTaken(reading)) return fromParser(reading, media);
  const obstacle = obstacleTo(reading, media);
  if (obstacle && media.length) throw obstacle;
  const room = wholeFileRoom(reading);
  if (room !== undefined && !obstacle) return wholeFile(reading, media, room);
  if (reading.cache.file) return afterWholeFile(reading, media, await reading.cache.file, obstacle);
  if (media.kind === "multipart" && media.length !== 0 && !obstacle) return multipart(reading, media);

  // Without a length, only reading tells whether there is a body.
  const bytes = await held(reading, media);
  if (bytes.length === 0 && media.kind !== "form" && media.kind !== "multipart") return undefined;
  if (obstacle) throw obstacle;
  if (!media.encoding || bytes.length === 0) return decoded(reading, media, bytes);
  return decoded(reading, media, await collect(contentOf(incoming, media, bytes, limits.bodySize), limits.bodySize));
}

function obstacleTo(reading: Reading, media: Media): Refusal | undefined {
  const { incoming, consumes } = reading;
  if (consumes !== undefined && !isCovered(media.type, consumes)) return unsupported("type");
  if (!takesType(reading, media)) return unsupported("type");
  return media.encoding && !incoming.canInflate(media.encoding) ? unsupported("encoding") : undefined;
}

function takesType({ schema, consumes, readers }: Reading, media: Media): boolean {
  const { files, isJson } = wholeBodyOf(schema);
  // Whoever posts a form to such a route means the file inside it, and the form's own bytes would pass for that.
  if (files.length > 0) return media.kind !== "multipart" || consumes !== undefined;
  return media.kind !== "other" || isJson || factsOf(schema).textBody || readerFor(readers, media) !== undefined;
}

async function decoded({ schema, readers }: Reading, media: Media, bytes: Uint8Array): Promise<Body> {
  const { kind, charset } = media;
  if (factsOf(schema).textBody) return { value: textOf(bytes, charset) };
  const reader = readerFor(readers, media);
  if (reader) return { value: await readWith(reader, textOf(bytes, charset)) };
  if (kind !== "json" && wholeBodyOf(schema).isJson) {
    const text = textOf(bytes, charset);
    // `curl -d` calls any body a form.
    if (kind === "other" || /^\s*["[{]/.test(text)) return { value: text };
  }
  if (kind === "other") throw unsupported("type");
  return kind === "json" ? { value: jsonOf(bytes, charset) } : { form: formTextOf(bytes, charset) };
}

/** The body for a schema that takes no file, where an earlier binding has streamed it as one. */
async function afterWholeFile(
  reading: Reading,
  media: Media,
  { size, file }: Upload,
  obstacle: Refusal | undefined,
): Promise<Body | undefined> {
  const { bodySize } = reading.limits;
  if (size === 0 && media.kind !== "form") return undefined;
  if (obstacle || media.kind === "multipart") throw obstacle ?? unsupported("type");
  if (size > bodySize || !file) throw tooLarge("bodySize", Math.min(bodySize, size - 1));
  return decoded(reading, media, new Uint8Array(await file.arrayBuffer()));
}

async function held(reading: Reading, media: Media): Promise<Uint8Array> {
  const { incoming, cache, schema, limits } = reading;
  const max =
    wholeFileRoom(reading) ??
    (media.kind === "multipart" ? new Parts(schema, limits).ceiling("tight") : limits.bodySize);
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

async function fromParser(reading: Reading, media: Media): Promise<Body | undefined> {
  const { incoming, schema, limits, consumes } = reading;
  if (consumes !== undefined && !isCovered(media.type, consumes)) throw unsupported("type");
  const parts = new Parts(schema, limits);
  const value = await incoming.parsed(parts);
  if (parts.list.length > 0) return { value: await parts.toInput(typeof value === "object" ? (value ?? {}) : {}) };
  const room = wholeFileRoom(reading);
  // What a parser has made of a body is no longer its bytes.
  if (room !== undefined && value !== undefined && !(isBytes(value) && takesType(reading, media)))
    throw unsupported("type");
  if (isBytes(value)) {
    // The parser has undone any compression.
    if (room !== undefined)
      return wholeFile(reading, { ...media, encoding: undefined, length: undefined }, room, value);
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
