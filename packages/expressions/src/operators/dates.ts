/** The milliseconds of a date from any realm, and `undefined` for any other value. */
export function timeOf(value: unknown): number | undefined {
  if (typeof value !== "object") return undefined;
  if (!(value instanceof Date) && Object.prototype.toString.call(value) !== "[object Date]") return undefined;
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    return undefined; // It only inherits from Date, or claims its tag.
  }
}

/** A date as ISO text, and any other value as it is. JavaScript would spell a date in the process's time zone. */
export function spelled(value: unknown): unknown {
  const time = timeOf(value);
  return time === undefined || Number.isNaN(time) ? value : new Date(time).toISOString();
}
