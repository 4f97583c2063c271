import fc from "fast-check";
import { bean, jsonText, p, SchemaError, sources, validate } from "parambind";
import { locales } from "parambind/locales";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../test/support/seeded.ts";
import { errors, outcomeOf } from "../testing/outcome.ts";
import { isJson, positionOfMistake } from "./json-syntax.ts";

const bytes = (text) => new TextEncoder().encode(text);

describe.each([
  ["jsonText", (text, schema) => outcomeOf(jsonText(text), schema)],
  ["its bytes", (text, schema) => outcomeOf(jsonText(bytes(text)), schema)],
  ["p.json", (text, schema) => outcomeOf(text, p.json(schema))],
])("a number in %s", (_, outcome) => {
  const read = (number, param) => outcome(`{"other": "\\"${number}", "x":\n ${number}}`, bean({ x: param }));

  it.each([
    ["1.0000000000000001", p.int()],
    ["9007199254740993", p.int()],
    ["9007199254740993", p.number()],
    ["4503599627370497.5", p.bigint()],
    ["1e40", p.bigint()],
    ["1e1000", p.decimal()],
    ["1e-400", p.number()],
    ["1e400", p.number()],
    ["-1E+400", p.any()],
    ["1.000000000000000001", p.any()],
    ["12345678901234567890", p.string()],
    ["12345678901234567890", bean({ a: p.int() })],
  ])("is refused where %s cannot be kept", (number, param) => {
    expect(read(number, param)).toEqual(errors("x: invalid.format"));
    expect(outcome(number, param)).toEqual(errors(": invalid.format"));
  });

  it.each([
    ["1.500000000000000000000", p.decimal(), "1.5"],
    ["1.000000000000000001", p.decimal(), "1.000000000000000001"],
    ["-12.50000000000000000001", p.decimal({ numberLocale: "de" }), "-12.50000000000000000001"],
    ["0.10000000000000001", p.decimal(), "0.10000000000000001"],
    ["19.989999999999998", p.decimal({ scale: 2 }), "19.99"],
    ["1e-400", p.decimal(), `0.${"0".repeat(399)}1`],
    ["-0e5", p.decimal(), "0"],
    ["1e15", p.decimal(), "1000000000000000"],
    ["-1234567890123456789", p.bigint(), -1234567890123456789n],
    ["1.5e21", p.bigint(), 1500000000000000000000n],
    ["1234567890123456789", p.list(p.bigint()), [1234567890123456789n]],
    ["9007199254740991", p.int(), 9007199254740991],
    ["0.10000000000000001", p.number(), 0.1],
    ["3.14159265358979323846", p.number(), Math.PI],
    ["0e-400", p.number(), 0],
    ["6.02e23", p.number(), 6.02e23],
    ["9007199254740993", p.any(), "9007199254740993"],
    ["1152921504606846976", p.any(), "1152921504606846976"],
    ["9007199254740992", p.any(), 2 ** 53],
    ["[1,{},6.02e23,[-9007199254740993]]", p.any(), [1, {}, 6.02e23, ["-9007199254740993"]]],
    ["0.30000000000000004", p.firstOf([p.decimal(), p.number()]), 0.1 + 0.2],
    ["9007199254740993", p.firstOf([p.int(), p.bigint()]), 9007199254740993n],
  ])("is read where %s loses nothing that its type keeps", (number, param, x) => {
    expect(read(number, param)).toEqual({ x });
  });

  it("does no harm where no param reads it, or inside a string", () => {
    const text = '{"a": "[1.000000000000000001", "b": [1.000000000000000001], "c": 1}';
    expect(outcome(text, bean({ a: p.string(), c: p.int() }))).toEqual({ a: "[1.000000000000000001", c: 1 });
  });

  it("is exact as a decimal or a bigint, whatever its digits", async () => {
    const digits = fc.stringMatching(/^[1-9][0-9]{0,25}$/, { size: "max" });
    const property = fc.property(digits, fc.stringMatching(/^[0-9]{0,20}[1-9]$/), (whole, fraction) => {
      expect(read(whole, p.bigint())).toEqual({ x: BigInt(whole) });
      expect(read(`-${whole}.${fraction}`, p.decimal())).toEqual({ x: `-${whole}.${fraction}` });
    });
    await holds("exact JSON numbers", property, 200);
  });

  it("is the same double as from JSON.parse, in its shortest form or with 17 digits", async () => {
    const schema = bean({ x: p.list(p.number()), exact: p.decimal() });
    const property = fc.property(fc.double({ noNaN: true, min: -(2 ** 53) + 1, max: 2 ** 53 - 1 }), (number) => {
      expect(outcome(`{"x":[${number},${number.toPrecision(17)}]}`, schema)).toEqual({ x: [number + 0, number + 0] });
    });
    await holds("JSON numbers", property, 200);
  });
});

