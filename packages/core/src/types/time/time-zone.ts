import { expecting, type OptionCheck } from "../../model/options.ts";
import { DAY } from "./calendar.ts";

/** Converts between instants and what a zone's clocks show. Both are milliseconds since 1970. */
export interface TimeZone {
  wallTimeAt(instant: number): number;
  /** The earlier instant for a time that the clocks repeat, and `undefined` for one that they skip. */
  instantAt(wallTime: number): number | undefined;
}

const UTC: TimeZone = { wallTimeAt: (instant) => instant, instantAt: (wallTime) => wallTime };

// Before standard time, offsets had seconds.
const OFFSET = /GMT([-+\u2212])(\d\d):(\d\d)(?::(\d\d))?/;

/** The zone of an IANA name, or UTC without one. Throws a `RangeError` for a name that Intl does not know. */
export function timeZoneOf(name: string | undefined): TimeZone {
  if (name === undefined || name === "UTC") return UTC;
  const format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
  const offsetAt = (instant: number): number => {
    const [, sign = "+", hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(format.format(instant)) ?? [];
    return (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * (sign === "+" ? 1000 : -1000);
  };
  const wallTimeAt = (instant: number): number => instant + offsetAt(instant);
  return {
    wallTimeAt,
    instantAt(wallTime) {
      // No offset reaches a day, so these two probes lie on either side of any change that matters.
      for (const probe of [wallTime - DAY, wallTime + DAY]) {
        const instant = wallTime - offsetAt(probe);
        if (wallTimeAt(instant) === wallTime) return instant;
      }
      return undefined;
    },
  };
}

/** The check of a `timeZone` option. */
export const aTimeZone: OptionCheck = expecting('a time zone that Intl knows, such as "Europe/Oslo"', (option) => {
  if (typeof option !== "string") return false;
  try {
    timeZoneOf(option);
    return true;
  } catch {
    return false;
  }
});
