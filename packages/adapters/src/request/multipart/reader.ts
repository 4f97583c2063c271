import { isEmptyInput } from "@parambind/core/internal";
import { ByteBuffer, type Feed } from "../byte-buffer.ts";
import { nameText } from "../disposition.ts";
import { isTextual, type Media } from "../media.ts";
import type { Parts } from "../parts.ts";
import { malformed, tooLarge } from "../refusal.ts";
import { slotAt } from "../slots.ts";
import { Spool, type Disk, type Upload } from "../spool.ts";
import { CHARSET_FIELD, fieldTextOf, textOf } from "../text.ts";
import { headOf, type Head } from "./head.ts";
import { Splitter, type PartListener } from "./splitter.ts";

/** A part as it was sent. Its text is decoded last, since the field that names the form's charset may come last. */
type SentPart = SentField | SentFile;

interface SentField {
  readonly head: Head;
  readonly text: ByteBuffer;
}

interface SentFile {
  readonly head: Head;
  readonly key: string;
  readonly spool: Spool;
}

/** The type that browsers give a file of no known kind. Python's `requests` gives none. */
const UNKNOWN_TYPE = "application/octet-stream";

/** Reads a multipart body into `parts`. What a chunk holds is stored before the next is taken. */
export async function readMultipart(feed: Feed, media: Media, parts: Parts, disk: Disk | undefined): Promise<void> {
  const form = new FormReader(parts, media.compressed, disk);
  let splitter: Splitter | undefined;
  try {
    await feed((chunk) => {
      if (chunk.length > 0) (splitter ??= new Splitter(media.boundary, form)).write(chunk);
      return form.store();
    });
    // No bytes at all are an empty form.
    splitter?.end();
    form.finish();
  } catch (error) {
    await form.drop();
    throw error;
  }
}

/** Whether a part holds a field's files as parts of its own, as RFC 2388 had it and `curl -F f=@a,b` still does. */
function holdsFiles({ type, filename }: Head): boolean {
  return type === "multipart/mixed" && !filename?.binary;
}

/** Holds the parts of one form to the schema and the limits, byte by byte. */
class FormReader implements PartListener {
  readonly #sent: SentPart[] = [];
  #current: SentPart | undefined;
  /** Cuts up the part at hand, if that holds several files. */
  #inner: Splitter | undefined;
  /** The files that the chunk at hand has added to. */
  readonly #touched = new Set<Spool>();
  #charset: string | undefined;
  readonly #ceiling: number;
  readonly #mostDiscarded: number;
  #total = 0;
  #discarded = 0;

  constructor(
    private readonly parts: Parts,
    compressed: boolean,
    private readonly disk: Disk | undefined,
  ) {
    this.#ceiling = parts.ceiling(compressed ? "tight" : "wide");
    this.#mostDiscarded = compressed ? parts.ceiling("oneFile") : Infinity;
  }

  framing(size: number): void {
    this.parts.countText(size);
    this.#advance(size);
  }

  open(lines: string): void {
    const head = headOf(lines);
    if (!holdsFiles(head)) return this.#begin(head);
    this.parts.countPart();
    this.#inner = new Splitter(head.boundary, {
      framing: (size) => this.framing(size),
      open: (inner) => this.#begin(headOf(inner, head.name)),
      content: (bytes) => this.#add(bytes),
      close: () => this.#end(),
    });
  }

  content(bytes: Uint8Array): void {
    if (this.#inner) this.#inner.write(bytes);
    else this.#add(bytes);
  }

  close(): void {
    this.#inner?.end();
    this.#inner = undefined;
    this.#end();
  }

  #begin(head: Head): void {
    const { parts } = this;
    if (holdsFiles(head)) throw malformed("multipart");
    parts.countPart();
    if (this.#isFile(head)) {
      const key = nameText(head.name, this.#charset);
      const spool = new Spool(parts.room(key), this.disk);
      this.#current = { head, key, spool };
    } else this.#current = { head, text: new ByteBuffer() };
    this.#sent.push(this.#current);
  }

  #add(bytes: Uint8Array): void {
    const part = this.#current;
    if (!part) return;
    if ("text" in part) {
      this.parts.countText(bytes.length);
      part.text.add(bytes);
    } else {
      const { spool } = part;
      spool.add(bytes);
      this.#touched.add(spool);
      if (!spool.isKept) this.#discarded += Math.min(bytes.length, spool.size - (spool.room ?? 0));
    }
    this.#advance(bytes.length);
  }

  #end(): void {
    const part = this.#current;
    this.#current = undefined;
    if (!part) return;
    const { head } = part;
    if ("spool" in part) {
      part.spool.end();
      this.#touched.add(part.spool);
      this.parts.countUpload(part.key, {
        name: head.filename?.binary ?? "",
        type: head.type || UNKNOWN_TYPE,
        size: part.spool.size,
      });
    } else if (head.name.binary === CHARSET_FIELD) {
      this.#charset ??= fieldTextOf(part.text.bytes(), undefined).trim() || undefined;
    }
  }

  /** Does the work on the disk that the last chunk has made due, if any. */
  store(): Promise<void> | undefined {
    const due = [...this.#touched].filter((spool) => spool.isDue);
    this.#touched.clear();
    return due.length === 0 ? undefined : storeEach(due);
  }

  finish(): void {
    for (const part of this.#sent) {
      this.parts.list.push(
        "text" in part
          ? [nameText(part.head.name, this.#charset), this.#textOf(part)]
          : [part.key, this.#uploadOf(part)],
      );
    }
  }

  async drop(): Promise<void> {
    for (const part of this.#sent) if ("spool" in part) await part.spool.drop();
  }

  #textOf({ head, text }: SentField): string {
    // A JSON file is not in the form's charset, and may start with a byte order mark.
    if (head.filename?.binary) return textOf(text.bytes(), head.charset);
    return fieldTextOf(text.bytes(), head.charset ?? this.#charset);
  }

  #uploadOf({ head, spool }: SentFile): Upload {
    const name = head.filename ? nameText(head.filename, this.#charset) : "";
    const upload = { name, type: head.type || UNKNOWN_TYPE, size: spool.size, file: undefined };
    // No limit counts the inputs that were left alone, and a `File` is slow to make.
    return isEmptyInput(upload) ? upload : spool.toUpload(name, upload.type);
  }

  /** A part with a file's name is a file, or JSON. For any other, its type and the param that it is sent to decide. */
  #isFile({ name, filename, type }: Head): boolean {
    if (filename?.binary) return !this.parts.isJsonText(nameText(name, this.#charset), type);
    if (filename && type === UNKNOWN_TYPE) return true;
    const isPlainText = type === "" || type === "text/plain";
    if (isPlainText && !filename) return false;
    const { takes } = slotAt(this.parts.schema, nameText(name, this.#charset));
    return takes === "files" || (takes !== "text" && !isPlainText && !isTextual(type));
  }

  /** Where one file is the cause of too much, the client is told which, without waiting for the rest of the form. */
  #advance(size: number): void {
    this.#total += size;
    if (this.#total <= this.#ceiling && this.#discarded <= this.#mostDiscarded) return;
    const part = this.#current;
    const isCause = part && "spool" in part && !part.spool.isKept;
    throw (
      (isCause && this.parts.refusalOf(part.key, part.spool.room)) ||
      tooLarge("bodySize", this.#total > this.#ceiling ? this.#ceiling : this.#mostDiscarded)
    );
  }
}

async function storeEach(spools: readonly Spool[]): Promise<void> {
  for (const spool of spools) await spool.store();
}
