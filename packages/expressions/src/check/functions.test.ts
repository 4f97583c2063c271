import { setImmediate } from "node:timers/promises";
import { expect, it, vi } from "vitest";
import { compileExpression } from "../index.ts";
import { ExpressionError, type Functions } from "../internal.ts";
import { evaluate, problem } from "../testing/evaluate.ts";

const functions = { clamp: (n: number, min: number, max: number) => Math.min(Math.max(n, min), max) };

it("calls a function either way", () => {
  expect(evaluate("[clamp(9, 1, 5), 0|clamp(1, 5), 'ab'|size]", {}, { functions })).toEqual([5, 1, 2]);
});

it("prefers a user's function to a built-in one", () => {
  expect(evaluate("size()", {}, { functions: { size: () => "XL" } })).toBe("XL");
});

it("takes now() from the clock", () => {
  expect(evaluate("now()")).toEqual(new Date("2024-02-29"));
});

it.each([
  ["calmp(1)", 'unknown function "calmp". Did you mean "clamp"?'],
  ["1|toString", 'unknown function "toString". Pass it in `functions`.'],
  ["size()", "size() takes one argument, but is given 0."],
  ["1|now", "now() takes no arguments, but is given 1."],
])("refuses %s", (text, message) => {
  expect(problem(text, { functions })).toBe(message);
});

it("refuses a function that is none", () => {
  expect(problem("f()", { functions: { f: 1 } as unknown as Functions })).toBe("functions.f must be a function.");
});

it("lets what a function throws pass through an operator", () => {
  const failure = new TypeError("mine");
  const fail = (): never => {
    throw failure;
  };
  expect(compileExpression("fail() + 1 < 2", { functions: { fail } })).toThrow(failure);
});

it("throws on a promise, and handles its rejection", async () => {
  const unhandled = vi.fn();
  process.once("unhandledRejection", unhandled);
  const run = compileExpression("taken()", { functions: { taken: () => Promise.reject(new Error("down")) } });
  expect(run).toThrow(
    new ExpressionError("taken()", "taken() returned a promise. Do asynchronous work in a validator instead."),
  );
  await setImmediate();
  process.off("unhandledRejection", unhandled);
  expect(unhandled).not.toHaveBeenCalled();
});
