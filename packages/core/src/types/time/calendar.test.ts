import { expect, it } from "vitest";
import { DAY, fieldsOf, wallTimeOf } from "./calendar.ts";

it.each(["0000", "0099", "1600", "1899", "1968", "1999", "2099", "9996"])(
  "counts as Date does, from the year %s",
  (year) => {
    const first = Date.parse(`${year}-01-01T23:58:57.654Z`);
    const times = Array.from({ length: 4 * 365 }, (_, day) => first + day * DAY);
    expect(times.map((time) => wallTimeOf(fieldsOf(time)))).toEqual(times);
  },
);
