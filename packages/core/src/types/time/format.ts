import { SchemaError } from "../../model/schema-error.ts";
import { fieldsOf, wallTimeOf, type Fields } from "./calendar.ts";
import { parseFormat, type Piece } from "./format-tokens.ts";
import { readIso, type IsoTime } from "./iso.ts";

/** A param's `format`, compiled. */
export interface DateFormat {
  /** Reads text in the format, or else ISO text that cannot be mistaken for it. */
  read(text: string): IsoTime | undefined;
  write(wallTime: number): string;
}

function patternOf(piece: Piece): string {
  if (typeof piece === "string") return piece.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return piece.width === 1 ? "(\\d{1,2})" : `(\\d{${piece.width}})`;
}

function write(pieces: readonly Piece[], wallTime: number): string {
  const fields = fieldsOf(wallTime);
  return pieces
    .map((piece) => (typeof piece === "string" ? piece : String(fields[piece.field]).padStart(piece.width, "0")))
    .join("");
}

/** Compiles a `format`, or throws a `SchemaError`. `kind` says whether it may hold a time of day. */
export function compileFormat(owner: string, format: string, kind: "date" | "local"): DateFormat {
  const pieces = parseFormat(format, kind === "local", (problem) => {
    throw new SchemaError(`${owner}: "format" ${problem}`);
  });
  const shape = new RegExp(`^${pieces.map(patternOf).join("")}$`);
  const order = pieces.flatMap((piece) => (typeof piece === "string" ? [] : piece.field));
  // Beside "yyyy-dd-MM", only an offset shows that text is ISO.
  const shadowsIso = write(pieces, Date.UTC(2024, 11, 31)).startsWith("2024-31-12");
  return {
    read(text) {
      const match = shape.exec(text);
      if (!match) {
        const iso = readIso(text);
        return shadowsIso && iso?.kind !== "instant" ? undefined : iso;
      }
      const fields: Fields = { year: 0, month: 0, day: 0, hour: 0, minute: 0, second: 0, millisecond: 0 };
      order.forEach((field, at) => (fields[field] = Number(match[at + 1])));
      const time = wallTimeOf(fields);
      return time === undefined ? undefined : { kind, time, truncated: false };
    },
    write: (wallTime) => write(pieces, wallTime),
  };
}
