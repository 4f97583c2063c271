/** A body that is one file, for a `p.file` with `source: "wholeBody"`. */
import { fileTooBig, refused } from "@parambind/core/internal";
import type { Feed } from "./byte-buffer.ts";
import { dispositionOf, nameText } from "./disposition.ts";
import { contentOf } from "./feed.ts";
import type { Media } from "./media.ts";
import { kept, notKept } from "./parts.ts";
import type { Body, Reading } from "./reading.ts";
import { largestFile, wholeBodyOf } from "./slots.ts";
import { Spool, type Disk, type Upload } from "./spool.ts";

/** Thrown to stop the reading of a file that is past its room. */
const FULL = Symbol("full");

/** The size of the largest file that the schema takes as the whole body, if it takes one. */
export function wholeFileRoom({ schema, limits }: Reading): number | undefined {
  const { files } = wholeBodyOf(schema);
  return files.length === 0 ? undefined : largestFile(files, limits);
}

/** The body as a file of at most `room` bytes, from the `given` ones if another parser has read them. */
export async function wholeFile(
  reading: Reading,
  media: Media,
  room: number,
  given?: Uint8Array,
): Promise<Body | undefined> {
  const { incoming, cache } = reading;
  const name = fileNameIn(incoming.header("content-disposition"));
  const read = (bytes?: Uint8Array): Promise<Upload> => {
    const content = contentOf(incoming, media, bytes, room);
    return readWholeFile(content, { name, type: media.type }, room, bytes ? undefined : incoming.disk);
  };
  if (cache.parts && !cache.bytes && !given) throw notKept();
  if (media.length === 0 && name === "") return undefined;
  if (media.encoding || (media.length ?? 0) <= room) {
    const bytes = given ?? cache.bytes;
    const { size, file } = await (bytes ? read(await bytes) : (cache.file ??= read()));
    if (size <= room) return size === 0 && name === "" ? undefined : { value: kept(file) };
  }
  await incoming.discard();
  return { value: refused(fileTooBig(room)) };
}

/** The file name in a request's `Content-Disposition`, or `""`. */
function fileNameIn(header: string | undefined): string {
  const filename = header === undefined ? undefined : dispositionOf(header)?.filename;
  return filename ? nameText(filename, undefined) : "";
}

/** Stops at the first chunk past `room`, and then the upload has no `file`. */
async function readWholeFile(
  feed: Feed,
  { name, type }: Pick<Upload, "name" | "type">,
  room: number,
  disk: Disk | undefined,
): Promise<Upload> {
  const spool = new Spool(room, disk);
  try {
    await feed((chunk) => {
      spool.add(chunk);
      if (!spool.isKept) throw FULL;
      return spool.isDue ? spool.store() : undefined;
    });
    spool.end();
    if (spool.isDue) await spool.store();
  } catch (error) {
    await spool.drop();
    if (error !== FULL) throw error;
  }
  return spool.toUpload(name, type);
}
