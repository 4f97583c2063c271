import { isDate } from "../realm.ts";

/** The milliseconds of a date from any realm, and `undefined` for any other value. */
export function timeOf(value: unknown): number | undefined {
  if (!isDate(value)) return undefined;
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    return undefined; // It only inherits from Date.
  }
}

/** A date as ISO text, and any other value as it is. JavaScript would spell a date in the process's time zone. */
export function spelled(value: unknown): unknown {
  const time = timeOf(value);
  return time === undefined || Number.isNaN(time) ? value : new Date(time).toISOString();
}
