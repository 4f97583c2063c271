import { p, SchemaError } from "parambind";
import { describe, expect, it } from "vitest";
import { formOf } from "../../testing/scalar-verdict.ts";
import { malformed, outcome } from "../number/testing/outcome.ts";

describe("p.time", () => {
  it.each([
    ["09:30", "09:30:00"],
    [" 09:30:15 ", "09:30:15"],
    ["00:00", "00:00:00"],
    ["23:59:59", "23:59:59"],
  ])("reads %o as %s", (sent, value) => {
    expect(outcome(sent, p.time())).toBe(value);
    expect(formOf(p.time()).toText(value)).toBe(value);
  });

  it.each<unknown>([
    "9:30",
    "24:00",
    "09:60",
    "23:59:60",
    "09:30:15.5",
    "09:30Z",
    "09:30 PM",
    "0930",
    930,
    new Date(0),
  ])("refuses %o", (sent) => {
    expect(outcome(sent, p.time())).toEqual(malformed);
  });

  it("includes both bounds", () => {
    const param = p.time({ minValue: "09:00", maxValue: "17:00" });
    expect(["08:59:59", "09:00", "17:00:00", "17:00:01"].map((sent) => outcome(sent, param))).toEqual([
      { error: "date.too.early", min: "09:00:00" },
      "09:00:00",
      "17:00:00",
      { error: "date.too.late", max: "17:00:00" },
    ]);
  });

  it.each([{ minValue: "22:00", maxValue: "06:00" }, { minValue: "9am" }])("cannot be defined with %o", (options) => {
    expect(() => p.time(options)).toThrow(SchemaError);
  });

  it("has a pattern in JSON Schema", () => {
    const pattern = new RegExp(String(formOf(p.time()).jsonSchema("output").pattern), "u");
    expect(["09:30:00", "24:00:00"].map((text) => pattern.test(text))).toEqual([true, false]);
  });

  it("gives a picker that allows seconds", () => {
    expect(formOf(p.time({ maxValue: "17:00" })).inputAttributes()).toStrictEqual({
      type: "time",
      max: "17:00:00",
      step: 1,
    });
  });
});
