import fc from "fast-check";
import { p, SchemaError, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import type { NumberBounds } from "./bounds.ts";
import { outcome } from "./testing/outcome.ts";

describe.each([
  { name: "int", build: (bounds: NumberBounds<number>) => p.int(bounds), value: Number, figure: Number },
  { name: "number", build: (bounds: NumberBounds<number>) => p.number(bounds), value: Number, figure: Number },
  { name: "bigint", build: (bounds: NumberBounds<number>) => p.bigint(bounds), value: BigInt, figure: String },
  { name: "decimal", build: (bounds: NumberBounds<number>) => p.decimal(bounds), value: String, figure: String },
])("the bounds of p.$name", ({ name, build, value, figure }) => {
  it.each([
    ["minValue", "10", "9", "number.too.low", "min"],
    ["maxValue", "10", "11", "number.too.high", "max"],
    ["greaterThan", "11", "10", "number.not.greater", "min"],
    ["lessThan", "9", "10", "number.not.less", "max"],
    ["multipleOf", "-20", "25", "number.not.multiple", "multipleOf"],
  ])("%s 10 passes %s and fails %s with %s", (option, good, bad, error, key) => {
    const param = build({ [option]: 10 });
    expect(outcome(good, param)).toBe(value(good));
    expect(outcome(bad, param)).toEqual({ error, [key]: figure(10) });
  });

  it("allow a range of one value, zero included", () => {
    const param = build({ minValue: 0, maxValue: 0 });
    expect(["-1", "0", "1"].map((sent) => outcome(sent, param))).toEqual([
      { error: "number.too.low", min: figure(0) },
      value("0"),
      { error: "number.too.high", max: figure(0) },
    ]);
  });

  it("all report with allErrors", () => {
    expect(validate("3", build({ multipleOf: 2, minValue: 4 }), { allErrors: true })).toMatchObject({
      errors: [{ code: "number.too.low" }, { code: "number.not.multiple" }],
    });
  });

  it.each([
    { minValue: 10, maxValue: 9 },
    { minValue: 1, lessThan: 1 },
    { greaterThan: 1, maxValue: 1 },
    { greaterThan: 1, lessThan: 1 },
  ])("cannot be %o", (bounds) => {
    const [low, high] = Object.keys(bounds);
    expect(() => build(bounds)).toThrow(
      new SchemaError(`p.${name}: no value can satisfy both "${low}" and "${high}". Are they swapped?`),
    );
  });

  it("must leave room for a multiple", () => {
    expect(() => build({ minValue: 1, lessThan: 5, multipleOf: 5 })).toThrow(
      new SchemaError(`p.${name}: no multiple of 5 lies within the bounds, so no value can satisfy them.`),
    );
  });

  it.each([{ minValue: NaN }, { maxValue: Infinity }, { multipleOf: 0 }, { multipleOf: -2 }, { multipleOf: NaN }])(
    "cannot hold %o",
    (bounds) => {
      expect(() => build(bounds)).toThrow(SchemaError);
    },
  );
});

it("finds no integer between neighbours, but a fraction", () => {
  const between = { greaterThan: 1, lessThan: 2 };
  expect(() => p.int(between)).toThrow(SchemaError);
  expect(() => p.bigint(between)).toThrow(SchemaError);
  expect(() => p.decimal({ ...between, scale: 0 })).toThrow(SchemaError);
  expect(outcome("1.5", p.number(between))).toBe(1.5);
});

describe("multipleOf", () => {
  it.each([
    [19.99, 0.01],
    [0.3, 0.1],
    [3e-7, 1e-7],
    [0, 0.7],
  ])("takes %d for a multiple of %d", (sent, multipleOf) => {
    expect(outcome(sent, p.number({ multipleOf }))).toBe(sent);
  });

  it.each([
    [19.995, 0.01],
    [0.1 + 0.2, 0.1],
    [5e-324, 0.5],
    [2.5, 2],
  ])("does not take %d for a multiple of %d", (sent, multipleOf) => {
    expect(outcome(sent, p.number({ multipleOf }))).toEqual({ error: "number.not.multiple", multipleOf });
  });

  it("agrees with arithmetic in cents", () => {
    const property = fc.property(
      fc.integer({ min: -1e6, max: 1e6 }),
      fc.integer({ min: 1, max: 12 }),
      (cents, step) => {
        const multipleOf = step / 100;
        const verdicts = [p.number({ multipleOf }), p.decimal({ multipleOf })].map(
          (param) => validate(cents / 100, param).ok,
        );
        expect(verdicts).toEqual([cents % step === 0, cents % step === 0]);
      },
    );
    return holds("multipleOf agrees with cents", property);
  });
});
