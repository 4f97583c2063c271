import fc from "fast-check";
import { parseProperties } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../test/support/seeded.ts";

const decoded = (text: string, saved: BufferEncoding, read: BufferEncoding) => Buffer.from(text, saved).toString(read);

describe("parseProperties", () => {
  it.each([
    ["each separator", "a=1\nb:2\nc 3\n\td \f= 4", { a: "1", b: "2", c: "3", d: "4" }],
    ["only the first separator", "a = = b:c ", { a: "= b:c " }],
    ["a key or a value alone", "a\nb=\n=c", { a: "", b: "", "": "c" }],
    ["comments, which are never continued", "# a=1\\\n  ! b=2\n\nc=#3", { c: "#3" }],
    ["each line ending", "a=1\rb=2\r\nc=3\u2028d\n", { a: "1", b: "2", c: "3\u2028d" }],
    ["continued lines", "a=1, \\\r\n   #2\\\n\nb=3\\", { a: "1, #2", b: "3" }],
    ["a final escaped backslash", "a=C:\\\\\nb=2", { a: "C:\\", b: "2" }],
    ["escapes", String.raw`a\ b\=\:=\ \t\n\r\f\q\u00F6\ud83d\ude00\\u1`, { "a b=:": " \t\n\r\fqö😀\\u1" }],
    ["a byte order mark", "\ufeff# comment\na=größer", { a: "größer" }],
    ["the last of two entries", "a=1\na=2", { a: "2" }],
    ["a comment in the wrong encoding", decoded("# für\na=1", "latin1", "utf8"), { a: "1" }],
    ["Portuguese that resembles misread UTF-8", "a=«AMANHÃ»", { a: "«AMANHÃ»" }],
    ["French that resembles misread UTF-8", "a=é\u00a0»", { a: "é\u00a0»" }],
    ["quotes and no-break spaces as text, as Java does", 'a=\u00a0"b"', { a: '\u00a0"b"' }],
    ["a line of no-break spaces, and an escaped one in a key", "\u00a0\na\\u00a0=1", { "\u00a0": "", "a\u00a0": "1" }],
    ["an empty file", "", {}],
  ])("reads %s", (_, text, entries) => {
    expect(parseProperties(text)).toEqual(entries);
  });

  it("takes __proto__ as any other key", () => {
    expect(Object.entries(parseProperties("__proto__=1\nconstructor=2"))).toEqual([
      ["__proto__", "1"],
      ["constructor", "2"],
    ]);
  });

  it.each([
    ["a malformed escape", "# paths\na=1\\\n2\nhome=C:\\users", /line 4 has the malformed escape \\users/],
    ["a short escape", "a=\\u00e", /line 1 has the malformed escape \\u00e\./],
    ["a no-break space after a key", "a=1\nb\u00a0= 2", /key on line 2 holds a no-break space/],
    ["a narrow no-break space before a key", "\u202f a=1", /key on line 1 holds a no-break space/],
    ["UTF-16 read as UTF-8", decoded("\ufeffa=1", "utf16le", "utf8"), /probably UTF-16/],
    ["Latin-1 read as UTF-8", decoded("a=1\nb=größer", "latin1", "utf8"), /line 2 .* probably Latin-1/],
    ["UTF-8 read as Latin-1", decoded("a=größer да 是", "utf8", "latin1"), /UTF-8 that was decoded as Latin-1/],
    ["a byte order mark read as Latin-1", decoded("\ufeffa=1", "utf8", "latin1"), /UTF-8 that was decoded as Latin-1/],
  ])("names the cause of %s", (_, text, message) => {
    expect(() => parseProperties(text)).toThrow(SyntaxError);
    expect(() => parseProperties(text)).toThrow(message);
  });

  it("asks for text when given bytes", () => {
    expect(() => parseProperties(Buffer.from("a=1") as never)).toThrow(/Read the file with an encoding/);
  });

  it("reads back what a writer has escaped and folded", async () => {
    // U+202F is a no-break space, which a key may hold only as an escape.
    const escaped = (unit: string) =>
      /[a-z\d\u0100-\u202e\u2030-\ud7ff]/i.test(unit)
        ? unit
        : /[ -~]/.test(unit)
          ? `\\${unit}`
          : `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    const text = fc.oneof(fc.string(), fc.string({ unit: "binary" }));
    await holds(
      "properties round trip",
      fc.property(
        fc.array(fc.tuple(text, text)),
        fc.constantFrom("=", ":", " = ", "\t: "),
        fc.constantFrom("\n", "\r", "\r\n"),
        fc.boolean(),
        (entries, separator, newline, folded) => {
          const write = (plain: string) =>
            plain
              .split("")
              .map(escaped)
              .join(folded ? `\\${newline}  ` : "");
          const file = entries.map(([key, value]) => write(key) + separator + write(value)).join(newline);
          expect(Object.entries(parseProperties(file))).toEqual(Object.entries(Object.fromEntries(entries)));
        },
      ),
    );
  });

  it("gives strings or a SyntaxError for any text", async () => {
    const text = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: fc.constantFrom(..."\\u0a=: #\r\n") }));
    await holds(
      "properties from any text",
      fc.property(text, (file) => {
        try {
          return Object.values(parseProperties(file)).every((value) => typeof value === "string");
        } catch (error) {
          return error instanceof SyntaxError;
        }
      }),
      1000,
    );
  });
});
