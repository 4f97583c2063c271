import fc from "fast-check";
import { expect, it } from "vitest";
import { holds } from "../../../../test/support/seeded.ts";
import { compareExact } from "./decimal.ts";

it.each<[unknown, unknown, number]>([
  ["12.50", 12.5, 0],
  ["0.1", 0.1, 0],
  ["-0.00", 0n, 0],
  ["+007", "7.", 0],
  [".5", "0.50", 0],
  [1e21, 10n ** 21n, 0],
  [1.5e-7, "0.00000015", 0],
  ["9", "10", -1],
  ["-9", "-10", 1],
  ["0.3", 0.1 + 0.2, -1],
  ["9007199254740993", 9007199254740992, 1],
  ["1e-999999999", 0, 1],
  ...["", ".", "1,5", " 1", "0x10", NaN, Infinity, null, [1]].map((a): [unknown, unknown, number] => [a, 1, NaN]),
])("orders %o against %o as %d", (a, b, order) => {
  expect(compareExact(a, b)).toBe(order);
});

it("compares a million digits", () => {
  const digits = `1${"0".repeat(1_000_000)}`;
  expect(compareExact(`${digits}1`, `${digits}2`)).toBe(-1);
  expect(compareExact(`${digits}x`, 1)).toBe(NaN);
});

it("orders decimals as their scaled integers are ordered", async () => {
  const units = fc.oneof(fc.bigInt(-200n, 200n), fc.bigInt());
  const decimal = fc.tuple(units, fc.nat(5)).map(([whole, scale]) => {
    const digits = String(whole < 0n ? -whole : whole).padStart(scale + 1, "0");
    const point = digits.length - scale;
    const text = `${whole < 0n ? "-" : ""}${digits.slice(0, point)}.${digits.slice(point)}`;
    return { text, scaled: whole * 10n ** BigInt(5 - scale) };
  });
  const property = fc.property(decimal, decimal, (a, b) => {
    expect(compareExact(a.text, b.text)).toBe(Math.sign(Number(a.scaled - b.scaled)));
  });
  await holds("decimals are ordered exactly", property, 1000);
});
