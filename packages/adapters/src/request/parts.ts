import { SchemaError, type Limits, type Schema } from "@parambind/core";
import { failure, fileTooBig, limitExceeded, paramsAt, refused, type Definition } from "@parambind/core/internal";
import { malformed, refusal, tooLarge } from "./refusal.ts";
import { factsOf, takesFiles } from "./schema-facts.ts";

/** A file in a request. It has no `file` if it was not stored. */
export interface Upload {
  readonly name: string;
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
  #files = 0;

  constructor(
    readonly schema: Schema,
    readonly limits: Limits,
  ) {}

  add(key: string, value: string | Upload): void {
    const { files } = this.limits;
    if (typeof value !== "string" && !isEmptyInput(value) && ++this.#files > files) throw tooLarge("files", files);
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
    if (size > bodySize) throw tooLarge("bodySize", bodySize);
  }

  /** Refuses a body that has `count` parts, if those are too many. */
  checkCount(count: number): void {
    const { keys } = this.limits;
    if (count > keys) throw refusal(limitExceeded("keys", keys));
  }

  /** The size of the largest file that is stored under `key`, or `undefined` if none is. */
  allowance(key: string): number | undefined {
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
  toInput(fields?: object): Record<string, unknown> {
    const values = new Map<string, unknown[]>();
    const input: Record<string, unknown> = Object.assign(Object.create(null), fields);
    for (const [key, value] of this.list) {
      const repeats = values.get(key) ?? (key in input ? [input[key]].flat() : []);
      values.set(key, repeats);
      repeats.push(typeof value === "string" ? value : this.#fileInput(key, value));
      input[key] = repeats.length === 1 ? repeats[0] : repeats;
    }
    return input;
  }

  #allowanceOf(param: Definition): number | undefined {
    if (!takesFiles(param)) return undefined;
    return (param.form.kind === "scalar" ? param.form.upload?.maxBytes : undefined) ?? this.limits.fileSize;
  }

  #fileInput(key: string, upload: Upload): unknown {
    if (isEmptyInput(upload)) return new File([], "");
    const allowance = this.allowance(key);
    if (allowance === undefined) {
      const form = paramsAt(this.schema, key).params[0]?.form;
      return refused(form?.kind === "scalar" ? form.malformed : failure("invalid.format"));
    }
    if (upload.size > allowance) return refused(fileTooBig(allowance));
    if (upload.file) return upload.file;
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
