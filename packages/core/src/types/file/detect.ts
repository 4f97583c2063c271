/** Asks `file-type` for a file's format, at a cost that the file cannot drive up. */
import type { FileTypeResult } from "file-type/core";
import { tellingEntryOf } from "./zip.ts";

const windowBytes = 64 * 1024;
const mostWindows = 32;
/** Enough to know gzip by, and too little to inflate into anything. */
const gzipHeaderBytes = 10;
/** Of a zip with no directory, which has been cut short, only the first entries are looked at. */
const cutZipBytes = 2048;

/** The format of a file that starts with `sample`, if it has a known signature. */
export async function detectFormat(file: Blob, sample: Uint8Array): Promise<FileTypeResult | undefined> {
  const { fileTypeFromBlob, fileTypeFromBuffer } = await import("file-type/core");
  const startsWith = (...bytes: number[]): boolean => bytes.every((byte, at) => sample[at] === byte);
  let telling: Uint8Array | undefined;
  if (startsWith(0x1f, 0x8b)) telling = sample.subarray(0, gzipHeaderBytes);
  else if (startsWith(0x50, 0x4b, 3, 4)) telling = (await tellingEntryOf(file)) ?? sample.subarray(0, cutZipBytes);
  const found = telling ? fileTypeFromBuffer(telling) : fileTypeFromBlob(windowed(file, sample));
  // It rethrows any parser error that it does not recognise, and no upload may make a call throw.
  return found.catch(() => undefined);
}

/** `file-type` reads a few bytes at a time, and each read of a real `Blob` costs as much as one of 64 KiB. */
function windowed(file: Blob, sample: Uint8Array): Blob {
  let window = { start: 0, bytes: sample };
  let windows = 0;
  const read = async (start: number, end: number): Promise<ArrayBufferLike> => {
    if (start < window.start || end > window.start + window.bytes.length) {
      if (++windows > mostWindows) throw new RangeError("The file's format does not show in its first parts.");
      const bytes = await file.slice(start, Math.max(end, start + windowBytes)).arrayBuffer();
      window = { start, bytes: new Uint8Array(bytes) };
    }
    return window.bytes.slice(start - window.start, end - window.start).buffer;
  };
  const slice = (start: number, end: number): object => ({ arrayBuffer: () => read(start, end) });
  // These are all that `file-type` uses of a blob.
  return { size: file.size, type: file.type, slice } as Blob;
}
