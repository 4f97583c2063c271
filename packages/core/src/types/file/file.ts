import { isBlob, isFile } from "../../model/blob.ts";
import { IS_COPY } from "../../model/build.ts";
import { failure, invalidFormat, type Failure } from "../../model/failure.ts";
import { aBoolean, aString, either, listOf } from "../../model/options.ts";
import type { Rule } from "../../model/scalar.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { scalar } from "../scalar.ts";
import { baseName } from "./claims.ts";
import { contentFits } from "./content.ts";
import { isAccepted, isNotDenied, parseKinds, type FileKinds } from "./kinds.ts";
import { aSize, readableSize, toBytes } from "./size.ts";

/** The options of `p.file`. */
export interface FileOptions {
  /** The largest size allowed, in bytes or as `"2MB"` (1024-based). */
  readonly maxFileSize?: number | string;
  /** Extensions or declared types, of which the file must have one: `"png, jpg"`, `["image/*"]`. */
  readonly accepts?: FileKinds;
  /** Extensions or declared types, of which the file must have none. */
  readonly deny?: FileKinds;
  /** The first bytes must show a format that fits the extension and the declared type. Needs an async call. */
  readonly verifyContent?: boolean;
}

const notAllowed = failure("file.not.allowed");

/** The failure of a file that is larger than `maxBytes`. */
export function fileTooBig(maxBytes: number): Failure {
  return failure("file.too.big", { max: maxBytes }, { hints: { size: readableSize(maxBytes) } });
}

function toFile(sent: unknown): File | undefined {
  if (!isBlob(sent)) return undefined;
  const original = isFile(sent) ? sent : undefined;
  const name = baseName(original?.name ?? "");
  // Programs written in C end a name at NUL, so "a.exe\0.png" is not the PNG that it seems.
  if (name.includes("\0")) return undefined;
  if (original?.name === name) return original;
  const Class = fileClassFor(sent);
  return Class && new Class([sent], name, { type: sent.type, lastModified: original?.lastModified });
}

/** The class that can give a blob a name. The platform's would store jsdom's blobs as the text "[object File]". */
function fileClassFor(blob: Blob): typeof File | undefined {
  try {
    Reflect.get(Blob.prototype, "size", blob);
    return File;
  } catch {
    // The constructor of anything that is tagged as a `File` takes the same arguments.
    return isFile(blob) ? (blob.constructor as typeof File) : undefined;
  }
}

function isSmallEnough(upload: File, maxBytes: number): boolean {
  return upload.size <= maxBytes;
}

async function verifyContent(upload: File): Promise<true | string> {
  return (await contentFits(upload)) || notAllowed.code;
}

interface Kinds {
  readonly accepted: readonly string[] | undefined;
  readonly denied: readonly string[];
}

function kindsOf({ accepts, deny = [] }: FileOptions, owner: string): Kinds {
  const accepted = accepts === undefined ? undefined : parseKinds(accepts, "accepts", owner);
  const denied = parseKinds(deny, "deny", owner);
  if (accepted?.length === 0) {
    throw new SchemaError(`${owner}: "accepts" is empty, so no file could pass. Leave it out to accept any file.`);
  }
  const both = accepted?.find((kind) => denied.includes(kind));
  if (both) throw new SchemaError(`${owner}: "${both}" is in both "accepts" and "deny". Remove it from one.`);
  return { accepted, denied };
}

// One rule for both lists, so that `allErrors` reports their shared code once.
function isAllowed(upload: File, { accepted, denied }: Kinds): boolean {
  return (!accepted || isAccepted(upload, accepted)) && isNotDenied(upload, denied);
}

const someKinds = either(aString, listOf(aString));

/** An upload: a web `File` or `Blob`, given as a `File` whose name has no folders. */
export const file = scalar<File, FileOptions>({
  name: "file",
  options: { maxFileSize: aSize, accepts: someKinds, deny: someKinds, verifyContent: aBoolean },
  define(options, owner) {
    const maxBytes = options.maxFileSize === undefined ? undefined : toBytes(options.maxFileSize);
    const kinds = kindsOf(options, owner);
    const rules: Rule<File>[] = [];
    if (maxBytes !== undefined) rules.push({ failure: fileTooBig(maxBytes), bound: maxBytes, holds: isSmallEnough });
    if (kinds.accepted || kinds.denied.length > 0) rules.push({ failure: notAllowed, bound: kinds, holds: isAllowed });
    return {
      convert: toFile,
      malformed: invalidFormat("file"),
      rules,
      validators: !IS_COPY && options.verifyContent ? [verifyContent] : [],
      upload: { maxBytes },
      toText: () => undefined,
      jsonSchema: (io) =>
        io === "input"
          ? { type: "string", format: "binary", contentMediaType: "application/octet-stream" }
          : { type: "object" },
      inputAttributes: () => ({ type: "file", ...(kinds.accepted && { accept: kinds.accepted.join(",") }) }),
    };
  },
});
