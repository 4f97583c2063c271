import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { p, SchemaError, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { formOf } from "../../testing/scalar-verdict.ts";
import { malformed, outcome } from "../number/testing/outcome.ts";

const day = (iso: string): Date => new Date(`${iso}T00:00:00Z`);

describe("p.date", () => {
  it.each(["2024-02-29", "2000-02-29", "1969-12-31", "0001-01-01", "0004-02-29", "0099-12-31", "9999-12-31"])(
    "reads %s at UTC midnight",
    (sent) => {
      expect(outcome(` ${sent} `, p.date())).toEqual(day(sent));
    },
  );

  it.each<unknown>([
    "2024-02-29T00:00:00Z",
    "2024-02-29T00:00:00.000000Z",
    "2024-02-29T01:00:00+01:00",
    day("2024-02-29"),
  ])("reads the instant %o", (sent) => {
    expect(outcome(sent, p.date())).toEqual(day("2024-02-29"));
  });

  it.each<unknown>([
    "2024-04-31",
    "2023-02-29",
    "1900-02-29",
    "2024-13-01",
    "2024-00-10",
    "2024-01-00",
    "2024-1-1",
    "20240101",
    "24-01-01",
    "03/04/2024",
    "+002024-01-01",
    "2024-02-29T00:01",
    "2024-02-29T00:00:00+01:00",
    "2024-02-29T00:00:00.0001Z",
    new Date("2024-02-29T12:00:00Z"),
    new Date(NaN),
    day("+010000-01-01"),
    0,
    true,
  ])("refuses %o", (sent) => {
    expect(outcome(sent, p.date())).toEqual(malformed);
  });

  it("gives a Date of its own, also for one from another realm", () => {
    const sent = new Date(0);
    expect(outcome(sent, p.date())).not.toBe(sent);
    expect(outcome(runInNewContext("new Date(0)"), p.date())).toStrictEqual(new Date(0));
  });

  it("refuses an object that only looks like a Date", () => {
    expect(outcome(Object.create(Date.prototype), p.date())).toEqual(malformed);
  });

  it("gives an example of what it expects", () => {
    expect(validate("x", p.date())).toMatchObject({
      errors: [{ params: { type: "date" }, message: expect.stringContaining("2024-12-31") }],
    });
  });

  it("accepts just the days that Date gives back unchanged", () => {
    const param = p.date();
    const digits = (max: number, width: number) => fc.nat(max).map((value) => String(value).padStart(width, "0"));
    const property = fc.property(digits(9999, 4), digits(13, 2), digits(32, 2), (...fields) => {
      const text = fields.join("-");
      expect(outcome(text, param)).toEqual(day(text).toJSON()?.startsWith(text) ? day(text) : malformed);
    });
    return holds("p.date agrees with Date", property, 2000);
  });

  it("includes both bounds, and names them as days", () => {
    const param = p.date({ minValue: "2024-01-01", maxValue: day("2024-12-31") });
    expect(["2023-12-31", "2024-01-01", "2024-12-31", "2025-01-01"].map((sent) => outcome(sent, param))).toEqual([
      { error: "date.too.early", min: "2024-01-01" },
      day("2024-01-01"),
      day("2024-12-31"),
      { error: "date.too.late", max: "2024-12-31" },
    ]);
  });

  it("takes a bound with a time of day for its UTC day", () => {
    expect(outcome("1969-06-15", p.date({ minValue: new Date("1969-06-15T18:00:00Z") }))).toEqual(day("1969-06-15"));
  });

  it.each(["2026-06-15T00:00:00.000Z", "2026-06-15T23:59:59.999Z"])(
    "takes today for neither past nor future at %s",
    (now) => {
      const days = ["2026-06-14", "2026-06-15", "2026-06-16"];
      const [notPast, notFuture] = [{ error: "date.not.past" }, { error: "date.not.future" }];
      expect(days.map((sent) => outcome(sent, p.date({ past: true }), new Date(now)))).toEqual([
        day("2026-06-14"),
        notPast,
        notPast,
      ]);
      expect(days.map((sent) => outcome(sent, p.date({ future: true, past: false }), new Date(now)))).toEqual([
        notFuture,
        notFuture,
        day("2026-06-16"),
      ]);
    },
  );

  it.each([
    [
      { minValue: "2024-02-01", maxValue: "2024-01-31" },
      'no value can satisfy both "minValue" and "maxValue". Are they swapped?',
    ],
    [{ past: true, future: true }, 'no value can satisfy both "past" and "future".'],
    [{ minValue: "2024-02-30" }, '"minValue" must be a valid Date, or ISO text such as "2024-12-31".'],
    [{ maxValue: new Date(NaN) }, '"maxValue" must be a valid Date, or ISO text such as "2024-12-31".'],
  ])("cannot be defined with %o", (options, message) => {
    expect(() => p.date(options)).toThrow(new SchemaError(`p.date: ${message}`));
  });

  it("reads back what it writes", () => {
    const params = fc.constantFrom(
      ...[undefined, "dd/MM/yyyy", "M/d/yyyy", "yyyyMMd", "yyyy-dd-MM"].map((format) => p.date({ format })),
    );
    const days = fc
      .date({ min: day("0000-01-01"), max: day("9999-12-31"), noInvalidDate: true })
      .map((date) => day(date.toISOString().slice(0, 10)));
    return holds(
      "p.date round trip",
      fc.property(
        params,
        days,
        (param, value) => void expect(outcome(formOf(param).toText(value), param)).toEqual(value),
      ),
    );
  });

  it("writes nothing for an invalid Date", () => {
    expect(formOf(p.date()).toText(new Date(NaN))).toBeUndefined();
  });

  it("is sent as a date and serialises as a date-time", () => {
    expect(formOf(p.date()).jsonSchema("input")).toEqual({ type: "string", format: "date" });
    expect(formOf(p.date()).jsonSchema("output")).toEqual({ type: "string", format: "date-time" });
    expect(formOf(p.date({ format: "dd/MM/yyyy" })).jsonSchema("input")).toEqual({
      type: "string",
      examples: ["31/12/2024"],
    });
  });

  it("gives a date picker, unless it has a format", () => {
    expect(formOf(p.date({ minValue: day("2024-01-01") })).inputAttributes()).toStrictEqual({
      type: "date",
      min: "2024-01-01",
    });
    expect(formOf(p.date({ format: "dd/MM/yyyy" })).inputAttributes()).toStrictEqual({ type: "text" });
  });
});
