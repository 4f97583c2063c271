import { SchemaError, type Limits, type Schema } from "@parambind/core";
import { fileTooBig, isEmptyInput, limitExceeded, refused } from "@parambind/core/internal";
import { parse } from "content-type";
import { kindOf } from "./media.ts";
import { refusal, tooLarge, type Refusal } from "./refusal.ts";
import { largestFile, largestUpload, slotAt } from "./slots.ts";
import type { Upload } from "./spool.ts";
import { textOf } from "./text.ts";

/** A field of a multipart body, under the key that the client spelled. */
type Part = readonly [key: string, value: string | Upload];

/** The fields of a multipart body, held to the limits as they arrive. */
export class Parts {
  readonly list: Part[] = [];
  /** How many of the body's bytes are in no file. */
  textSize = 0;
  #jsonSize = 0;
  #parts = 0;
  #files = 0;
  #emptyInput: File | undefined;
  /** How many files each field has been sent. */
  readonly #filesFor = new Map<string, number>();

  constructor(
    readonly schema: Schema,
    readonly limits: Limits,
  ) {}

  /** Counts a part that has been read whole, and keeps it. */
  add(key: string, value: string | Upload): void {
    this.countPart();
    if (typeof value !== "string") this.countUpload(key, value);
    this.list.push([key, value]);
  }

  /** Takes the parts that another binding has read. */
  replay({ list, textSize }: Parts): void {
    this.countText(textSize);
    for (const part of list) this.add(...part);
  }

  /** Counts `size` more bytes that are in no file, and refuses the body if those are too many. */
  countText(size: number): void {
    const { bodySize } = this.limits;
    this.textSize += size;
    if (this.textSize + this.#jsonSize > bodySize) throw tooLarge("bodySize", bodySize);
  }

  /** Counts one more part, and refuses the body if those are too many. */
  countPart(): void {
    const { keys } = this.limits;
    if (++this.#parts > keys) throw refusal(limitExceeded("keys", keys));
  }

  /** Counts one more file, and refuses the body if those are too many. */
  countUpload(key: string, upload: Omit<Upload, "file">): void {
    if (isEmptyInput(upload)) return;
    if (this.isJsonText(key, upload.type)) {
      this.#jsonSize += upload.size;
      return this.countText(0);
    }
    const { files } = this.limits;
    if (++this.#files > files) throw tooLarge("files", files);
    const { holder } = slotAt(this.schema, key);
    this.#filesFor.set(holder, (this.#filesFor.get(holder) ?? 0) + 1);
  }

  /** Whether a file is the text of a `p.json` param. A browser can give a part a type only by sending it as a file. */
  isJsonText(key: string, type: string): boolean {
    return slotAt(this.schema, key).isJson && kindOf(parse(type).type) === "json";
  }

  /** How many bytes of the next file under `key` are stored, or `undefined` if it can be of no use. */
  room(key: string): number | undefined {
    const { uploads } = slotAt(this.schema, key);
    const isWanted = uploads.length > 0 && this.#files < this.limits.files && this.#vacancies(key) > 0;
    return isWanted ? largestFile(uploads, this.limits) : undefined;
  }

  /** The refusal that names a file which is being read and not stored, if it was sent to a param that takes files. */
  refusalOf(key: string, room: number | undefined): Refusal | undefined {
    const { field, wording, surplus, uploads } = slotAt(this.schema, key);
    if (room !== undefined) return refusal(fileTooBig(room), field, wording);
    return uploads.length > 0 && this.#vacancies(key) <= 0 ? refusal(surplus, field, wording) : undefined;
  }

  /**
   * How much of a body is read before it is refused outright, counting the files that are not stored. It is tight
   * where reading costs the server more than the client: for a body that is compressed, or held in memory.
   */
  ceiling(fit: "oneFile" | "tight" | "wide"): number {
    const { bodySize, files, fileSize } = this.limits;
    const largest = largestUpload(this.schema, this.limits);
    if (fit === "tight") return bodySize + Math.max(fileSize, files * largest);
    return bodySize + (fit === "wide" ? files : 1) * Math.max(fileSize, largest);
  }

  /** The parts as input for the core, after the `fields` that another parser found. */
  async toInput(fields?: object): Promise<Record<string, unknown>> {
    const repeats = new Map<string, unknown[]>();
    const input: Record<string, unknown> = Object.assign(Object.create(null), fields);
    for (const [key, part] of this.list) {
      const value = typeof part === "string" ? part : await this.#fileInput(key, part);
      if (key in input) {
        const values = repeats.get(key) ?? [input[key]].flat();
        values.push(value);
        repeats.set(key, values);
        input[key] = values;
      } else input[key] = value;
    }
    return input;
  }

  /** How many more files the field of `key` can take; below zero once it has been sent too many. */
  #vacancies(key: string): number {
    const { holder, capacity } = slotAt(this.schema, key);
    return capacity - (this.#filesFor.get(holder) ?? 0);
  }

  async #fileInput(key: string, upload: Upload): Promise<unknown> {
    if (isEmptyInput(upload)) return (this.#emptyInput ??= new File([], ""));
    const { type, size, file } = upload;
    if (this.isJsonText(key, type)) return textOf(new Uint8Array(await kept(file).arrayBuffer()), undefined);
    const { uploads, misplaced, surplus } = slotAt(this.schema, key);
    if (uploads.length === 0) return refused(misplaced);
    const largest = largestFile(uploads, this.limits);
    if (size > largest) return refused(fileTooBig(largest));
    return !file && this.#vacancies(key) < 0 ? refused(surplus) : kept(file);
  }
}

/** A file that the schema at hand takes, which an earlier reading of the body must have kept. */
export function kept(file: File | undefined): File {
  if (file) return file;
  throw notKept();
}

/** The error for an upload that went by before the schema that takes it was bound. */
export function notKept(): SchemaError {
  return new SchemaError(
    "An upload that this schema takes was not kept by what read the request first. " +
      "Declare it in the first schema that reads the body, or have the other parser keep it in memory or on disk.",
  );
}
