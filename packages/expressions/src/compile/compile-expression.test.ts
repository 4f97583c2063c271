import { afterEach, expect, it, vi } from "vitest";
import { compileExpression } from "../index.ts";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

it("reads names from its context, which may be missing", () => {
  const adult = compileExpression("user.age >= 18");
  expect([{ user: { age: 18 } }, { user: { age: 17 } }, null, undefined].map(adult)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

it("tells the time of each call", () => {
  const now = compileExpression("now()");
  vi.useFakeTimers({ now: 5000 });
  expect(now()).toEqual(new Date(5000));
});

it("throws a SyntaxError for a mistake, and a TypeError for what is not text", () => {
  expect(() => compileExpression("a +")).toThrow(SyntaxError);
  expect(() => compileExpression(1 as never)).toThrow(
    new TypeError("An expression must be a string, but this is number."),
  );
});

it("works where code generation is forbidden, and asks only once", async () => {
  vi.resetModules();
  const fresh = await import("../index.ts");
  const construct = vi.fn((): never => {
    throw new EvalError("Code generation from strings disallowed for this context");
  });
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  expect(["a + 1", "a * 5"].map((text) => fresh.compileExpression(text)({ a: 2 }))).toEqual([3, 10]);
  expect(construct).toHaveBeenCalledTimes(1);
});
