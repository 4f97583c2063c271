import fc from "fast-check";
import { p, SchemaError } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { formOf } from "../../testing/scalar-verdict.ts";
import { malformed, outcome } from "./testing/outcome.ts";

describe("p.bigint", () => {
  it.each<[unknown, bigint]>([
    ["123456789012345678", 123456789012345678n],
    [" -007 ", -7n],
    ["+7", 7n],
    ["-0", 0n],
    [-0, 0n],
    [42, 42n],
    [2n ** 64n, 2n ** 64n],
  ])("reads %o as %o", (sent, value) => {
    expect(outcome(sent, p.bigint())).toBe(value);
  });

  it.each<unknown>(["1.0", "1e3", "0x10", "12n", "-", 2 ** 53, 1.5, NaN, true])("refuses %o", (sent) => {
    expect(outcome(sent, p.bigint())).toEqual(malformed);
  });

  it("stops at 1,000 digits, of which leading zeros are none", () => {
    const limit = 10n ** 1000n;
    const read = (sent: unknown): unknown => outcome(sent, p.bigint());
    expect([`-${"9".repeat(1000)}`, limit - 1n, `${"0".repeat(1e6)}7`, "0".repeat(1e6)].map(read)).toEqual([
      1n - limit,
      limit - 1n,
      7n,
      0n,
    ]);
    expect([String(limit), limit, -limit, "9".repeat(1e6)].map(read)).toEqual(Array(4).fill(malformed));
  });

  it("tells neighbours past 2^53 apart", () => {
    const param = p.bigint({ maxValue: "9007199254740992" });
    expect(outcome("9007199254740992", param)).toBe(9007199254740992n);
    expect(outcome("9007199254740993", param)).toEqual({ error: "number.too.high", max: "9007199254740992" });
  });

  it("takes no bound that may have been rounded", () => {
    expect(() => p.bigint({ maxValue: 2 ** 63 })).toThrow(
      new SchemaError('p.bigint: "maxValue" must be a bigint, a safe integer or digits as text.'),
    );
  });

  it("reads back what it writes", () => {
    const param = p.bigint();
    return holds(
      "p.bigint round trip",
      fc.property(fc.bigInt(), (value) => outcome(formOf(param).toText(value), param) === value),
    );
  });

  it("is a string in JSON Schema", () => {
    expect(formOf(p.bigint()).jsonSchema("input")).toEqual({ type: "string", pattern: "^[+-]?[0-9]+$" });
    expect(formOf(p.bigint()).jsonSchema("output")).toEqual({ type: "string", pattern: "^-?[0-9]+$" });
  });

  it("asks for a numeric keyboard only where no minus sign is needed", () => {
    expect(formOf(p.bigint({ greaterThan: -1 })).inputAttributes()).toEqual({ type: "text", inputmode: "numeric" });
    expect(formOf(p.bigint({ minValue: -1 })).inputAttributes()).toEqual({ type: "text" });
    expect(formOf(p.bigint()).inputAttributes()).toEqual({ type: "text" });
  });
});
