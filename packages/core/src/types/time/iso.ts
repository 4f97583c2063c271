import { wallTimeOf } from "./calendar.ts";

/** ISO text, read. */
export interface IsoTime {
  /** A date alone, a `datetime-local` value, or a time with an offset. */
  readonly kind: "date" | "local" | "instant";
  /** Since 1970: in UTC for an instant, else on the writer's own clock. */
  readonly time: number;
  /** Digits past the milliseconds, other than zeros, were dropped. */
  readonly truncated: boolean;
}

// An offset may start with a space, which is what its "+" becomes in a query string that was not escaped.
const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[-+ ](?:[01]\d|2[0-3]):[0-5]\d)?)?$/i;

/** Python's "+0100", PostgreSQL's "+01" and "+00:53:28", and Ruby's " +0100" and " UTC". */
const OTHER_OFFSET =
  /^(.{16}(?::\d\d(?:\.\d+)?)?)(?: UTC|( ?[-+]| (?=\d{4}$))([01]\d|2[0-3])(?::?([0-5]\d)(?::?([0-5]\d))?)?)$/;

/** A timestamp with its seconds and offset, which is all that JSON Schema's "date-time" allows. */
export const RFC_3339 =
  /^[0-9]{4}-[0-9]{2}-[0-9]{2}[Tt][0-9]{2}:[0-9]{2}:[0-5][0-9](?:\.[0-9]+)?(?:[Zz]|[-+][0-9]{2}:[0-9]{2})$/;

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

/** Reads a date, a `datetime-local` value or an RFC 3339 timestamp. */
export function readIso(text: string): IsoTime | undefined {
  if (!ISO.test(text)) return undefined;
  // Up to the fraction, each field of "2024-12-31T23:59:30.5+01:00" has a fixed position.
  const { length } = text;
  const hasTime = length > 10;
  const hasOffset = length >= 22 && text[length - 3] === ":";
  const end = hasOffset ? length - 6 : text.charCodeAt(length - 1) > 57 ? length - 1 : length;
  let millisecond = 0;
  for (let at = 20; at < 23; at++) millisecond = millisecond * 10 + (at < end ? text.charCodeAt(at) - 48 : 0);
  const wallTime = wallTimeOf({
    year: twoDigits(text, 0) * 100 + twoDigits(text, 2),
    month: twoDigits(text, 5),
    day: twoDigits(text, 8),
    hour: hasTime ? twoDigits(text, 11) : 0,
    minute: hasTime ? twoDigits(text, 14) : 0,
    second: end > 16 ? twoDigits(text, 17) : 0,
    millisecond,
  });
  if (wallTime === undefined) return undefined;
  const truncated = end > 23 && /[1-9]/.test(text.slice(23, end));
  if (end === length) return { kind: hasTime ? "local" : "date", time: wallTime, truncated };
  const offset = hasOffset ? (twoDigits(text, end + 1) * 60 + twoDigits(text, end + 4)) * 60_000 : 0;
  return { kind: "instant", time: text[end] === "-" ? wallTime + offset : wallTime - offset, truncated };
}

/** Reads a timestamp whose offset is not written as RFC 3339 has it. */
export function readOtherOffset(text: string): IsoTime | undefined {
  const [, local = "", sign = "", hours = 0, minutes = 0, seconds = 0] = OTHER_OFFSET.exec(text) ?? [];
  const read = readIso(local);
  if (read?.kind !== "local") return undefined;
  const offset = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * (sign.endsWith("-") ? -1000 : 1000);
  return { ...read, kind: "instant", time: read.time - offset };
}

/** `2024-12-31T23:59:00.000Z`, as JSON has it. */
export function isoInstant(time: number): string {
  return new Date(time).toISOString();
}

/** `2024-12-31`. */
export function isoDate(time: number): string {
  return isoInstant(time).replace(/T.*/, "");
}

/** A `datetime-local` value in its shortest form: `2024-12-31T23:59`. */
export function isoLocal(wallTime: number): string {
  return isoInstant(wallTime).replace(/(?:(?::00)?\.000)?Z$/, "");
}
