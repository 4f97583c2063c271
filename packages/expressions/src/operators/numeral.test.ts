import { expect, it } from "vitest";
import { readNumeral } from "./numeral.ts";

it.each([
  ["12.50", false, "1250", -2],
  ["-0012", true, "12", 0],
  ["+.05E3", false, "5", 1],
  ["5.", false, "5", 0],
  ["100.001e-2", false, "100001", -5],
  ["-0.00e7", false, "", 5],
])("takes %s apart", (text, negative, digits, exponent) => {
  expect(readNumeral(text)).toEqual({ negative, digits, exponent });
});

it.each(["", ".", "-", "e5", "1e", "1.2.3", "0x10", " 1"])("finds no numeral in %j", (text) => {
  expect(readNumeral(text)).toBeUndefined();
});
