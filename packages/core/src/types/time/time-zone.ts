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

/** How many days' offsets a zone remembers, since `Intl` takes about a microsecond to give one. */
const KEPT_DAYS = 4096;

/** The zone of an IANA name, or UTC without one. Throws a `RangeError` for a name that Intl does not know. */
export function timeZoneOf(name: string | undefined): TimeZone {
  if (name === undefined || name === "UTC") return UTC;
  // Some field must be written beside the offset, and the weekday's letter is the cheapest.
  const format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset", weekday: "narrow" });
  const offsetAt = (instant: number): number => {
    const [, sign = "+", hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(format.format(instant)) ?? [];
    return (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * (sign === "+" ? 1000 : -1000);
  };
  const byDay = new Map<number, number>();
  const offsetOn = (day: number): number => {
    let offset = byDay.get(day);
    if (offset === undefined) {
      if (byDay.size === KEPT_DAYS) byDay.clear();
      byDay.set(day, (offset = offsetAt(day * DAY)));
    }
    return offset;
  };
  return {
    wallTimeAt: (instant) => instant + offsetAt(instant),
    instantAt(wallTime) {
      // No offset reaches a day, so these two midnights lie on either side of any change that matters.
      const day = Math.floor(wallTime / DAY);
      const [before, after] = [offsetOn(day - 1), offsetOn(day + 2)];
      if (before === after || offsetAt(wallTime - before) === before) return wallTime - before;
      return offsetAt(wallTime - after) === after ? wallTime - after : undefined;
    },
  };
}

/** The check of a `timeZone` option. */
export const aTimeZone: OptionCheck = /* @__PURE__ */ expecting(
  'a time zone that Intl knows, such as "Europe/Oslo"',
  (option) => {
    if (typeof option !== "string") return false;
    try {
      timeZoneOf(option);
      return true;
    } catch {
      return false;
    }
  },
);
