/** Finds the entry that tells a zip archive's format through its directory, without walking the entries. */

/** The names by which `file-type` knows the formats that are zip archives. The first that it meets decides. */
const tellingName = /^(?:\[Content_Types\]\.xml|mimetype|META-INF\/(?:MANIFEST\.MF|mozilla\.rsa)|classes\d*\.dex)$/;
const longestTellingName = 20;
const mostEntryBytes = 1024 * 1024;
const mostDirectoryBytes = 1024 * 1024;

// The signatures and fixed sizes of a zip's records.
const END_SIGNATURE = 0x06054b50;
const END_BYTES = 22;
const LONGEST_COMMENT = 0xffff;
const LISTING_SIGNATURE = 0x02014b50;
const LISTING_BYTES = 46;
const ENTRY_SIGNATURE = 0x04034b50;
const ENTRY_BYTES = 30;

/** An archive of the telling entry alone, or an empty one if there is none; `undefined` if no directory is found. */
export async function tellingEntryOf(zip: Blob): Promise<Uint8Array | undefined> {
  const directory = await directoryOf(zip);
  if (!directory || directory.byteLength < LISTING_BYTES || directory.getUint32(0, true) !== LISTING_SIGNATURE)
    return undefined;
  for (let at = 0; at + LISTING_BYTES <= directory.byteLength;) {
    const nameLength = directory.getUint16(at + 28, true);
    const nameEnd = at + LISTING_BYTES + nameLength;
    if (nameLength <= longestTellingName && nameEnd <= directory.byteLength) {
      const name = new Uint8Array(directory.buffer, at + LISTING_BYTES, nameLength);
      if (tellingName.test(String.fromCharCode(...name))) return listedEntry(zip, directory, at, name);
    }
    at = nameEnd + directory.getUint16(at + 30, true) + directory.getUint16(at + 32, true);
  }
  return entryOf(new Uint8Array(), 0, 0, new Uint8Array());
}

async function directoryOf(zip: Blob): Promise<DataView | undefined> {
  const tail = await viewOf(zip, Math.max(0, zip.size - END_BYTES - LONGEST_COMMENT), END_BYTES + LONGEST_COMMENT);
  let end = tail.byteLength - END_BYTES;
  while (end >= 0 && tail.getUint32(end, true) !== END_SIGNATURE) end--;
  if (end < 0) return undefined;
  return viewOf(zip, tail.getUint32(end + 16, true), Math.min(tail.getUint32(end + 12, true), mostDirectoryBytes));
}

/** The entry that is listed `at` a place in the directory. Its own header may lack the sizes, which the listing has. */
async function listedEntry(
  zip: Blob,
  directory: DataView,
  at: number,
  name: Uint8Array,
): Promise<Uint8Array | undefined> {
  const start = directory.getUint32(at + 42, true);
  const header = await viewOf(zip, start, ENTRY_BYTES);
  if (header.byteLength < ENTRY_BYTES || header.getUint32(0, true) !== ENTRY_SIGNATURE) return undefined;
  const dataStart = start + ENTRY_BYTES + header.getUint16(26, true) + header.getUint16(28, true);
  const data = await viewOf(zip, dataStart, Math.min(directory.getUint32(at + 20, true), mostEntryBytes));
  const [method, size] = [directory.getUint16(at + 10, true), directory.getUint32(at + 24, true)];
  return entryOf(name, method, size, new Uint8Array(data.buffer));
}

function entryOf(name: Uint8Array, method: number, inflatedSize: number, data: Uint8Array): Uint8Array {
  const entry = new Uint8Array(ENTRY_BYTES + name.length + data.length);
  const header = new DataView(entry.buffer);
  header.setUint32(0, ENTRY_SIGNATURE, true);
  header.setUint16(8, method, true);
  header.setUint32(18, data.length, true);
  header.setUint32(22, inflatedSize, true);
  header.setUint16(26, name.length, true);
  entry.set(name, ENTRY_BYTES);
  entry.set(data, ENTRY_BYTES + name.length);
  return entry;
}

async function viewOf(blob: Blob, start: number, length: number): Promise<DataView> {
  return new DataView(await blob.slice(start, start + length).arrayBuffer());
}
