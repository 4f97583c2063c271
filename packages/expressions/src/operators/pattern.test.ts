import { expect, it } from "vitest";
import { evaluate, problem } from "../testing/evaluate.ts";
import { parseExpression } from "../internal.ts";
import { unicodeSource, wholeMatch } from "./pattern.ts";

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
  expect(problem("a =~ b")).toBe(
    'the right side of =~ must be a quoted pattern, such as "[a-z]+", or a list. For a list that no param declares, use in.',
  );
});

it.each([
  [String.raw`[a-z]\-[a-z]`, "a-b", "ab"],
  [String.raw`\w+\@\w+\:\ \#\_`, "a@b: #_", "a@b:#_"],
  [String.raw`[\w-.]+`, "a-b.c", "a,b"],
  [String.raw`[\p{L}-\']+`, "é-'", "1"],
  [String.raw`[\!-\#]`, '"', "-"],
  [String.raw`\\-`, "\\-", "-"],
])("takes Java's %s", (pattern, good, bad) => {
  expect([good, bad].map((text) => wholeMatch(pattern).test(text))).toEqual([true, false]);
});

it.each([String.raw`[a\-z\w-]\.\/`, String.raw`\d-\d[\\w-z]`])("leaves the valid %s as it is", (pattern) => {
  expect(unicodeSource(pattern)).toBe(pattern);
});

it.each(["[a-z&&[^b]]", "a++", "(?i)a", String.raw`\Qa\E`])("refuses Java's %s rather than misread it", (pattern) => {
  expect(() => wholeMatch(pattern)).toThrow(SyntaxError);
});

it("looks a value up in a list, and negates with !~", () => {
  const kindOf = (path: readonly unknown[]) => (path.length === 1 && path[0] === "tags" ? "list" : "other");
  const text = "[a =~ [1, 2], a !~ [1, 2], a =~ tags, b !~ 'x+', missing !~ 'x+']";
  expect(evaluate(text, { a: 2, b: "x", tags: [3] }, { kindOf })).toEqual([true, false, false, false, true]);
});

it("says whether an expression runs a pattern", () => {
  const uses = ["a =~ 'x'", "b[.a !~ 'x']", "a =~ ['x']", "a"].map((text) => parseExpression(text).usesPattern);
  expect(uses).toEqual([true, true, false, false]);
});

it("runs patterns with the engine that it is given", () => {
  const pattern = (source: string, flags: string) => Object.freeze({ test: (text: string) => text === source + flags });
  expect(evaluate("[a =~ 'x', 'x' =~ 'x']", { a: "^(?:x)$u" }, { pattern })).toEqual([true, false]);
});