describe("jsonText", () => {
  const schema = bean({ a: p.string() });

  it.each([
    ['{\n  "a": 1,\n  "b": x\n}', 3, 8],
    ['{\r\n"a": 1,\r\n}', 3, 1],
    ['{\r"a" 1}', 2, 5],
    ["", 1, 1],
    ['{"a": "open', 1, 12],
    ['{"a": "two\nlines"}', 1, 11],
    ['{"😀": "\\x"}', 1, 8],
    ["[01]", 1, 3],
    ["[1}", 1, 3],
    ["{} {}", 1, 4],
    ["[".repeat(100_000), 1, 100_001],
  ])("says where text stops being JSON (%#)", (text, line, column) => {
    const message = expect.stringContaining(`The request body is not valid JSON (line ${line}, column `);
    expect(validate(jsonText(bytes(text)), schema)).toMatchObject({
      status: 400,
      errors: [{ field: "", code: "body.malformed", params: { line, column }, message }],
    });
  });

  it.each(Object.keys(locales))("says so in %s", (locale) => {
    const { errors } = validate(jsonText("\n\n      x"), schema, { locale, catalogues: locales });
    expect(errors[0].message).toMatch(/3.+7/);
  });

  it("finds no mistake before the end of JSON", async () => {
    const property = fc.property(fc.json({ stringUnit: "binary-ascii" }), (json) => {
      expect([isJson(json), isJson(`${json} !`), isJson(`[${json}`)]).toEqual([true, false, false]);
      expect(positionOfMistake(`${json} !`)).toEqual({ line: 1, column: json.length + 2 });
    });
    await holds("JSON syntax", property, 300);
  });

  it("skips a byte order mark, and refuses bytes that are not UTF-8", () => {
    for (const json of ['\ufeff{"a":"å"}', bytes('\ufeff{"a":"å"}'), bytes('{"a":"å"}').buffer])
      expect(outcomeOf(jsonText(json), schema)).toEqual({ a: "å" });
    for (const charset of ["latin1", "utf16le"]) {
      expect(validate(jsonText(Buffer.from('{"a":"å"}', charset)), schema).errors).toMatchObject([
        { code: "body.malformed", message: "The request body is not valid text in its character set" },
      ]);
    }
  });

  it("is a body even when it is null", () => {
    expect(outcomeOf(sources({ query: { a: "q" }, body: jsonText("null") }), schema)).toEqual({});
    expect(validate(sources({ body: jsonText("null") }), schema, { read: "json" }).ok).toBe(false);
  });

  it("leaves long numbers to their JSON Schema under read: json", () => {
    const typed = bean({ a: p.bigint(), b: p.number() });
    const { errors } = validate(jsonText('{"a":9007199254740993,"b":6.02e23}'), typed, { read: "json" });
    expect(errors.map(({ field }) => field)).toEqual(["a", "b"]);
  });

  it("takes no value that is parsed already", () => {
    expect(() => jsonText({})).toThrow(SchemaError);
  });
});
