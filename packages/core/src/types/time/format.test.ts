import { p, SchemaError, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { malformed, outcome } from "../number/testing/outcome.ts";

describe("format", () => {
  it.each([
    ["dd/MM/yyyy", "03/04/2024"],
    ["MM/dd/yyyy", " 04/03/2024 "],
    ["d.M.yyyy", "3.4.2024"],
    ["d.M.yyyy", "03.04.2024"],
    ["yyyyMMdd", "20240403"],
    ["yyyy年M月d日", "2024年4月3日"],
    ["d 'de' M (yyyy)", "3 de 4 (2024)"],
    ["d''M 'l''an' yyyy", "3'4 l'an 2024"],
    ["yyyy-dd-MM", "2024-03-04"],
  ])("%s reads %o as 3 April", (format, sent) => {
    expect(outcome(sent, p.date({ format }))).toEqual(new Date("2024-04-03T00:00:00Z"));
  });

  it.each([
    ["dd/MM/yyyy", "3/4/2024"],
    ["dd/MM/yyyy", "31/04/2024"],
    ["dd/MM/yyyy", "04/13/2024"],
    ["dd/MM/yyyy", "03/04/24"],
    ["dd/MM/yyyy", "03/04/2024 10:00"],
    ["dd.MM.yyyy", "03x04x2024"],
  ])("%s refuses %o", (format, sent) => {
    expect(outcome(sent, p.date({ format }))).toEqual(malformed);
  });

  it.each([
    ["dd/MM/yyyy H:mm", "01/07/2024 9:30", "2024-07-01T07:30:00Z"],
    ["yyyyMMdd'T'HHmmss.SSS", "20240701T093015.250", "2024-07-01T07:30:15.250Z"],
    ["dd/MM/yyyy", "01/07/2024", "2024-06-30T22:00:00Z"],
  ])("%s reads %o in the param's time zone", (format, sent, value) => {
    expect(outcome(sent, p.dateTime({ format, timeZone: "Europe/Oslo" }))).toEqual(new Date(value));
  });

  it("still reads what pickers and JSON send", () => {
    const value = new Date("2024-04-03T00:00:00Z");
    for (const sent of ["2024-04-03", value.toJSON(), value])
      expect(outcome(sent, p.date({ format: "dd/MM/yyyy" }))).toEqual(value);
    expect(outcome("2024-04-03T00:00", p.dateTime({ format: "dd/MM/yyyy HH:mm" }))).toEqual(value);
  });

  it("reads ISO text beside a format that resembles it only with an offset", () => {
    const param = p.dateTime({ format: "yyyy-dd-MM HH:mm" });
    expect(outcome("2024-03-25", p.date({ format: "yyyy-dd-MM" }))).toEqual(malformed);
    expect(outcome("2024-03-04T09:30", param)).toEqual(malformed);
    expect(outcome("2024-03-04T09:30:00Z", param)).toEqual(new Date("2024-03-04T09:30:00Z"));
  });

  it("shows in the message", () => {
    expect(validate("x", p.date({ format: "dd/MM/yyyy" }))).toMatchObject({
      errors: [{ message: expect.stringContaining("31/12/2024") }],
    });
  });

  it.each([
    ["DD/MM/yyyy", 'cannot hold "DD". Did you mean "dd"?'],
    ["dd/mm/yyyy", 'cannot hold "mm". Did you mean "MM"?'],
    ["dd/MM/yy", `cannot hold "yy". Use yyyy, MM, M, dd, d, and put other letters in quotes: 'T'.`],
    ["dd/MM/yyyy HH", `cannot hold "HH". Use yyyy, MM, M, dd, d, and put other letters in quotes: 'T'.`],
    ["MM/yyyy", "lacks the day."],
    ["", "lacks the year."],
    ["dd 'of MM yyyy", "has an unclosed quote. Write '' for an apostrophe."],
    ["dyyyyM", 'is ambiguous: "111" could be 1 and 11, or 11 and 1. Use MM, dd and HH.'],
    ["dd/MM/yyyy ", "cannot start or end with a space, since text is trimmed."],
  ])("of a date cannot be %o", (format, problem) => {
    expect(() => p.date({ format })).toThrow(new SchemaError(`p.date: "format" ${problem}`));
  });

  it.each([
    ["dd/MM/yyyy HH:MM", "has the month twice. MM is the month, and mm the minute."],
    ["dd/MM/yyyy hh:mm", 'cannot hold "hh". Did you mean "HH"?'],
    ["dd/MM/yyyy HH:ss", "lacks the minute."],
  ])("of a dateTime cannot be %o", (format, problem) => {
    expect(() => p.dateTime({ format })).toThrow(new SchemaError(`p.dateTime: "format" ${problem}`));
  });
});
