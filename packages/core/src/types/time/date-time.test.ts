import fc from "fast-check";
import { bean, p, SchemaError, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { formOf } from "../../testing/scalar-verdict.ts";
import { malformed, outcome } from "../number/testing/outcome.ts";

const anyDate = fc.date({
  min: new Date("0000-01-01T00:00:00Z"),
  max: new Date("9999-12-31T23:59:59.999Z"),
  noInvalidDate: true,
});

describe("p.dateTime", () => {
  it.each<[unknown, string]>([
    ["2024-07-01T09:30:15Z", "2024-07-01T09:30:15Z"],
    [" 2024-07-01t09:30:15z ", "2024-07-01T09:30:15Z"],
    ["2024-07-01 09:30:15Z", "2024-07-01T09:30:15Z"],
    ["2024-07-01T09:30:15+02:00", "2024-07-01T07:30:15Z"],
    ["2024-07-01T09:30:15 02:00", "2024-07-01T07:30:15Z"],
    ["2024-07-01T23:30:15-00:30", "2024-07-02T00:00:15Z"],
    ["2024-07-01T09:30", "2024-07-01T09:30:00Z"],
    ["2024-07-01T09:30:15.5", "2024-07-01T09:30:15.500Z"],
    ["1969-12-31T23:59:59.9999999Z", "1969-12-31T23:59:59.999Z"],
    ["0050-01-01T00:00:00Z", "0050-01-01T00:00:00Z"],
    [new Date(5), "1970-01-01T00:00:00.005Z"],
  ])("reads %o as %s", (sent, value) => {
    expect(outcome(sent, p.dateTime())).toEqual(new Date(value));
  });

  it.each<unknown>([
    "2024-07-01",
    "2024-07-01T09",
    "2024-02-30T09:30",
    "2024-07-01T24:00",
    "2024-07-01T09:60",
    "2016-12-31T23:59:60Z",
    "2024-07-01T09:30:15.Z",
    "2024-07-01T09:30:15+24:00",
    "2024-07-01T09:30:15+02:60",
    "2024-07-01T09:30:15+2",
    "9999-12-31T23:59:59-01:00",
    "July 1, 2024",
    "1719826215000",
    1719826215000,
    new Date(NaN),
  ])("refuses %o", (sent) => {
    expect(outcome(sent, p.dateTime())).toEqual(malformed);
  });

  it("reads a million digits of a second", () => {
    const text = `2024-07-01T09:30:15.${"9".repeat(1e6)}`;
    expect(outcome(`${text}Z`, p.dateTime())).toEqual(new Date("2024-07-01T09:30:15.999Z"));
    expect(outcome(`${text}x`, p.dateTime())).toEqual(malformed);
  });

  it("agrees with Date on timestamps with an offset", () => {
    const param = p.dateTime();
    const dates = fc.date({
      min: new Date("0001-01-01T00:00:00Z"),
      max: new Date("9999-01-01T00:00:00Z"),
      noInvalidDate: true,
    });
    const property = fc.property(dates, fc.stringMatching(/^[+-]([01]\d|2[0-3]):[0-5]\d$/), (date, offset) => {
      const text = date.toISOString().replace("Z", offset);
      expect(outcome(text, param)).toEqual(new Date(text));
    });
    return holds("p.dateTime agrees with Date", property, 1000);
  });

  it("reads bounds in its time zone, and names them as instants", () => {
    const param = p.dateTime({ timeZone: "Europe/Oslo", minValue: "2024-07-01", maxValue: "2024-07-01T17:00" });
    expect(
      ["2024-06-30T23:59:59.999", "2024-07-01T00:00", "2024-07-01T15:00:00Z", "2024-07-01T17:00:00.001"].map((sent) =>
        outcome(sent, param),
      ),
    ).toEqual([
      { error: "date.too.early", min: "2024-06-30T22:00:00.000Z" },
      new Date("2024-06-30T22:00:00Z"),
      new Date("2024-07-01T15:00:00Z"),
      { error: "date.too.late", max: "2024-07-01T15:00:00.000Z" },
    ]);
  });

  it("takes now for neither past nor future", () => {
    const [before, now, after] = [new Date(999), new Date(1000), new Date(1001)];
    expect([before, now].map((sent) => outcome(sent, p.dateTime({ past: true }), now))).toEqual([
      before,
      { error: "date.not.past" },
    ]);
    expect([now, after].map((sent) => outcome(sent, p.dateTime({ future: true }), now))).toEqual([
      { error: "date.not.future" },
      after,
    ]);
  });

  it("takes no bound that the clocks skip", () => {
    expect(() => p.dateTime({ timeZone: "Europe/Oslo", minValue: "2024-03-31T02:30" })).toThrow(
      new SchemaError('p.dateTime: "minValue" is a time that the clocks skip in Europe/Oslo.'),
    );
  });

  it.each([
    [{}, "2024-07-01T07:30:00Z", "2024-07-01T07:30"],
    [{}, "2024-07-01T07:00:15Z", "2024-07-01T07:00:15"],
    [{}, "2024-07-01T07:30:00.250Z", "2024-07-01T07:30:00.250"],
    [{ timeZone: "Europe/Oslo" }, "2024-10-27T00:30:00Z", "2024-10-27T02:30"],
    [{ timeZone: "Europe/Oslo" }, "2024-10-27T01:30:00Z", "2024-10-27T01:30:00.000Z"],
    [{ timeZone: "Europe/Oslo", format: "dd.MM.yyyy HH:mm" }, "2024-07-01T07:30:00Z", "01.07.2024 09:30"],
    [{ timeZone: "Europe/Oslo", format: "dd.MM.yyyy HH:mm" }, "2024-07-01T07:30:15Z", "2024-07-01T09:30:15"],
  ])("with %o writes %s as %s", (options, value, text) => {
    expect(formOf(p.dateTime(options)).toText(new Date(value))).toBe(text);
  });

  it("writes nothing for an invalid Date", () => {
    expect(formOf(p.dateTime()).toText(new Date(NaN))).toBeUndefined();
  });

  it("reads back what it writes", () => {
    const params = [undefined, "Europe/Oslo", "America/St_Johns", "Pacific/Apia"].flatMap((timeZone) =>
      [undefined, "d/M/yyyy H:mm", "yyyy-dd-MM HH:mm", "yyyyMMddHHmmssSSS"].map((format) =>
        p.dateTime({ timeZone, format }),
      ),
    );
    const aroundAutumnChange = fc
      .integer({ min: -200, max: 200 })
      .map((minutes) => new Date(Date.UTC(2024, 9, 27, 1, minutes)));
    const property = fc.property(fc.constantFrom(...params), fc.oneof(anyDate, aroundAutumnChange), (param, value) => {
      expect(outcome(formOf(param).toText(value), param)).toEqual(value);
    });
    return holds("p.dateTime round trip", property, 1000);
  });

  it("is a date-time in JSON Schema, but for input in a format", () => {
    const formatted = formOf(p.dateTime({ format: "dd/MM/yyyy HH:mm" }));
    expect(formOf(p.dateTime()).jsonSchema("input")).toEqual({ type: "string", format: "date-time" });
    expect(formatted.jsonSchema("output")).toEqual({ type: "string", format: "date-time" });
    expect(formatted.jsonSchema("input")).toEqual({ type: "string", examples: ["31/12/2024 18:30"] });
  });

  it("gives a picker only those bounds that its clock can show", () => {
    const param = p.dateTime({
      timeZone: "Europe/Oslo",
      minValue: "2024-07-01T07:30:00Z",
      maxValue: "2024-10-27T01:30:00Z",
    });
    expect(formOf(param).inputAttributes()).toStrictEqual({
      type: "datetime-local",
      min: "2024-07-01T09:30",
      step: "any",
    });
    expect(formOf(p.dateTime({ format: "dd/MM/yyyy HH:mm" })).inputAttributes()).toStrictEqual({ type: "text" });
  });
});

describe("a message", () => {
  const errorOf = (sent, param) => validate({ x: sent }, bean({ x: param })).errors[0];
  const timeZone = "Europe/Oslo";

  it("says that the clocks skip a time", () => {
    expect(errorOf("2024-03-31T02:30", p.dateTime({ timeZone }))).toMatchObject({
      message: "x is a time that is skipped when the clocks change",
      params: { type: "dateTime" },
    });
  });

  it("writes a bound as the client would", () => {
    expect(errorOf("2024-07-01T08:00", p.dateTime({ timeZone, minValue: "2024-07-01T09:00" }))).toMatchObject({
      message: "x must not be earlier than 2024-07-01T09:00",
      params: { min: "2024-07-01T07:00:00.000Z" },
    });
    expect(errorOf("02/03/2024", p.date({ format: "dd/MM/yyyy", maxValue: "2024-03-01" })).message).toBe(
      "x must not be later than 01/03/2024",
    );
  });
});
