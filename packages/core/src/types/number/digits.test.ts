import { bean, p } from "parambind";
import { describe, expect, it } from "vitest";
import { resultOf } from "../../testing/outcome.ts";

describe("a number's message", () => {
  const messageOf = (sent, param) => resultOf({ x: sent }, bean({ x: param })).errors[0].message;

  it.each([
    ["9007199254740993", p.int()],
    [2 ** 60, p.bigint()],
    ["1e20", p.number()],
    [0.1 + 0.2, p.decimal()],
  ])("says that %s has too many digits", (sent, param) => {
    expect(messageOf(sent, param)).toBe("x must be a number with fewer digits");
  });

  it("writes a bound in the param's notation, and leaves the params as they are", () => {
    const result = resultOf({ x: "0,5" }, bean({ x: p.number({ numberLocale: "de", minValue: 1.125 }) }));
    expect(result.errors).toMatchObject([{ message: "x must be at least 1,125", params: { min: 1.125 } }]);
  });
});
