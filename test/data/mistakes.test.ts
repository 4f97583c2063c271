import { bean, defineType, factory, p, SchemaError, validate } from "parambind";
import { fromData, toData } from "parambind/data";
import { describe, expect, it } from "vitest";
import { beanData, defining, fitsFormat, refusalOf } from "./format.ts";

const int = { type: "int" };
const withA = (a, options?) => defining(beanData({ a }, options));

describe("fromData", () => {
  it.each([
    ['{"parambind":1}', /^give an object, parsed from JSON/],
    [{ schema: int }, /^parambind: the format's version must be a number/],
    [{ parambind: 2, schema: int }, /^parambind: the format's version is 2, and this parambind reads version 1\.$/],
    [{ parambind: 1 }, /^schema: a param must be an object/],
    [{ ...defining(int), def: {} }, /^def: unknown key\. Did you mean "defs"\?$/],
    [withA("int"), /^schema\.params\.a: a param must be an object/],
    [withA({}), /^schema\.params\.a: a param needs a "type"/],
    [withA({ type: "strng" }), /^schema\.params\.a\.type: unknown type "strng"\. Did you mean "string"\?$/],
    [withA({ type: "constructor" }), /^schema\.params\.a\.type: unknown type/],
    [withA({ ...int, required: true }), /^schema\.params\.a\.required: .*Did you mean "mandatory"\?$/],
    [withA({ ...int, mandatory: "yes" }), /^schema\.params\.a\.mandatory: .*must be true or false\.$/],
    [withA({ type: "list" }), /^schema\.params\.a: a param of type "list" needs "item"\.$/],
    [withA({ type: "tuple", items: int }), /^schema\.params\.a\.items: must be a list of params/],
    [
      withA({ type: "union", by: "kind", variants: { x: beanData({}) }, otherwise: "x" }),
      /^schema\.params\.a\.otherwise: /,
    ],
    [withA({ type: "firstOf", choices: [int], errors: "all" }), /^schema\.params\.a\.errors: /],
    [withA({ type: "bigint", minValue: { bigint: "1.5" } }), /^schema\.params\.a\.minValue: "bigint" must be digits/],
  ])("refuses %j, as the published JSON Schema does", (data, refusal) => {
    expect(refusalOf(data)).toMatch(refusal);
    expect(fitsFormat(data)).not.toBe(true);
  });

  it.each([
    [withA({ ...int, ref: "A" }), /^schema\.params\.a\.ref: a param cannot have both "type" and "ref"\.$/],
    [defining({ ref: "Lien" }, { Line: int }), /^schema\.ref: "defs" has no "Lien"\. Did you mean "Line"\?$/],
    [defining(int, { Unused: { type: "x" } }), /^defs\.Unused\.type: unknown type/],
    [defining({ ref: "A" }, { A: { ref: "A" } }), /^defs\.A: this leads back to itself/],
    [
      defining({ ref: "A" }, { A: { type: "firstOf", choices: [{ ref: "A" }] } }),
      /^defs\.A\.choices\[0\]: this leads back/,
    ],
    [withA(int, { order: ["a", "b"] }), /^schema\.order\[1\]: "b" is listed twice, or is not one of the names\.$/],
    [withA(int, { order: [] }), /^schema\.order: "a" is missing/],
    [withA({ ...int, minValue: 2, maxValue: 1 }), /^schema\.params\.a\.minValue: .*Are they swapped\?$/],
    [withA({ type: "date", minValue: { date: "2023-02-30" } }), /^schema\.params\.a\.minValue: "date" must be a day/],
    [withA({ type: "date", minValue: { date: "2023-02-01T10:00" } }), /^schema\.params\.a\.minValue: "date" must be/],
    [withA({ type: "date", default: new Date() }), /^schema\.params\.a\.default: this is not JSON/],
    [withA({ ...int, default: { regexp: "(" } }), /^schema\.params\.a\.default: this is not a valid pattern/],
    [withA({ type: { code: "run" } }), /^schema\.params\.a\.type: "run" is not a type from defineType\.$/],
    [
      withA({ ...int, default: { code: "load" } }),
      /^schema\.params\.a\.default: "load" is a factory or a schema, and not/,
    ],
    [
      withA({ type: "any", default: { schema: { code: "age" } } }),
      /^schema\.params\.a\.default\.schema: "age" is a factory or/,
    ],
    [withA({ ...int, example: { code: "age" } }), /^schema\.params\.a\.example: "age" is a factory or a schema/],
    [withA(int, { functions: { date: "2024-01-01" } }), /^schema\.functions: .*must be an object, each value/],
    [withA({ ...int, messages: { regexp: "a" } }), /^schema\.params\.a\.messages: .*must be an object, each value/],
    [withA({ code: "run" }), /^schema\.params\.a\.code: "run" is not a schema\.$/],
    [withA({ ...int, validator: { code: "rum" } }), /^schema\.params\.a\.validator: there is no code named "rum"/],
    [
      withA({ ...int, label: "bean.b", when: "bean.b" }),
      /^schema\.params\.a\.when: .* reads "b", which no param fills/,
    ],
    [withA(int, { expressions: ["true", { value: "1 +" }] }), /^schema\.expressions\[1\]\.value: /],
    [withA(beanData({ b: { ...int, when: "parent.c" } })), /^schema\.params\.a\.params\.b\.when: .* reads "c"/],
  ])("refuses %j at the mistake's path", (data, refusal) => {
    const code = { run: () => true, load: factory({}, () => ({})), age: p.int() };
    expect(refusalOf(data, { code })).toMatch(refusal);
  });

  const kept = beanData({}, { unknown: "keep", inline: true });
  const throughRoot = beanData({ x: { ...int, when: "root.a.y" }, y: { ...int, when: "root.a.x" } });
  it.each([
    [withA(beanData({ b: { ...int, when: "root.c" } })), /^schema\.params\.a\.params\.b\.when: .* reads "c"/],
    [withA({ ...int, mandatoryIf: "root.c" }), /^schema\.params\.a\.mandatoryIf: .* reads "c"/],
    [withA({ ...int, when: "root.a" }), /^schema.* reads "a" itself/],
    [withA(kept), /^schema\.params\.a: .* is inline, so it cannot have unknown/],
    [withA({ type: "lazy", schema: beanData({ b: kept }) }), /^schema\.params\.a\.schema\.params\.b: .* is inline/],
    [withA({ type: "list", item: { ...int, when: "true" } }), /^schema\.params\.a.*"when"/],
    [
      withA({ type: "lazy", schema: beanData({}) }, { expressions: ["bean.a.b"] }),
      /^schema\.expressions\[0\]: .* reads "b"/,
    ],
    [
      withA({ type: "list", unique: "id", item: { type: "lazy", schema: beanData({}) } }),
      /^schema\.params\.a\.unique: /,
    ],
    [withA(throughRoot), /^schema.* in a circle/],
    [withA({ type: "json", schema: throughRoot }), /^schema.* in a circle/],
    [withA({ type: "map", value: beanData({ x: { ...int, when: "parent.a.k" } }) }), /^schema.* reads "a" itself/],
  ])("refuses %j, which a schema in code would only when it is used", (data, refusal) => {
    expect(refusalOf(data)).toMatch(refusal);
  });

  it("gives the path as steps too", () => {
    const wrong = () => fromData(withA({ type: "tuple", items: [int, { type: "x" }] }));
    expect(wrong).toThrow(expect.objectContaining({ path: ["schema", "params", "a", "items", 1, "type"] }));
  });

  it("shares nothing with the data, and takes __proto__ as a key like any other", () => {
    const data = JSON.parse('{"parambind":1,"schema":{"type":"any","default":{"__proto__":{"a":1},"b":[1]}}}');
    const schema = bean({ a: fromData(data) });
    data.schema.default.b.push(2);
    expect(JSON.stringify(validate({}, schema).value)).toBe('{"a":{"__proto__":{"a":1},"b":[1]}}');
    expect({}).not.toHaveProperty("a");
  });
});

describe("the limits of fromData", () => {
  const nested = (levels, inner, around) => Array.from({ length: levels }).reduce(around, inner);

  it("count a ref as what it stands for, so a small file cannot make a billion params", () => {
    const defs = Array.from({ length: 30 }, (_, n) => [
      `D${n}`,
      beanData({ a: { ref: `D${n + 1}` }, b: { ref: `D${n + 1}` } }),
    ]);
    const data = defining({ ref: "D0" }, { ...Object.fromEntries(defs), D30: int });
    expect(refusalOf(data)).toMatch(/more than 1000 params, with each ref written out \(limits\.params\)/);
  });

  it.each([
    ["params", defining(nested(100_000, int, (item) => ({ type: "list", item })))],
    ["a value", defining({ type: "any", default: nested(100_000, 1, (inner) => [inner]) })],
    ["a name", defining(beanData({ ["a.".repeat(40) + "a"]: int }))],
    ["an attribute", withA({ ...int, attributeName: "a.".repeat(40) + "a" })],
  ])("bound the depth of %s", (_, data) => {
    expect(refusalOf(data)).toMatch(/nested more than 32 deep \(limits\.depth\)/);
  });

  it("count a ref in a circle as one more round", () => {
    const holdingItself = (times) =>
      defining(
        { ref: "A" },
        { A: beanData(Object.fromEntries(Array.from({ length: times }, (_, n) => [`p${n}`, { ref: "A" }]))) },
      );
    expect(refusalOf(holdingItself(30))).toBe("accepted");
    expect(refusalOf(holdingItself(31))).toMatch(/more than 1000 params/);
  });

  it("bound the conditions, each of which may read every param", () => {
    expect(refusalOf(withA(int, { expressions: Array(301).fill("size(bean)") }))).toMatch(/more than 300 conditions/);
  });

  it("can be raised", () => {
    const data = defining({ ...int, label: "a".repeat(250_000) });
    expect(refusalOf(data)).toMatch(/^schema\.label: the definition has more than 250000 characters/);
    expect(refusalOf(data, { limits: { size: 300_000 } })).toBe("accepted");
  });
});

describe("toData", () => {
  const even = defineType({ name: "even", convert: Number });
  const endless = () => bean({ next: p.lazy(() => endless()) });

  it.each([
    [
      bean({ a: p.int({ validator: [() => true] }) }),
      /^toData: schema\.params\.a\.validator\[0\]: this is code, and has no name/,
    ],
    [p.list(even()), /^toData: schema\.item\.type: the type "even" is code/],
    [bean({}, { type: class {} }), /^toData: schema\.class: this is code/],
    [p.number({ default: Infinity }), /^toData: schema\.default: JSON cannot hold this value/],
    [endless(), /a p\.lazy builds a new schema each time/],
  ])("says where it meets what it cannot write: %#", (schema, refusal) => {
    expect(() => toData(schema)).toThrow(SchemaError);
    expect(() => toData(schema)).toThrow(refusal);
  });
});
