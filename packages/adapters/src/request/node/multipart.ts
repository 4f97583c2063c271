import type { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { fileTooBig, paramsAt } from "@parambind/core/internal";
import busboy from "busboy";
import { format } from "content-type";
import { ByteBuffer } from "../byte-buffer.ts";
import { Framing } from "../framing.ts";
import type { Sink } from "../incoming.ts";
import type { Media } from "../media.ts";
import type { Parts } from "../parts.ts";
import { malformed, refusal, tooLarge, unsupported, type Refusal } from "../refusal.ts";
import { replacementsIn } from "../text.ts";
import { Spool } from "./spool.ts";
import type { TemporaryFiles } from "./temporary-files.ts";

/** The values of `Content-Transfer-Encoding` that leave a part's bytes as they are. busboy decodes no other. */
const plainEncodings = new Set(["7bit", "8bit", "binary"]);

/** A part that busboy has announced. It gives no `text` for a charset that it cannot read. */
type Arrival = { readonly key: string; readonly encoding: string } & (
  { readonly text: string | undefined } | { readonly stream: Readable; readonly spool: Spool }
);

/**
 * Reads a multipart body into `parts`. busboy parses each chunk at once, and all that it found is stored before the
 * next is taken, so the disk sets the pace and the counts of bytes are exact.
 */
export async function readMultipart(
  feed: (sink: Sink) => Promise<void>,
  media: Media,
  parts: Parts,
  temporaryFiles: () => TemporaryFiles,
): Promise<void> {
  const framing = new Framing(media.boundary);
  const parser = parserFor(media);
  const arrivals: Arrival[] = [];
  let broken = false;
  parser.on("error", () => (broken = true));
  parser.on("field", (key: string | undefined, text: string | undefined, { encoding }) => {
    arrivals.push({ key: unescapeName(key), encoding, text });
  });
  parser.on("file", (name: string | undefined, stream, { filename, mimeType, encoding }) => {
    const key = unescapeName(name);
    const spool = new Spool(unescapeName(filename), mimeType, parts.allowance(key, mimeType), temporaryFiles);
    arrivals.push({ key, encoding, stream: stream.on("error", () => (broken = true)), spool });
  });

  const ceiling = parts.ceiling(media.compressed ? "tight" : "wide");
  // Every chunk that holds more than a file's bytes, to check at the end what busboy made of them.
  const textChunks = new ByteBuffer();
  let total = 0;
  let fileBytes = 0;

  const store = async (ended: boolean): Promise<void> => {
    for (let part = arrivals[0]; part; arrivals.shift(), part = arrivals[0]) {
      if (!plainEncodings.has(part.encoding.trim())) throw unsupported("encoding");
      if ("text" in part) {
        if (part.text === undefined) throw unsupported("charset");
        parts.add(part.key, part.text);
        continue;
      }
      for (let data: Buffer | null; (data = part.stream.read());) {
        fileBytes += data.length;
        await part.spool.write(data);
      }
      if (!part.spool.isKept && parts.isJsonText(part.key, part.spool.type)) {
        throw tooLarge("bodySize", parts.limits.bodySize);
      }
      if (arrivals.length === 1 && !ended) return;
      parts.add(part.key, await part.spool.end());
    }
  };

  try {
    await feed(async (chunk) => {
      const fileBytesBefore = fileBytes;
      total += chunk.length;
      framing.read(chunk);
      parser.write(chunk);
      if (broken) throw malformed("multipart");
      await store(false);
      parts.countText(total - fileBytes);
      if (total > ceiling) throw pastCeiling(arrivals[0], parts, ceiling);
      if (fileBytes - fileBytesBefore < chunk.length) textChunks.add(chunk);
    });
    await finished(parser.end()).catch(() => Promise.reject(malformed("multipart")));
    await store(true);
    parts.countText(total - fileBytes);
    // busboy passes over a part whose Content-Disposition it cannot read, and says nothing.
    if (framing.parts > parts.list.length) throw malformed("multipart");
    await parts.checkCharset(() => replacementsIn(textChunks.bytes()));
  } finally {
    parser.destroy();
    for (const part of arrivals) if ("spool" in part) await part.spool.drop();
  }
}

function parserFor({ type, boundary = "" }: Media): busboy.Busboy {
  try {
    return busboy({
      // Written anew, since busboy reads the header by rules of its own and must find the same boundary.
      headers: { "content-type": format({ type, parameters: { boundary } }) },
      defParamCharset: "utf8",
      // busboy's own limits cut a value short, and its back pressure would leave a chunk half parsed.
      limits: { fieldSize: Infinity },
      fileHwm: Number.MAX_SAFE_INTEGER,
    });
  } catch {
    throw malformed("multipart");
  }
}

/** Browsers escape these three in the names of fields and files, and busboy leaves them so. */
function unescapeName(name: string | undefined): string {
  return name?.replace(/%(?:22|0A|0D)/g, decodeURIComponent) ?? "";
}

/** Where one file is the cause, the client is told which, without waiting for the rest of the form. */
function pastCeiling(part: Arrival | undefined, parts: Parts, ceiling: number): Refusal {
  return part && "spool" in part && part.spool.allowance !== undefined && !part.spool.isKept
    ? refusal(fileTooBig(part.spool.allowance), paramsAt(parts.schema, part.key).field)
    : tooLarge("bodySize", ceiling);
}
