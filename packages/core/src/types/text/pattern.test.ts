import fc from "fast-check";
import { p, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { formOf } from "../../testing/scalar-verdict.ts";

function exported(match: string | RegExp) {
  const form = formOf(p.string({ match }));
  return { json: form.jsonSchema("output").pattern, html: form.inputAttributes().pattern };
}

function compiled(source: string, flags: string): RegExp[] {
  try {
    return [new RegExp(source, flags)];
  } catch {
    return [];
  }
}

describe("a match, as JSON Schema and HTML patterns", () => {
  it.each([
    ["[a-z0-9_-]+", String.raw`[a-z0-9_\-]+`],
    ["[^()/|]", String.raw`[^\(\)\/\|]`],
    ["[a&&b.]", String.raw`[a\&\&b.]`],
    [String.raw`\[[\p{L}+--]`, String.raw`\[[\p{L}+-\-]`],
  ])("escapes in %s what the v flag reserves", (match, html) => {
    expect(exported(match).html).toBe(html);
  });

  it("spells out a class of every character", () => {
    expect(exported("[^]+").html).toBe(String.raw`[\s\S]+`);
  });

  it("keeps a RegExp unanchored, though HTML anchors it", () => {
    expect(exported(/\d/g)).toEqual({ json: String.raw`\d`, html: String.raw`[\s\S]*(?:\d)[\s\S]*` });
    expect(exported(/^[a.]$/)).toEqual({ json: "^[a.]$", html: "^[a.]$" });
    expect(exported(/^.$/u)).toEqual({ json: "^.$", html: "^.$" });
  });

  it.each([/a/i, /^a$/m, /a/y, /a.b/su, /^..$/, /^[^a]{2}$/, /a{/])(
    "leaves out %o, whose meaning would change",
    (match) => {
      expect(exported(match)).toEqual({ json: undefined, html: undefined });
    },
  );

  it("accepts the same texts as the param does", async () => {
    const members = fc.string({ unit: fc.constantFrom(..."a-&^.(|[/😀", "\\d", "\\]", "\\S"), maxLength: 4 });
    const piece = fc.oneof(
      members.map((text) => `[${text}]`),
      fc.constantFrom(..."a.^$|+*😀", "\\$", "\\[", "\\W", "(?=a)"),
    );
    const text = fc.string({ unit: fc.constantFrom(..."a-&^.(|[$1😀"), minLength: 1, maxLength: 2 });
    await holds(
      "exported patterns",
      fc.property(
        fc.array(piece, { minLength: 1, maxLength: 3 }),
        fc.array(text, { minLength: 8 }),
        (pieces, texts) => {
          const source = pieces.join("");
          const matches = [...compiled(source, ""), ...compiled(source, "u").flatMap((pattern) => [pattern, source])];
          for (const match of matches) {
            const { json, html } = exported(match);
            if (json === undefined && html === undefined) continue;
            const param = p.string({ match });
            const verdicts = texts.map((sent) => validate(sent, param).ok);
            expect(texts.map((sent) => new RegExp(String(json), "u").test(sent))).toEqual(verdicts);
            expect(texts.map((sent) => new RegExp(`^(?:${html})$`, "v").test(sent))).toEqual(verdicts);
          }
        },
      ),
    );
  });
});
