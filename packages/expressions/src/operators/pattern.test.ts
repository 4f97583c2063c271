import { expect, it } from "vitest";
import { evaluate, problem } from "../testing/evaluate.ts";
import { wholeMatch } from "./pattern.ts";

it("anchors every alternative, in Unicode mode", () => {
  expect(wholeMatch("a|b")).toEqual(/^(?:a|b)$/u);
});

it("refuses a pattern that would escape its anchors", () => {
  expect(() => wholeMatch("a)|(b")).toThrow(SyntaxError);
  expect(problem("a =~ 'a)|(b'")).toMatch(/^the pattern after =~ is not valid \(SyntaxError: .*a\)\|\(b/);
});

it("matches whole text and nothing but text", () => {
  const matches = ["12", "12x", "12\n", 12, undefined].map((a) => evaluate(String.raw`a =~ "\d+"`, { a }));
  expect(matches).toEqual([true, false, false, false, false]);
});

it("takes no pattern from the data", () => {
  expect(problem("a =~ b")).toBe('the right side of =~ must be a quoted pattern, such as "[a-z]+".');
});
