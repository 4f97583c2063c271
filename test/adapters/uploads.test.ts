/** The part of the conformance suite that is about multipart bodies, whole bodies and readers. */
import { gzipSync } from "node:zlib";
import { bean, p, SchemaError, type Schema } from "parambind";
import { describe, expect, it } from "vitest";
import {
  bytes,
  chunked,
  file,
  form,
  json,
  lastBoundary,
  multipart,
  multipartType,
  outcome,
  partHead,
  post,
  serve,
} from "./client.ts";
import { described } from "./described.ts";
import { frameworks, type Any, type Options } from "./frameworks.ts";

/** A part as its disposition's parameters, its content and any further header lines. A character stands for a byte. */
type RawPart = [parameters: string, content: string, ...lines: string[]];

const rawBody = (...parts: RawPart[]) =>
  parts
    .map(([parameters, content, ...lines]) =>
      ["--edge", `Content-Disposition: form-data; ${parameters}`, ...lines, "", content].join("\r\n"),
    )
    .join("\r\n") + lastBoundary;
const latin1 = (text: string) => Buffer.from(text, "latin1");
const raw = (...parts: RawPart[]) => post(multipartType, latin1(rawBody(...parts)));
const utf8 = (text: string) => Buffer.from(text).toString("latin1");
const text = (charset: string) => `Content-Type: text/plain; charset=${charset}`;
const PNG = "Content-Type: image/png";
const UNKNOWN = "application/octet-stream";

const upload = bean({ a: p.string(), blå: p.string(), "b\\c": p.string(), f: p.file({ deny: "exe" }) });

