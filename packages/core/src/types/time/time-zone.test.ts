import fc from "fast-check";
import { p, SchemaError } from "parambind";
import { afterEach, describe, expect, it, vi } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { formOf } from "../../testing/scalar-verdict.ts";
import { malformed, outcome } from "../number/testing/outcome.ts";

afterEach(() => {
  vi.unstubAllEnvs();
});

describe("timeZone", () => {
  it.each([
    ["Europe/Oslo", "2024-07-01T09:30", "2024-07-01T07:30:00Z"],
    ["Europe/Oslo", "2024-01-01T09:30", "2024-01-01T08:30:00Z"],
    ["Europe/Oslo", "2024-03-31T03:00", "2024-03-31T01:00:00Z"],
    ["Europe/Oslo", "2024-07-01T09:30:00Z", "2024-07-01T09:30:00Z"],
    ["Europe/London", "2024-01-01T09:30", "2024-01-01T09:30:00Z"],
    ["Asia/Kathmandu", "2024-07-01T09:30", "2024-07-01T03:45:00Z"],
    ["Africa/Monrovia", "1970-01-01T00:00", "1970-01-01T00:44:30Z"],
    ["Etc/GMT+5", "0050-01-01T00:00", "0050-01-01T05:00:00Z"],
  ])("%s reads %s as %s", (timeZone, sent, value) => {
    expect(outcome(sent, p.dateTime({ timeZone }))).toEqual(new Date(value));
  });

  it.each([
    ["Europe/Oslo", "2024-03-31T02:00"],
    ["America/New_York", "2024-03-10T02:59:59.999"],
    ["Australia/Lord_Howe", "2024-10-06T02:15"],
    ["Pacific/Apia", "2011-12-30T12:00"],
  ])("%s refuses %s, which its clocks skip", (timeZone, sent) => {
    expect(outcome(sent, p.dateTime({ timeZone }))).toEqual(malformed);
  });

  it.each([
    ["Europe/Oslo", "2024-10-27T02:30", "2024-10-27T00:30:00Z"],
    ["America/New_York", "2024-11-03T01:30", "2024-11-03T05:30:00Z"],
  ])("%s reads %s, which its clocks repeat, as the earlier", (timeZone, sent, value) => {
    expect(outcome(sent, p.dateTime({ timeZone }))).toEqual(new Date(value));
  });

  it.each(["Europe/Olso", ""])("cannot be %o", (timeZone) => {
    expect(() => p.dateTime({ timeZone })).toThrow(
      new SchemaError('p.dateTime: "timeZone" must be a time zone that Intl knows, such as "Europe/Oslo".'),
    );
  });

  it.each(["America/Sao_Paulo", "Australia/Lord_Howe", "Pacific/Apia"])(
    "%s agrees with a process that runs in it",
    (timeZone) => {
      vi.stubEnv("TZ", timeZone);
      const param = p.dateTime({ timeZone });
      const nights = fc.tuple(fc.nat(60 * 365), fc.integer({ min: -4, max: 12 }));
      const property = fc.property(nights, ([days, quarters]) => {
        const wall = new Date(Date.UTC(1970, 0, days, 0, quarters * 15));
        const text = wall.toISOString().slice(0, 16);
        const local = new Date(text);
        const exists = local.getDate() === wall.getUTCDate() && local.toTimeString().startsWith(text.slice(11));
        expect(outcome(text, param)).toEqual(exists ? local : malformed);
      });
      return holds(`timeZone agrees with TZ=${timeZone}`, property, 1500);
    },
  );
});

it.each([
  ["UTC", 0],
  ["America/Los_Angeles", 420],
  ["Pacific/Kiritimati", -840],
  ["Asia/Kathmandu", -345],
])("gives the same results in a process with TZ=%s", (zone, offset) => {
  vi.stubEnv("TZ", zone);
  const now = new Date("2024-07-01T23:30:00Z");
  expect(now.getTimezoneOffset()).toBe(offset);
  expect([
    outcome("2024-03-10", p.date()),
    outcome("10/03/2024", p.date({ format: "dd/MM/yyyy" })),
    outcome("2024-03-10T02:30", p.dateTime()),
    outcome("2024-03-10T02:30", p.dateTime({ timeZone: "Europe/Oslo" })),
    outcome("2024-07-01", p.date({ past: true }), now),
    formOf(p.date({ format: "dd/MM/yyyy" })).toText(new Date(0)),
    formOf(p.dateTime()).toText(now),
  ]).toEqual([
    new Date("2024-03-10T00:00:00Z"),
    new Date("2024-03-10T00:00:00Z"),
    new Date("2024-03-10T02:30:00Z"),
    new Date("2024-03-10T01:30:00Z"),
    { error: "date.not.past" },
    "01/01/1970",
    "2024-07-01T23:30",
  ]);
});
