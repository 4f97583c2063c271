import fc from "fast-check";
import { bean, p } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../test/support/seeded.ts";
import { errors, outcomeOf } from "../testing/outcome.ts";
import { parseJson } from "./json.ts";

const read = (number, param) => outcomeOf(`{"other": "\\"${number}", "x":\n ${number}}`, p.json(bean({ x: param })));

describe("a number in JSON text", () => {
  it.each([
    ["1.000000000000000001", p.decimal()],
    ["-12.50000000000000000001", p.decimal()],
    ["0.99999999999999999999", p.decimal()],
    ["1.0000000000000001", p.int()],
    ["4503599627370497.5", p.bigint()],
    ["1e-400", p.number()],
    ["-1E+400", p.any()],
  ])("is refused where %s would round unnoticed", (number, param) => {
    expect(read(number, param)).toEqual(errors("x: invalid.format"));
    expect(outcomeOf(number, p.json(param))).toEqual(errors(": invalid.format"));
  });

  it.each([
    ["1.500000000000000000000", p.decimal(), "1.5"],
    ["9007199254740991", p.int(), 9007199254740991],
    ["0.10000000000000001", p.number(), 0.1],
    ["3.14159265358979323846", p.number(), Math.PI],
    ["0e-400", p.number(), 0],
  ])("is read where %s loses nothing that its type keeps", (number, param, x) => {
    expect(read(number, param)).toEqual({ x });
  });

  it("does no harm where no param reads it, or inside a string", () => {
    const text = '{"a": "[1.000000000000000001", "b": [1.000000000000000001], "c": 1}';
    expect(outcomeOf(text, p.json(bean({ a: p.string(), c: p.int() })))).toEqual({ a: "[1.000000000000000001", c: 1 });
  });

  it("is what JSON.parse gives for any double, in its shortest form or with 17 digits", async () => {
    const doubles = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }));
    const property = fc.property(fc.json(), doubles, (json, numbers) => {
      const text = `[${[json, ...numbers.map((number) => number.toPrecision(17))]}]`;
      expect(parseJson(text)).toEqual(JSON.parse(text));
    });
    await holds("JSON numbers", property, 500);
  });
});