describe.each(frameworks)("$name", (framework) => {
  const start = (schema: Schema, options?: Options) => serve(framework.handling(schema, described, options));
  const ask = async (init: RequestInit, schema: Schema = upload, options?: Options) =>
    outcome(await start(schema, options), init);
  const messageFor = async (init: RequestInit, schema: Schema, options?: Options) =>
    (await (await fetch(await start(schema, options), init)).json()).detail;

  describe("multipart", () => {
    it.each<[string, RawPart[], unknown]>([
      [
        "names without quotes",
        [
          ["name=a", "x"],
          ["name=f; filename=a.png", "012", PNG],
        ],
        { a: "x", f: "a.png image/png 3" },
      ],
      [
        ".NET's encoded words",
        [
          ['name="=?utf-8?B?YmzDpQ==?="', "x", text("utf-8")],
          [`name=f; filename="=?utf-8?B?w6UucG5n?="; filename*=utf-8''%C3%A5%20(1).png`, "012", PNG],
        ],
        { blå: "x", f: "å (1).png image/png 3" },
      ],
      ["filename* in Latin-1", [[`name="f"; filename*=ISO-8859-1'en'%E5.png`, "012", PNG]], { f: "å.png image/png 3" }],
      [
        "a name without quotes that ends in the byte A0",
        [[utf8("name=f; filename=à"), "012", PNG]],
        { f: "à image/png 3" },
      ],
      ["a backslash in a name", [['name="b\\c"', "x"]], { "b\\c": "x" }],
      ["a Windows path", [['name="f"; filename="C:\\a\\new.png"', "012", PNG]], { f: "new.png image/png 3" }],
      [
        "a quote behind a backslash",
        [['name="f"; filename="a\\"; b.png"', "012", PNG]],
        { f: 'a"; b.png image/png 3' },
      ],
      [
        "a line break in a file's name",
        [['name="f"; filename="a%0D%0Ab%20.png"', "012", PNG]],
        { f: "a  b%20.png image/png 3" },
      ],
      [
        "headers in any case, and folded",
        [['\r\n NAME = "a" ;', "x", "content-length: 1", "Content-Transfer-Encoding: Binary"]],
        { a: "x" },
      ],
      ["a file with no type", [['name="f"; filename="a.png"', "012"]], { f: `a.png ${UNKNOWN} 3` }],
      [
        "a file's type without its parameters",
        [['name="f"; filename="a.png"', "012", "Content-Type: Image/PNG; x=1"]],
        { f: "a.png image/png 3" },
      ],
      ["a file with no name", [['name="f"', "012", PNG]], { f: "blob image/png 3" }],
      ["an undeclared file with no name", [['name="other"', "\x89PNG", PNG]], {}],
      ["text of any type with no file name", [['name="a"', "x", `Content-Type: ${UNKNOWN}`]], { a: "x" }],
      ["text with an empty file name", [['name="a"; filename=""', "x"]], { a: "x" }],
      ["React's empty file input", [['name="f"; filename="undefined"', "", `Content-Type: ${UNKNOWN}`]], {}],
      ["a U+FEFF that was typed", [['name="a"', utf8("\uFEFFx")]], { a: "\uFEFFx" }],
      ["windows-1252", [['name="a"', "\x805", text("windows-1252")]], { a: "€5" }],
      ["KOI8-R", [['name="a"', "\xc4\xc1", text('"KOI8-R"')]], { a: "да" }],
      ["Shift_JIS", [['name="a"', "\x83\x65\x83\x58", text("Shift_JIS")]], { a: "テス" }],
      ["UTF-16", [['name="a"', "\xe5\0", text("utf-16")]], { a: "å" }],
      [
        "the charset in _charset_, wherever that stands, unless a part has its own",
        [
          ['name="a"', "\xa3"],
          ['name="f"; filename="\xa3.png"', "012", PNG],
          ['name="b\\c"', utf8("ø"), text("utf-8")],
          ['name="_charset_"', "iso-8859-2"],
        ],
        { a: "Ł", "b\\c": "ø", f: "Ł.png image/png 3" },
      ],
    ])("reads %s", async (_name, parts, value) => {
      expect(await ask(raw(...parts))).toEqual([200, value]);
    });

    it.each<[string, string, unknown]>([
      ["text around the form", `Hello\r\n${rawBody(['name="a"', "x"])}Bye`, { a: "x" }],
      ["a part that ends with its headers", `${partHead("a").slice(0, -2)}${lastBoundary}`, { a: "" }],
      ["a form with no parts", "--edge--\r\n", {}],
    ])("reads %s", async (_name, body, value) => {
      expect(await ask(post(multipartType, body))).toEqual([200, value]);
    });

    it("takes no bytes for an empty form, with a length or without", async () => {
      for (const body of ["", chunked()]) expect(await ask(post(multipartType, body))).toEqual([200, {}]);
    });

    it("follows _charset_ in a urlencoded form too", async () => {
      expect(await ask(form("a=%A3&_charset_=ISO-8859-2"))).toEqual([200, { a: "Ł" }]);
    });

    it.each<[string, RawPart, number, string]>([
      ["a semicolon that hides an extension", ['name="f"; filename="a;b.exe"', "012"], 400, "f: file.not.allowed"],
      [
        "an extension in filename* alone",
        [`name="f"; filename="a.png"; filename*=utf-8''a.exe`, "012"],
        400,
        "f: file.not.allowed",
      ],
      ["plain text for a file", ['name="f"', "a.png"], 400, "f: invalid.format"],
      ["two file names", ['name="f"; filename="a.png"; filename="a.exe"', "012"], 400, ": body.malformed"],
      ["two dispositions", ['name="a"', "x", 'Content-Disposition: form-data; name="f"'], 400, ": body.malformed"],
      ["a filename* with no charset", ['name="f"; filename*=a.png', "012"], 400, ": body.malformed"],
      ["a bare line feed in a header", ['name="a\nb"', "x"], 400, ": body.malformed"],
      ["headers without end", ['name="a"', "x", `X: ${"y".repeat(17_000)}`], 400, ": body.malformed"],
      ["a name that is not UTF-8", ['name="bl\xe5"', "x"], 400, ": body.malformed"],
      ["bytes that are not of a part's charset", ['name="a"', "\x83", text("Shift_JIS")], 400, ": body.malformed"],
      ["an unknown charset", ['name="a"', "x", text("klingon")], 415, ": media.not.supported"],
      ["an unknown _charset_", ['name="_charset_"', "klingon"], 415, ": media.not.supported"],
      ["base64", ['name="a"', "YWJj", "Content-Transfer-Encoding: base64"], 415, ": media.not.supported"],
    ])("refuses %s", async (_name, part, status, error) => {
      expect(await ask(raw(part))).toEqual([status, [error]]);
    });

    it.each<[string, Schema, string[], string]>([
      ["a single file", p.file(), ["f", "f[]", "f"], "f: value.repeated"],
      ["a choice of single values", p.firstOf([p.int(), p.file()]), ["f", "f"], "f: invalid.format"],
      ["a list", p.list(p.file(), { maxItems: 2 }), ["f[0]", "f[1]", "f[2]", "f"], "f: list.too.long"],
    ])("refuses more files than %s takes", async (_name, f, keys, error) => {
      const init = multipart(...keys.map((key): [string, File] => [key, file("a.png", 3)]));
      expect(await ask(init, bean({ f }))).toEqual([400, [error]]);
    });

    it("takes a file beside an input that was left alone, and one in each row", async () => {
      const schema = bean({ f: p.list(p.file(), { maxItems: 1 }), rows: p.list(bean({ f: p.file() })) });
      const parts = ["f", "rows[0].f", "rows[1].f"].map((key): RawPart => [`name="${key}"; filename="a"`, "0", PNG]);
      const one = "a image/png 1";
      expect(await ask(raw(['name="f"; filename=""', ""], ...parts), schema)).toEqual([
        200,
        { f: [one], rows: [{ f: one }, { f: one }] },
      ]);
    });

    it("stops inflating files that it has no use for", async () => {
      const body = gzipSync(`${partHead("f", "a.png")}${"0".repeat(5000)}\r\n`.repeat(20));
      const init = post(multipartType, body, { "content-encoding": "gzip" });
      const limits = { fileSize: 5000, bodySize: 3000 };
      expect(await ask(init, upload, { limits })).toEqual([400, ["f: value.repeated"]]);
      expect(await ask(init, bean({ other: p.file() }), { limits })).toEqual([413, [": request.too.large"]]);
    });

    it("names a file far past its limit by its label", async () => {
      const schema = bean({ f: p.file({ label: "Your photo", maxFileSize: "1KB" }) });
      const limits = { files: 1, fileSize: 10, bodySize: 500 };
      expect(await messageFor(multipart(["f", file("a.png", 50_000)]), schema, { limits })).toBe(
        "Your photo must not be larger than 1 KB",
      );
    });
  });

  describe("a file as the whole body", () => {
    const schema = bean({
      f: p.file({ source: "wholeBody", mandatory: true, label: "The scan", maxFileSize: "2MB" }),
      page: p.int({ source: "query" }),
    });

    it("takes a body of any type, past bodySize, with the name in Content-Disposition", async () => {
      const url = await start(schema);
      const named = { "content-disposition": `attachment; filename*=UTF-8''..%2Fbl%C3%A5.png` };
      expect(await outcome(`${url}/?page=2`, post("image/png", bytes(2 ** 21), named))).toEqual([
        200,
        { f: "blå.png image/png 2097152", page: 2 },
      ]);
      expect(await outcome(url, post("application/ld+json", chunked("0", "12")))).toEqual([
        200,
        { f: "blob application/ld+json 3" },
      ]);
      expect(await outcome(url, post("image/png", gzipSync(bytes(400_000)), { "content-encoding": "gzip" }))).toEqual([
        200,
        { f: "blob image/png 400000" },
      ]);
      expect(await ask(post("image/png", "012"), p.file())).toEqual([200, "blob image/png 3"]);
    });

    it("takes no bytes as no file, unless they have a name", async () => {
      const url = await start(schema);
      for (const body of ["", chunked()])
        expect(await outcome(url, post("image/png", body))).toEqual([400, ["f: mandatory"]]);
      expect(await outcome(url, post("image/png", "", { "content-disposition": "inline; filename=a" }))).toEqual([
        200,
        { f: "a image/png 0" },
      ]);
    });

    it("refuses one that is too big, however it comes", async () => {
      const small = bean({ f: p.file({ source: "wholeBody", label: "The scan" }) });
      for (const init of [
        post("image/png", bytes(1025)),
        post("image/png", chunked(bytes(1000), bytes(25))),
        post("image/png", gzipSync(bytes(1e6).fill(0)), { "content-encoding": "gzip" }),
      ]) {
        expect(await messageFor(init, small, { limits: { fileSize: 1024 } })).toBe(
          "The scan must not be larger than 1 KB",
        );
      }
    });

    it("is held to consumes, and takes a multipart form's bytes only if that says so", async () => {
      const unsupported = [415, [": media.not.supported"]];
      expect(await ask(post("text/csv", "012"), schema, { consumes: "image/*" })).toEqual(unsupported);
      expect(await ask(post(multipartType, "012"), schema)).toEqual(unsupported);
      expect(await ask(post(multipartType, "012"), schema, { consumes: "*/*" })).toEqual([
        200,
        { f: "blob multipart/form-data 3" },
      ]);
    });

    it("shows verify its bytes", async () => {
      const verify = (body: Uint8Array) => body.length === 1_500_000;
      expect(await ask(post("image/png", bytes(1_500_000)), schema, { verify })).toEqual([
        200,
        { f: "blob image/png 1500000" },
      ]);
    });

    it.each([
      ["first", [schema, p.int(), schema]],
      ["later", [p.int(), schema, p.int()]],
    ])("is read once when it is bound %s", async (_name, schemas) => {
      const reply = async (request: Any) => {
        const values = [];
        for (const each of schemas) values.push((await framework.adapter.bindRequest(request, each)).value);
        return described(values);
      };
      const expected = schemas.map((each) => (each === schema ? { f: "blob application/ld+json 1" } : 0));
      expect(await outcome(await serve(framework.native(reply)), post("application/ld+json", "0"))).toEqual([
        200,
        expected,
      ]);
    });
  });

  describe("JSON as the whole body", () => {
    const schema = bean({ event: p.json(bean({ n: p.int() }), { source: "wholeBody" }) });

    it("takes a body of any type that consumes allows", async () => {
      const url = await start(schema);
      for (const init of [post("text/plain;charset=UTF-8", '{"n":1}'), form('{"n":1}'), json({ n: 1 }), form("n=1")]) {
        expect(await outcome(url, init)).toEqual([200, { event: { n: 1 } }]);
      }
      expect(await outcome(url, post("text/plain", "{"))).toEqual([400, ["event: invalid.format"]]);
      expect(await ask(post("text/csv", "{}"), schema, { consumes: "text/plain" })).toEqual([
        415,
        [": media.not.supported"],
      ]);
    });
  });

  describe("readers", () => {
    const schema = bean({ a: p.string() });
    const readers = {
      "*/*": (body: string) => ({ a: `any ${body}` }),
      "application/XML": async (body: string) => ({ a: `xml ${body}` }),
      "text/broken": () => Promise.reject(new Error("secret")),
      "text/void": () => undefined,
    };

    it("gives a body's text to the reader of its type, or else of a range", async () => {
      const url = await start(schema, { readers });
      expect(await outcome(url, post("application/xml; charset=latin1", latin1("å")))).toEqual([200, { a: "xml å" }]);
      expect(await outcome(url, post("text/csv", gzipSync("b"), { "content-encoding": "gzip" }))).toEqual([
        200,
        { a: "any b" },
      ]);
      expect(await outcome(url, json({ a: "built in" }))).toEqual([200, { a: "built in" }]);
      expect(await outcome(`${url}/?a=query`, post("text/void", "b"))).toEqual([200, {}]);
    });

    it("replaces a built-in reader that it names", async () => {
      expect(await ask(json(1), schema, { readers: { "application/json": (a) => ({ a }) } })).toEqual([
        200,
        { a: "1" },
      ]);
    });

    it("answers what a reader throws as a malformed body, and tells nothing of it", async () => {
      expect(await ask(post("text/broken", "b"), schema, { readers })).toEqual([400, [": body.malformed"]]);
      expect(await messageFor(post("text/broken", "b"), schema, { readers })).toBe(
        "The request body could not be read",
      );
    });

    it("holds the body to bodySize and consumes first", async () => {
      const url = await start(schema, { readers, consumes: "application/xml", limits: { bodySize: 3 } });
      expect(await outcome(url, post("application/xml", "four"))).toEqual([413, [": request.too.large"]]);
      expect(await outcome(url, post("text/csv", "b"))).toEqual([415, [": media.not.supported"]]);
    });

    it.each([{ xml: String }, { "text/xml": "parse" }])("refuses the option %o", (mistaken) => {
      expect(() => framework.adapter.handle(schema, described, { readers: mistaken })).toThrow(SchemaError);
    });
  });
});
