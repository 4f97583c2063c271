import { Exclude, Expose, Transform, Type } from "class-transformer";
import * as cv from "class-validator";
import { bean, factory, p, parse, urlencoded } from "parambind";
import { fromClass } from "parambind/class";
import { toParams } from "parambind/forms";
import { describe, expect, it } from "vitest";
import { declared, dto, nested, outcome, type Dto } from "./classes/dto.ts";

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
    expect(outcomes("v=", conditional, stored)).toEqual([{ v: null }, { v: null }, { v: null }]);
  });

  it("stays text for text, for an enum that has it, and with convert: false", () => {
    const type = dto({ a: [cv.IsOptional(), cv.IsString()], b: [cv.IsOptional(), cv.IsEnum({ None: "" })] });
    expect(outcomes("a=&b=", type, {})).toEqual(Array(3).fill({ a: "", b: "" }));
    const unconverted = fromClass(dto({ v: [cv.IsOptional(), cv.IsInt()] }), { convert: false });
    expect(outcome({ v: "" }, unconverted, { partial: true })).toEqual(["v: isInt"]);
  });
});

describe("toParams", () => {
  const written = (value: object, type: Dto, convert = true): string =>
    decodeURIComponent(toParams(value, fromClass(type, { convert })).toString());
  const cents = Transform(({ value }) => Math.round(Number(value) * 100));
  const Item = dto({
    sku: [cv.IsString(), Expose({ name: "code" })],
    price: [cv.IsInt(), cents],
    cost: [cv.IsOptional(), Exclude()],
  });
  const item = { sku: "a", price: 1250, cost: 1, undeclared: 1 };

  it.each([true, false])("leaves out what a transform would change again, with convert: %s", (convert) => {
    expect(written(item, Item, convert)).toBe("code=a");
    const outgoing = dto({ v: [cv.IsInt(), Transform(() => 0, { toPlainOnly: true })] });
    expect(written({ v: 1 }, outgoing, convert)).toBe("v=1");
  });

  it("keeps a transformed value through an unchanged edit", () => {
    const stored = parse(urlencoded("code=a&price=12.5"), fromClass(Item));
    const edit = editing(Item, stored);
    expect(outcome(toParams(stored, edit), edit)).toEqual({ sku: "a", price: 1250 });
  });

  const always = cv.ValidateIf(() => true);
  const discriminator = { property: "kind", subTypes: [{ name: "item", value: Item }] };
  const either = [cv.ValidateNested(), Type(() => Object, { discriminator })];
  const instance = Object.assign(new Item(), item);

  it.each<[string, PropertyDecorator[], unknown, string]>([
    ["nested", nested(Item), item, "v[code]=a"],
    ["under a condition", [always, ...nested(Item)], item, "v[code]=a"],
    ["in a list", [always, ...nested(Item, true)], [item], "v[0][code]=a"],
    ["in a Map", [...nested(Item, true), declared(Map)], new Map([["k", item]]), "v[k][code]=a"],
    ["unchecked", [cv.Allow(), Type(() => Item)], item, "v[code]=a&v[undeclared]=1"],
    ["named by a discriminator", either, { ...item, kind: "item" }, "v[code]=a&v[kind]=item"],
    ["that has lost its discriminator", either, instance, "v[code]=a&v[kind]=item"],
    ["picked by the input", [cv.ValidateNested(), Type((_help) => Item)], instance, "v[code]=a"],
  ])("goes by the decorators of a class %s", (_, v, value, expected) => {
    const type = dto({ v });
    expect([written({ v: value }, type), written({ v: value }, type, false)]).toEqual([expected, expected]);
  });

  it("refuses an object that holds itself", () => {
    const Tree: Dto = dto({ next: [always, cv.ValidateNested(), Type(() => Tree)] });
    const tree: Record<string, unknown> = {};
    tree.next = tree;
    expect(() => written(tree, Tree)).toThrow('toParams: "next" holds itself');
  });

  const Lists = dto({ tags: [cv.IsArray(), cv.IsString({ each: true })], rows: nested(Address, true) });

  it("writes a list as any bean's, and so empties a stored one", () => {
    expect(written({ tags: ["a"] }, Lists)).toBe("tags=a");
    const empty = { tags: [], rows: [] };
    expect(written(empty, Lists)).toBe("tags=&rows=");
    const edit = editing(Lists, { tags: ["a"], rows: [{ city: "Oslo" }] });
    expect(outcome(toParams(empty, edit), edit)).toEqual(empty);
    expect(written({ v: empty }, dto({ v: [always, ...nested(Lists)] }))).toBe("v[tags]=&v[rows]=");
  });

  it("writes a blank for null only where that reads as null, so an unchanged edit passes", () => {
    const optional = (...decorators: PropertyDecorator[]) => [cv.IsOptional(), ...decorators];
    const type = dto({
      age: optional(cv.IsInt()),
      born: optional(cv.IsDate()),
      home: optional(...nested(Address)),
      email: optional(cv.IsEmail()),
      tags: optional(cv.IsArray()),
      rows: optional(...nested(Address, true)),
    });
    const stored = { age: null, born: null, home: null, email: null, tags: null, rows: null };
    expect(written(stored, type)).toBe("age=&born=&home=");
    const edit = editing(type, stored);
    expect(outcome(toParams(stored, edit), edit)).toEqual(stored);
    const inJson = bean({ v: p.json(fromClass(type)) });
    expect(outcome(toParams({ v: stored }, inJson), inJson)).toEqual({ v: stored });
  });
});
