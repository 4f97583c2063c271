import { expect, it } from "vitest";
import { compileExpression } from "../index.ts";
import { evaluate } from "../testing/evaluate.ts";
import { size } from "./collections.ts";

it.each<[string, unknown, number | undefined]>([
  ["a missing value", undefined, 0],
  ["null", null, 0],
  ["empty text", "", 0],
  ["text, in code points", "😀 ", 2],
  ["an empty list", [], 0],
  ["a list", [0], 1],
  ["an empty object", {}, 0],
  ["an object", { size: 9, length: 9 }, 2],
  ["a map", new Map([[1, 2]]), 1],
  ["a set", new Set(), 0],
  ["a file", new File(["abc"], "a.txt"), 3],
  ["zero", 0, undefined],
  ["false", false, undefined],
  ["a date", new Date(0), undefined],
  ["an imitation of a map", Object.create(Map.prototype), undefined],
])("gives the size of %s, which is empty only at 0", (_name, a, size) => {
  expect(evaluate("[size(a), empty(a)]", { a })).toEqual([size, size === 0]);
});

it("never shares a literal between results", () => {
  const make = compileExpression("{ a: [1] }");
  (make() as { a: number[] }).a.push(2);
  expect(make()).toEqual({ a: [1] });
});

it("gives the size of a file that is not of this realm's class, as jsdom's are not", () => {
  expect(size({ [Symbol.toStringTag]: "File", size: 3 })).toBe(3);
});
