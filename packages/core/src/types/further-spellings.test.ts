import { bean, p, urlencoded } from "parambind";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf } from "../testing/outcome.ts";

const malformed = errors(": invalid.format");

it.each([
  ["Python's %z", "2024-03-05T10:00:00+0100", "2024-03-05T09:00:00Z"],
  ["the same, in a query that lost its plus", "2024-03-05T10:00:00 0100", "2024-03-05T09:00:00Z"],
  ["PostgreSQL", "2024-03-05 10:00:00.123456-05", "2024-03-05T15:00:00.123Z"],
  ["PostgreSQL, before standard time", "1890-01-01 00:53:28+00:53:28", "1890-01-01T00:00:00Z"],
  ["Ruby", "2024-03-05 10:00:00 -0330", "2024-03-05T13:30:00Z"],
  ["Ruby, in UTC", "2024-03-05 10:00:00 UTC", "2024-03-05T10:00:00Z"],
  [".NET's DateTimeOffset", "2024-03-05 10:00:00 +01:00", "2024-03-05T09:00:00Z"],
])("reads an instant as written by %s", (_writer, sent, instant) => {
  expect(outcomeOf(sent, p.dateTime({ timeZone: "Asia/Tokyo" }))).toEqual(new Date(instant));
});

it.each([
  "2024-03-05 10:00 01",
  "2024-03-05T10:00:00+2400",
  "2024-03-05T10:00:00+1",
  "2024-02-30T10:00:00+01",
  "2024-03-05 10:00:00 CET",
])("refuses the instant %s", (sent) => {
  expect(outcomeOf(sent, p.dateTime())).toEqual(malformed);
});

it.each(["2024-03-05T00:00:00", "2024-03-05 00:00", "2024-03-05T00:00:00.0000000", "2024-03-05 00:00:00+00"])(
  "reads the day in %s",
  (sent) => {
    expect(outcomeOf(sent, p.date())).toEqual(new Date("2024-03-05"));
  },
);

it.each(["2024-03-05T00:00:01", "2024-03-05T00:00:00.0000001", "2024-03-05 00:00:00+01"])(
  "finds no day in %s",
  (sent) => {
    expect(outcomeOf(sent, p.date())).toEqual(malformed);
  },
);

it("reads a time with a fraction only if nothing is lost", () => {
  const outcomes = ["09:30:00.0000000", "09:30:00.001", "09:30.000"].map((sent) => outcomeOf(sent, p.time()));
  expect(outcomes).toEqual(["09:30:00", malformed, malformed]);
});

it("reads full-width digits and signs in a local notation", () => {
  const numberLocale = "ja";
  expect(outcomeOf("－１，２３４．５", p.number({ numberLocale }))).toBe(-1234.5);
  expect(outcomeOf("１２．５０", p.decimal({ numberLocale }))).toBe("12.50");
  expect([p.int({ numberLocale }), p.bigint({ numberLocale })].map((param) => outcomeOf("４２", param))).toEqual([
    42,
    42n,
  ]);
  expect(outcomeOf("4²", p.int({ numberLocale }))).toEqual(malformed);
});

it("holds such a value to the rules", () => {
  const schema = bean({ at: p.list(p.time({ maxValue: "09:00" })) });
  expect(outcomeOf(urlencoded("at[0]=08:30:00.0&at[1]=09:30:00.0"), schema)).toEqual(errors("at[1]: date.too.late"));
});

describe("in p.firstOf", () => {
  const midnight = "2024-03-05T00:00:00";
  const day = new Date("2024-03-05");

  it("leaves such text to a later choice that takes it as it is", () => {
    const inOslo = p.dateTime({ timeZone: "Europe/Oslo" });
    expect(outcomeOf(midnight, p.firstOf([p.date(), inOslo]))).toEqual(new Date("2024-03-04T23:00Z"));
    expect(outcomeOf(midnight, p.firstOf([p.firstOf([p.int(), p.date()]), p.string()]))).toBe(midnight);
    const rows = p.firstOf([bean({ a: p.list(p.date()) }), bean({ a: p.list(p.string()) })]);
    expect(outcomeOf({ a: [midnight] }, rows)).toEqual({ a: [midnight] });
  });

  it("reads it when no choice does", () => {
    expect(outcomeOf(midnight, p.firstOf([p.int(), p.date()]))).toEqual(day);
    expect(outcomeOf({ a: midnight }, p.firstOf([p.int(), bean({ a: p.firstOf([p.int(), p.date()]) })]))).toEqual({
      a: day,
    });
  });

  it("keeps the plain reading of one field while another needs the further one", () => {
    const schema = p.firstOf([p.int(), bean({ a: p.date(), b: p.firstOf([p.date(), p.string()]) })]);
    expect(outcomeOf({ a: midnight, b: midnight }, schema)).toEqual({ a: day, b: midnight });
  });

  it("runs a validator once for input that has no such text", () => {
    let calls = 0;
    const refusing = p.string({ validator: () => (calls++, false) });
    expect(outcomeOf("soon", p.firstOf([p.date(), refusing]))).toEqual(malformed);
    expect(calls).toBe(2); // Once for each walker.
  });
});
