import { bean, p, parse, SchemaError, urlencoded, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { formOf, verdict } from "../testing/scalar-verdict.ts";

describe("p.boolean", () => {
  it.each([true, 1, "true", "1", "on", "yes", "TRUE", " Yes "])("reads %j as true", (sent) => {
    expect(parse(sent, p.boolean())).toBe(true);
  });

  it.each([false, 0, "false", "0", "off", "no", "False", "\tOFF"])("reads %j as false", (sent) => {
    expect(parse(sent, p.boolean())).toBe(false);
  });

  it.each([2, "2", "y", "truthy", "constructor", {}])("refuses %j", (sent) => {
    expect(validate({ on: sent }, bean({ on: p.boolean() }))).toMatchObject({
      errors: [{ code: "invalid.format", params: { type: "boolean" }, message: "on must be true or false" }],
    });
  });

  it("describes itself, and spells out both values", () => {
    const form = formOf(p.boolean());
    expect([form.toText(true), form.toText(false)]).toEqual(["true", "false"]);
    expect([form.jsonSchema("output"), form.inputAttributes()]).toEqual([{ type: "boolean" }, { type: "text" }]);
  });
});

describe("p.checkbox", () => {
  const form = bean({ news: p.checkbox() });

  it.each([
    ["", false],
    ["news=", false],
    ["news=OFF", false],
    ["news=on", true],
    ["news=weekly", true],
    ["news=0&news=1", true],
    ["news=1&news=0", false],
  ])("reads %j as %s", (query, news) => {
    expect(parse(urlencoded(query), form)).toEqual({ news });
  });

  it("reads blank text as false where blanks are checked", () => {
    expect(parse(" ", p.checkbox({ blank: "check" }))).toBe(false);
  });

  it.each([2, {}])("refuses %j, which no checkbox sends", (sent) => {
    expect(verdict(sent, p.checkbox())).toBe("invalid.format");
  });

  it("must be ticked when mandatory", () => {
    const terms = p.checkbox({ mandatory: true });
    expect([undefined, "no", false, "on"].map((sent) => verdict(sent, terms))).toEqual([
      "mandatory",
      "mandatory",
      "mandatory",
      { value: true },
    ]);
  });

  it("takes no default", () => {
    expect(() => p.checkbox({ default: true } as object)).toThrow(SchemaError);
  });

  it("describes itself, and sends nothing when unticked", () => {
    const box = formOf(p.checkbox());
    expect([box.toText(true), box.toText(false)]).toEqual(["on", undefined]);
    expect([box.jsonSchema("output"), box.inputAttributes()]).toEqual([{ type: "boolean" }, { type: "checkbox" }]);
  });
});

it.each(["undefined", "null", "NaN"])("does not tick a box with %j, which a script sends for no value", (sent) => {
  expect([verdict(sent, p.checkbox()), verdict(sent, p.checkbox({ mandatory: true }))]).toEqual([
    { value: false },
    "mandatory",
  ]);
});

it("refuses an object's text for a box", () => {
  expect(verdict(String({}), p.checkbox())).toBe("invalid.format");
});
