import { openAsBlob } from "node:fs";
import { rm } from "node:fs/promises";
import { ByteBuffer } from "../byte-buffer.ts";
import type { Upload } from "../parts.ts";
import type { TemporaryFiles } from "./temporary-files.ts";

/** A file up to this size never touches the disk, and a larger one is written in pieces of about this size. */
const maxInMemory = 256 * 1024;

/** One upload as it arrives: in memory while it is small, then on disk, and nowhere once it is past its allowance. */
export class Spool {
  size = 0;
  #buffer = new ByteBuffer();
  #disk: Awaited<ReturnType<TemporaryFiles["create"]>> | undefined;

  constructor(
    readonly name: string,
    readonly type: string,
    readonly allowance: number | undefined,
    private readonly temporaryFiles: () => TemporaryFiles,
  ) {}

  get isKept(): boolean {
    return this.allowance !== undefined && this.size <= this.allowance;
  }

  async write(chunk: Uint8Array): Promise<void> {
    this.size += chunk.length;
    if (!this.isKept) return this.drop();
    this.#buffer.add(chunk);
    if (this.#buffer.length > maxInMemory) await this.#flush();
  }

  async end(): Promise<Upload> {
    const { name, type, size } = this;
    if (!this.isKept) return { name, type, size, file: undefined };
    if (!this.#disk) return { name, type, size, file: new File([this.#buffer.bytes()], name, { type }) };
    await this.#flush();
    await this.#disk.handle.close();
    return { name, type, size, file: new File([await openAsBlob(this.#disk.path)], name, { type }) };
  }

  /** Removes what was written so far. */
  async drop(): Promise<void> {
    const disk = this.#disk;
    this.#disk = undefined;
    if (!disk) return;
    await disk.handle.close();
    await rm(disk.path, { force: true });
  }

  async #flush(): Promise<void> {
    this.#disk ??= await this.temporaryFiles().create();
    // Unlike `write`, this goes on until every byte is written.
    await this.#disk.handle.appendFile(this.#buffer.bytes());
    this.#buffer = new ByteBuffer();
  }
}
