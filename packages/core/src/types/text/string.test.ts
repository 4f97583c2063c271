import fc from "fast-check";
import { bean, p, parse, SchemaError, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { formOf, verdict } from "../../testing/scalar-verdict.ts";
import { PATTERN_ENGINE } from "../../model/pattern-engine.ts";

describe("p.string", () => {
  it("leaves text untouched", () => {
    expect(parse("  Ada\r\n", p.string())).toBe("  Ada\r\n");
  });

  it.each([42, true, { a: "b" }, new Date(0)])("refuses %o, which is not text", (sent) => {
    for (const param of [p.string(), p.string({ trim: true, case: "lower" }), p.string({ case: "upper" })]) {
      expect(validate({ name: sent }, bean({ name: param }))).toMatchObject({
        errors: [{ code: "invalid.format", params: { type: "string" }, message: "name must be text" }],
      });
    }
  });

  it("trims and changes case before the rules", () => {
    expect(parse(" no ", p.string({ trim: true, case: "upper", maxLength: 2, match: "[A-Z]+" }))).toBe("NO");
    expect(parse(" ÅS ", p.string({ case: "lower" }))).toBe(" ås ");
  });

  it("keeps blank text only where the rules accept it", () => {
    const form = bean({ note: p.string(), code: p.string({ minLength: 2 }) });
    expect(parse({ note: "", code: "" }, form)).toEqual({ note: "" });
  });

  it("reports the bound that was missed, in the singular or the plural", () => {
    const form = bean({ a: p.string({ minLength: 3 }), b: p.string({ maxLength: 1 }) });
    expect(validate({ a: "ab", b: "ab" }, form)).toMatchObject({
      errors: [
        { code: "string.too.short", params: { min: 3 }, message: "a must have at least 3 characters" },
        { code: "string.too.long", params: { max: 1 }, message: "b must have at most 1 character" },
      ],
    });
  });

  it("counts code points, as a string's iterator does", async () => {
    const text = fc.string({ unit: fc.constantFrom("a", "😀", "\ud83d", "\ude00"), minLength: 1, maxLength: 6 });
    await holds(
      "length in code points",
      fc.property(text, fc.nat(7), (sent, bound) => {
        const { length } = [...sent];
        expect(verdict(sent, p.string({ minLength: bound, maxLength: bound }))).toEqual(
          length === bound ? { value: sent } : length < bound ? "string.too.short" : "string.too.long",
        );
      }),
    );
  });

  it("matches a string against the whole text, with the u flag", () => {
    const param = p.string({ match: String.raw`\p{Lu}|yes` });
    expect(["Å", "yes", "Åx", "eyes", "yes\n"].map((sent) => verdict(sent, param))).toEqual([
      { value: "Å" },
      { value: "yes" },
      "string.not.match",
      "string.not.match",
      "string.not.match",
    ]);
  });

  it.each([/b/i, /B/g, /aB/y])("tests %o as written, and the same way each time", (match) => {
    const param = p.string({ match });
    expect([parse("aBc", param), parse("aBc", param), match.lastIndex]).toEqual(["aBc", "aBc", 0]);
  });

  it("refuses text that overflows the pattern's stack", () => {
    expect(verdict("ab".repeat(10_000_000), p.string({ match: "(a|b)*" }))).toBe("string.not.match");
  });

  it.each([
    [{ minLength: 3, maxLength: 2 }, /"minLength" and "maxLength". Are they swapped/],
    [{ minLength: -1 }, /"minLength" must be a whole number/],
    [{ match: "[a-" }, /"match" is not a valid pattern/],
    [{ match: "a)(b" }, /"match" is not a valid pattern/],
    [{ match: 5 }, /"match" must be a string or a RegExp/],
    [{ case: "title" }, /"case" must be "lower" or "upper"/],
  ])("refuses the options %o", (options: object, message) => {
    expect(() => p.string(options)).toThrow(SchemaError);
    expect(() => p.string(options)).toThrow(message);
  });

  it("describes its rules in JSON Schema and in HTML", () => {
    const form = formOf(p.string({ minLength: 1, maxLength: 9, match: "a|b" }));
    expect(form.jsonSchema("input")).toEqual({ type: "string", minLength: 1, maxLength: 9, pattern: "^(?:a|b)$" });
    expect(form.inputAttributes()).toEqual({ type: "text", minlength: 1, maxlength: 9, pattern: "a|b" });
    expect(form.toText(" a ")).toBe(" a ");
  });

  it("gives no pattern for text that changes before it is matched", () => {
    const upper = formOf(p.string({ case: "upper", match: "[A-Z]" }));
    expect(upper.jsonSchema("input")).toEqual({ type: "string" });
    expect(upper.jsonSchema("output")).toEqual({ type: "string", pattern: "^(?:[A-Z])$" });
    expect(upper.inputAttributes()).toEqual({ type: "text" });
    expect(formOf(p.string({ trim: true, match: "[A-Z]" })).inputAttributes()).toEqual({ type: "text" });
  });
});

it("counts a line break once in a textarea", () => {
  const note = p.string({ multiline: true, maxLength: 5, match: "[a-z\\n]+" });
  expect(["ab\r\ncd", "a\r\r\nb"].map((sent) => verdict(sent, note))).toEqual([
    { value: "ab\ncd" },
    { value: "a\n\nb" },
  ]);
  expect(verdict("a\r\nb", p.string())).toEqual({ value: "a\r\nb" });
  expect(formOf(note).inputAttributes()).toEqual({ type: "textarea", maxlength: 5 });
});

it("takes a pattern with Java's escapes, and describes it in JavaScript's", () => {
  const code = p.string({ match: String.raw`[a-z]\-[a-z]` });
  expect([verdict("a-b", code), verdict("ab", code)]).toEqual([{ value: "a-b" }, "string.not.match"]);
  expect(formOf(code).inputAttributes()["pattern"]).toBe(String.raw`[a-z]\x2d[a-z]`);
});

it.each([
  ["a+", "^(?:a+)$ u"],
  [/a+/gi, "a+ i"],
])("runs %s with the engine that it is given", (match, compiled) => {
  const engine = (source: string, flags: string) => ({ test: (text: string) => text === `${source} ${flags}` });
  const options = { match, [PATTERN_ENGINE]: engine };
  const param = p.string(options).with({ mandatory: true });
  expect([verdict(compiled, param), verdict("a", param)]).toEqual([{ value: compiled }, "string.not.match"]);
});
