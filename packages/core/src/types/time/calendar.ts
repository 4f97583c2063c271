import { timeOf as timeOfAnyDate } from "@parambind/expressions/internal";

/** Milliseconds in a day. */
export const DAY = 86_400_000;

/** What a calendar and a clock show. Months and days count from 1. */
export interface Fields {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  millisecond: number;
}

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The days from 1 March of the year 0 to 1970. */
const DAYS_TO_1970 = 719_468;

/** The years 0000 to 9999, which are all that RFC 3339 can write. */
const FIRST_INSTANT = -62_167_219_200_000;
const LAST_INSTANT = 253_402_300_799_999;

function daysIn(year: number, month: number): number {
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && isLeapYear ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0);
}

/** The time that `fields` name on a UTC clock, or `undefined` where there is no such day or time. */
export function wallTimeOf({ year, month, day, hour, minute, second, millisecond }: Fields): number | undefined {
  if (day < 1 || day > daysIn(year, month) || hour > 23 || minute > 59 || second > 59) return undefined;
  // `Date.UTC` is slower, and takes the years 0 to 99 for 1900 to 1999. Years that start in March end with their leap day,
  // and their months have 153 days in every five.
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const days = years * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1 - DAYS_TO_1970;
  return days * DAY + ((hour * 60 + minute) * 60 + second) * 1000 + millisecond;
}

/** The reverse of `wallTimeOf`. */
export function fieldsOf(wallTime: number): Fields {
  const date = new Date(wallTime);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    millisecond: date.getUTCMilliseconds(),
  };
}

/** The start of the `unit`, in milliseconds, that `time` falls in. */
export function startOf(time: number, unit: number): number {
  return Math.floor(time / unit) * unit;
}

/** The time of a valid `Date`, also of one from another realm; `undefined` for anything else. */
export function timeOf(value: unknown): number | undefined {
  const time = timeOfAnyDate(value);
  return Number.isNaN(time) ? undefined : time;
}

/** A new `Date` for a time within the years 0000 to 9999. */
export function dateAt(time: number | undefined): Date | undefined {
  return time !== undefined && time >= FIRST_INSTANT && time <= LAST_INSTANT ? new Date(time) : undefined;
}
