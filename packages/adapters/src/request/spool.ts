import { ChunkList } from "./byte-buffer.ts";

/** A file in a request. It has no `file` if it was not stored. */
export interface Upload {
  readonly name: string;
  readonly type: string;
  readonly size: number;
  readonly file: File | undefined;
}

/** Where large uploads go, on a platform that has such a place. It gives a new, empty file. */
export type Disk = () => Promise<DiskFile>;

/** A temporary file that is being written. */
export interface DiskFile {
  append(chunks: readonly Uint8Array[]): Promise<void>;
  /** Ends the writing, and gives what was written. */
  close(): Promise<Blob>;
  remove(): Promise<void>;
}

/** A file up to this size never touches the disk. */
const MOST_IN_MEMORY = 256 * 1024;
/** A larger one is written in pieces of about this size, since each write costs a trip to another thread. */
const BATCH = 2 * 1024 * 1024;

/** One upload as it arrives: in memory while it is small, then on disk, and nowhere once it is past its room. */
export class Spool {
  size = 0;
  #chunks = new ChunkList();
  #ended = false;
  #file: DiskFile | undefined;
  #stored: Blob | undefined;

  constructor(
    /** The most bytes that are kept, or `undefined` for a file that is not wanted. */
    readonly room: number | undefined,
    private readonly disk: Disk | undefined,
  ) {}

  get isKept(): boolean {
    return this.room !== undefined && this.size <= this.room;
  }

  /** Whether `store` must be awaited before the spool is given more, or is asked for its upload. */
  get isDue(): boolean {
    if (this.#file) return this.#ended || !this.isKept || this.#chunks.length > BATCH;
    return this.disk !== undefined && this.#chunks.length > MOST_IN_MEMORY;
  }

  add(chunk: Uint8Array): void {
    this.size += chunk.length;
    if (this.isKept) this.#chunks.add(chunk);
    else if (this.#chunks.length > 0) this.#chunks = new ChunkList();
  }

  end(): void {
    this.#ended = true;
  }

  /** Brings the disk up to date. */
  async store(): Promise<void> {
    if (!this.isKept || !this.disk) return this.drop();
    this.#file ??= await this.disk();
    await this.#file.append(this.#chunks.take());
    if (this.#ended) this.#stored = await this.#file.close();
  }

  /** Removes what was written so far. */
  async drop(): Promise<void> {
    const file = this.#file;
    this.#file = undefined;
    await file?.remove();
  }

  toUpload(name: string, type: string): Upload {
    const content = this.#stored ? [this.#stored] : this.#chunks.take();
    return { name, type, size: this.size, file: this.isKept ? new File(content, name, { type }) : undefined };
  }
}
