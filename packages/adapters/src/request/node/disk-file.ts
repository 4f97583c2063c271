import { openAsBlob } from "node:fs";
import { open, rm, type FileHandle } from "node:fs/promises";
import type { DiskFile } from "../spool.ts";

/** Makes a file that only this user can read. */
export async function createDiskFile(path: string): Promise<DiskFile> {
  const handle = await open(path, "wx", 0o600);
  return {
    append: (chunks) => writeAll(handle, chunks),
    async close() {
      await handle.close();
      return openAsBlob(path);
    },
    async remove() {
      await handle.close();
      await rm(path, { force: true });
    },
  };
}

/** Writes every byte of `chunks`. One `writev` may stop short without an error, as when the disk fills up. */
export async function writeAll(file: Pick<FileHandle, "writev">, chunks: readonly Uint8Array[]): Promise<void> {
  while (chunks.length > 0) {
    let { bytesWritten } = await file.writev(chunks);
    chunks = chunks.flatMap((chunk) => {
      const written = Math.min(chunk.length, bytesWritten);
      bytesWritten -= written;
      return written < chunk.length ? [chunk.subarray(written)] : [];
    });
  }
}
