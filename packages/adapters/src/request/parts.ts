import { SchemaError, type Limits, type Schema } from "@parambind/core";
import {
  fileTooBig,
  invalidFormat,
  limitExceeded,
  paramsAt,
  refused,
  type Definition,
  type Failure,
} from "@parambind/core/internal";
import { parse } from "content-type";
import { kindOf } from "./media.ts";
import { malformed, refusal, tooLarge } from "./refusal.ts";
import { factsOf, takesFiles } from "./schema-facts.ts";
import { textOf } from "./text.ts";

/** A file in a request. It has no `file` if it was not stored. */
export interface Upload {
  readonly name: string;
  readonly type: string;
  readonly size: number;
  readonly file: File | undefined;
}

/** A field of a multipart body, under the key that the client spelled. */
type Part = readonly [key: string, value: string | Upload];

/** The fields of a multipart body, held to the limits as they arrive. */
export class Parts {
  readonly list: Part[] = [];
  /** How many of the body's bytes are in no file. */
  textSize = 0;
  #jsonSize = 0;
  #files = 0;

  constructor(
    readonly schema: Schema,
    readonly limits: Limits,
  ) {}

  add(key: string, value: string | Upload): void {
    if (typeof value !== "string" && !isEmptyInput(value)) this.#countUpload(key, value);
    this.checkCount(this.list.push([key, value]));
  }

  /** Takes the parts that another binding has read. */
  replay({ list, textSize }: Parts): void {
    this.countText(textSize);
    for (const part of list) this.add(...part);
  }

  /** Notes that `size` bytes of the body so far are in no file, and refuses it if those are too many. */
  countText(size: number): void {
    const { bodySize } = this.limits;
    this.textSize = size;
    if (size + this.#jsonSize > bodySize) throw tooLarge("bodySize", bodySize);
  }

  /** Refuses a body that has `count` parts, if those are too many. */
  checkCount(count: number): void {
    const { keys } = this.limits;
    if (count > keys) throw refusal(limitExceeded("keys", keys));
  }

  /** Whether a file is the text of a `p.json` param. A browser can give a part a type only by sending it as a file. */
  isJsonText(key: string, type: string): boolean {
    if (kindOf(parse(type).type) !== "json") return false;
    const { params } = paramsAt(this.schema, key);
    return params.some(({ form }) => form.kind === "json") && !params.some(takesFiles);
  }

  /** The size of the largest file of a `type` that is stored under `key`, or `undefined` if none is. */
  allowance(key: string, type: string): number | undefined {
    if (this.isJsonText(key, type)) return this.limits.bodySize;
    const sizes = paramsAt(this.schema, key).params.flatMap((param) => this.#allowanceOf(param) ?? []);
    return sizes.length === 0 ? undefined : Math.max(...sizes);
  }

  /**
   * How much of a body is read before it is refused outright, counting the files that are not stored. It is tight
   * where reading costs the server more than the client: for a body that is compressed, or held in memory.
   */
  ceiling(fit: "tight" | "wide"): number {
    const { bodySize, files, fileSize } = this.limits;
    const largest = Math.max(0, ...factsOf(this.schema).uploads.map((param) => this.#allowanceOf(param) ?? 0));
    return bodySize + (fit === "tight" ? Math.max(fileSize, files * largest) : files * Math.max(fileSize, largest));
  }

  /** Multipart parsers put U+FFFD for bytes that are not UTF-8, so more of those than were sent is refused. */
  async checkCharset(sentReplacements: () => number | Promise<number>): Promise<void> {
    let decoded = 0;
    for (const [key, value] of this.list) {
      decoded += (key + (typeof value === "string" ? value : value.name)).split("\uFFFD").length - 1;
    }
    if (decoded > 0 && decoded > (await sentReplacements())) throw malformed("charset");
  }

  /** The parts as input for the core, after the `fields` that another parser found. */
  async toInput(fields?: object): Promise<Record<string, unknown>> {
    const values = new Map<string, unknown[]>();
    const input: Record<string, unknown> = Object.assign(Object.create(null), fields);
    for (const [key, value] of this.list) {
      const repeats = values.get(key) ?? (key in input ? [input[key]].flat() : []);
      values.set(key, repeats);
      repeats.push(typeof value === "string" ? value : await this.#fileInput(key, value));
      input[key] = repeats.length === 1 ? repeats[0] : repeats;
    }
    return input;
  }

  #countUpload(key: string, { type, size }: Upload): void {
    const { files } = this.limits;
    if (this.isJsonText(key, type)) {
      this.#jsonSize += size;
      this.countText(this.textSize);
    } else if (++this.#files > files) throw tooLarge("files", files);
  }

  #allowanceOf(param: Definition): number | undefined {
    if (!takesFiles(param)) return undefined;
    return (param.form.kind === "scalar" ? param.form.upload?.maxBytes : undefined) ?? this.limits.fileSize;
  }

  async #fileInput(key: string, upload: Upload): Promise<unknown> {
    if (isEmptyInput(upload)) return new File([], "");
    const { type, size, file } = upload;
    const allowance = this.allowance(key, type);
    if (allowance === undefined) return refused(misplacedAt(paramsAt(this.schema, key).params[0]));
    if (size > allowance) return refused(fileTooBig(allowance));
    if (file) return this.isJsonText(key, type) ? textOf(new Uint8Array(await file.arrayBuffer()), undefined) : file;
    throw new SchemaError(
      "An upload that this schema takes was not kept by what read the request first. " +
        "Declare it in the first schema that reads the body, or have the other parser keep it in memory or on disk.",
    );
  }
}

/** What a browser sends for a file input that was left alone. */
function isEmptyInput(upload: Upload): boolean {
  return upload.name === "" && upload.size === 0;
}

/** What a param that takes no file says of one: the same as of any other value that it cannot read. */
function misplacedAt(param: Definition | undefined): Failure {
  if (param?.form.kind === "scalar") return param.form.malformed;
  const kind = param?.form.kind ?? "string";
  return invalidFormat(kind === "union" ? "bean" : kind);
}
