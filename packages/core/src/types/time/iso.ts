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
const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[-+ ](?:[01]\d|2[0-3]):[0-5]\d)?)?$/i;

function offsetOf(text: string): number {
  if (text.length === 1) return 0;
  const minutes = Number(text.slice(1, 3)) * 60 + Number(text.slice(4));
  return (text.startsWith("-") ? -minutes : minutes) * 60_000;
}

/** Reads a date, a `datetime-local` value or an RFC 3339 timestamp. */
export function readIso(text: string): IsoTime | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second, fraction, offset] = match;
  const wallTime = wallTimeOf({
    year: Number(year),
    month: Number(month),
    day: Number(day),
    hour: Number(hour ?? 0),
    minute: Number(minute ?? 0),
    second: Number(second ?? 0),
    millisecond: fraction === undefined ? 0 : Number(fraction.slice(0, 3).padEnd(3, "0")),
  });
  if (wallTime === undefined) return undefined;
  const truncated = fraction !== undefined && /[1-9]/.test(fraction.slice(3));
  if (offset !== undefined) return { kind: "instant", time: wallTime - offsetOf(offset), truncated };
  return { kind: hour === undefined ? "date" : "local", time: wallTime, truncated };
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
