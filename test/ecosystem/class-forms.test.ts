import { Type } from "class-transformer";
import * as cv from "class-validator";
import { factory, urlencoded } from "parambind";
import { fromClass } from "parambind/class";
import { describe, expect, it } from "vitest";
import { dto, nested, outcome, type Dto } from "./classes/dto.ts";

const Address = dto({ city: [cv.IsString()] });

const editing = (type: Dto, stored: object) =>
  fromClass(type).with({ factory: factory({}, () => structuredClone(stored)) });

/** What a form gives when it creates, with `partial`, and when it edits `stored`. */
const outcomes = (text: string, type: Dto, stored: object): unknown[] => [
  outcome(urlencoded(text), fromClass(type)),
  outcome(urlencoded(text), fromClass(type), { partial: true }),
  outcome(urlencoded(text), editing(type, stored)),
];

describe("a blank", () => {
  it.each<[string, PropertyDecorator[], unknown[]]>([
    ["rows", [cv.IsArray(), ...nested(Address, true)], [{ city: "Oslo" }]],
    ["optional rows", [cv.IsOptional(), ...nested(Address, true)], [{ city: "Oslo" }]],
    ["values", [cv.IsOptional(), cv.IsInt({ each: true })], [1]],
  ])("empties a list of %s", (_, v, stored) => {
    expect(outcomes("v=", dto({ v }), { v: stored })).toEqual([{ v: [] }, { v: [] }, { v: [] }]);
    const outer = dto({ inner: nested(dto({ v })) });
    expect(outcomes("inner.v=", outer, { inner: { v: stored } })[2]).toEqual({ inner: { v: [] } });
  });

  it("does not empty a list that must have items", () => {
    const type = dto({ v: [cv.ArrayNotEmpty(), ...nested(Address, true)] });
    expect(outcome({ v: "" }, editing(type, { v: [{ city: "Oslo" }] }))).toEqual(["v: arrayNotEmpty"]);
  });

  it.each<[string, PropertyDecorator[], unknown]>([
    ["number", [cv.IsInt()], 1],
    ["date", [cv.IsDate(), Type(() => Date)], new Date(0)],
    ["boolean", [cv.IsBoolean()], true],
    ["enum", [cv.IsEnum({ Up: "up" })], "up"],
  ])("clears an optional %s in an update", (_, decorators, stored) => {
    const type = dto({ v: [cv.IsOptional(), ...decorators] });
    expect(outcomes("v=+", type, { v: stored })).toEqual([{}, { v: null }, { v: null }]);
    expect(outcome({ v: "" }, editing(dto({ v: decorators }), { v: stored }))).toEqual([
      expect.stringMatching(/^v: is/),
    ]);
  });

  it("clears an optional nested class, and is refused for any other", () => {
    const stored = { v: { city: "Oslo" } };
    const optional = dto({ v: [cv.IsOptional(), ...nested(Address)] });
    expect(outcomes("v=", optional, stored)).toEqual([{ v: null }, { v: null }, { v: null }]);
    expect(outcome({ v: "" }, editing(dto({ v: nested(Address) }), stored))).toEqual(["v: nestedValidation"]);
    const conditional = dto({ v: [cv.IsOptional(), cv.ValidateIf(() => true), ...nested(Address)] });
    expect(outcome({ v: "" }, editing(conditional, stored))).toEqual({ v: null });
  });

  it("stays text for text, for an enum that has it, and with convert: false", () => {
    const type = dto({ a: [cv.IsOptional(), cv.IsString()], b: [cv.IsOptional(), cv.IsEnum({ None: "" })] });
    expect(outcomes("a=&b=", type, {})).toEqual(Array(3).fill({ a: "", b: "" }));
    const unconverted = fromClass(dto({ v: [cv.IsOptional(), cv.IsInt()] }), { convert: false });
    expect(outcome({ v: "" }, unconverted, { partial: true })).toEqual(["v: isInt"]);
  });
});
