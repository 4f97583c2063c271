import { isUtf8 } from "node:buffer";
import { existsSync, openAsBlob } from "node:fs";
import type { Parts } from "../parts.ts";

/** Where body parsers leave their results: on the request, or in Koa and Fastify on its wrapper. */
interface ParserOutput {
  readonly body?: unknown;
  readonly fields?: unknown;
  readonly file?: unknown;
  readonly files?: unknown;
}

/** A file as multer describes it (`fieldname`, `originalname`, `buffer`, `path`) or as formidable does. */
interface ParsedFile {
  readonly size: number;
  readonly mimetype?: string | null;
  readonly fieldname?: string;
  readonly originalname?: string;
  readonly buffer?: Uint8Array;
  readonly path?: string;
  readonly originalFilename?: string | null;
  readonly filepath?: string;
}

/** The body that another parser read, with its files added to `parts`. Their removal stays that parser's job. */
export async function parsedBody(output: ParserOutput, parts: Parts): Promise<unknown> {
  for (const [key, parsed] of filesIn([output.file, output.files], "")) {
    const { size, buffer, filepath: path = parsed.path } = parsed;
    const name = parsed.originalFilename ?? asUtf8(parsed.originalname ?? "");
    // formidable names a path also for a file that it gave to a `fileWriteStreamHandler`, and never wrote.
    const content = buffer ?? (path !== undefined && existsSync(path) ? await openAsBlob(path) : undefined);
    const type = parsed.mimetype ?? "";
    parts.add(key, { name, type, size, file: content && new File([content], name, { type }) });
  }
  return output.body === undefined ? output.fields : output.body;
}

/** Parsers give one file, a list, or either of those by field. */
function filesIn(found: unknown, key: string): [string, ParsedFile][] {
  if (typeof found !== "object" || found === null) return [];
  if (Array.isArray(found)) return found.flatMap((item) => filesIn(item, key));
  if (isFile(found)) return [[found.fieldname ?? key, found]];
  return key === "" ? Object.entries(found).flatMap(([name, files]) => (name ? filesIn(files, name) : [])) : [];
}

function isFile(found: object): found is ParsedFile {
  return "size" in found && typeof found.size === "number";
}

/** multer reads a file's name as Latin-1 unless it is told otherwise, and browsers send UTF-8. */
function asUtf8(name: string): string {
  const bytes = Buffer.from(name, "latin1");
  return bytes.toString("latin1") === name && isUtf8(bytes) ? bytes.toString() : name;
}
