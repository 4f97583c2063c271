import { describe, expect, it } from "vitest";
import { evaluate, problem } from "../testing/evaluate.ts";

const context = { a: 2, b: { in: 1, null: 2, true: 3 }, rows: [{ tags: [1] }, { tags: [1, 2] }], valueOf: 7, größe: 8 };
const functions = { pair: (x: unknown, y: unknown) => [x, y] };

describe("the syntax", () => {
  it.each<[string, unknown]>([
    ["true || false && false", true],
    ["2 * 7 % 4", 2],
    ["2 + 3 * 2 ^ 2", 14],
    ["2 ^ 3 ^ 2", 64],
    ["7 // 2", 3],
    ["null", null],
    ["-a", -2],
    ["- -a", 2],
    ["a -1", 1],
    ["a - -1", 3],
    ["-2 ^ 2 == -a ^ 2", true],
    ["pair(1, -2)", [1, -2]],
    ["-2|pair(1)", [-2, 1]],
    ["[1e3, 2.5E-1, .5]", [1000, 0.25, 0.5]],
    [String.raw`"a\\b\\c"`, String.raw`a\b\c`],
    [String.raw`'it\'s \d' + "\\"`, "it's \\d\\"],
    ["[b.in, b.null, b.true]", [1, 2, 3]],
    ["{ null: null, in: [1, true] }", { null: null, in: [1, true] }],
    ["valueOf + größe", 15],
    ["\n a\t+ 1 ", 3],
    [".a", 2],
    ["a ? b ? 1 : 2 : 3", 1],
    ["0 ? 1 : 0 ? 2 : 3", 3],
    ["[a ?: 9, 0 ?: 9]", [2, 9]],
    ["empty(a) ? 1 : 2", 2],
    ["rows|size ? 1 : 2", 1],
    ["[4, 5][1] + 'xy'[0] + (rows)[1].tags[0]", "5x1"],
    ["(!a).b", undefined],
    ["rows[size(.tags) > 1]", [{ tags: [1, 2] }]],
    ["rows[(.tags.length == 1)]", [{ tags: [1] }]],
  ])("reads %s", (text, value) => {
    expect(evaluate(text, context, { functions })).toStrictEqual(value);
  });

  const missing = "a value is missing. Look for empty brackets or a bare colon.";
  const early = "it ends too early. Complete the last operator, or remove it.";
  const methods = "a value has no methods. Pass a function in `functions`, and write f(x) or x|f.";
  const look = "Look for a missing value, operator or bracket before it.";

  it.each([
    [" ", "it is empty. Write a condition, or leave it out."],
    ["(a", "the ( at character 1 is never closed. Add a )."],
    ["a[1", "the [ at character 2 is never closed. Add a ]."],
    ["a == 'b", "the ' at character 6 is never closed. Add a '."],
    ["(a]", `unexpected "]" at character 3. ${look}`],
    ["a)", `unexpected ")" at character 2. ${look}`],
    ["a b", `unexpected "b" at character 3. ${look}`],
    ["a # b", `unexpected "#" at character 3. ${look}`],
    ["a = 1", 'unexpected "=" at character 3. Did you mean "=="?'],
    ["a !== 1", 'unexpected "!==" at character 3. Did you mean "!="?'],
    ["a & b", 'unexpected "&" at character 3. Did you mean "&&"?'],
    ["a +", early],
    ["a ? b", early],
    ["a ? b :", missing],
    ["a[]", missing],
    ["()", missing],
    ["{ a: }", missing],
    ["(1, 2)", "parentheses hold one value. Write a list as [a, b]."],
    ["a.size()", methods],
    ["a[0](1)", methods],
  ])("refuses %s", (text, message) => {
    expect(problem(text)).toBe(message);
  });

  it.each([
    ["brackets", (depth: number) => `${"(".repeat(depth)}1${")".repeat(depth)}`],
    ["operators", (depth: number) => `${"0 || ".repeat(depth)}1`],
  ])("takes %s 500 deep and no deeper", (_name, nested) => {
    expect(evaluate(nested(500))).toBe(1);
    expect(problem(nested(501))).toBe("it nests more than 500 deep. Split it, or move the logic into a function.");
  });

  it("takes 500 ternaries and no more", () => {
    expect(evaluate(`${"0 ? 0 : ".repeat(500)}1`)).toBe(1);
    expect(problem(`${"0 ? 0 : ".repeat(501)}1`)).toBe(
      "it has more than 500 ternaries. Look the value up in an object instead.",
    );
  });

  it("takes a long list, and refuses one that no engine could call", () => {
    expect(evaluate(`size([${"1,".repeat(9000)}])`)).toBe(9000);
    expect(problem(`[${"1,".repeat(70_000)}]`)).toBe("it has more than 20000 tokens. Pass long lists in as data.");
  });
});
