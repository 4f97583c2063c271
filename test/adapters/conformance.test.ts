import { createHmac } from "node:crypto";
import { brotliCompressSync, constants, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { bean, factory, p, SchemaError, ValidationException, type Schema } from "parambind";
import { describe, expect, it } from "vitest";
import {
  bytes,
  chunked,
  file,
  form,
  json,
  jsonBlob,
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

const person = bean({ name: p.string({ mandatory: true, minLength: 2 }), age: p.int({ minValue: 15 }) });
const zoe = { name: "Zoë", age: 18 };
const zoeJson = JSON.stringify(zoe);
const catalogues = { de: { mandatory: "{field} fehlt", taken: "{field} ist vergeben", "body.malformed": "Unlesbar" } };
const german = { "accept-language": "fr;q=0.9, de-AT, en;q=0.5" };
const encoded = (encoding: string, body: Uint8Array, type = "application/json") =>
  post(type, body, { "content-encoding": encoding });
const refuse = (exception: unknown) => () => Promise.reject(exception);

/** The start of a gzip stream that holds `content` many times over. */
function gzipOfBlocks(content: string | Buffer, times: number): Buffer {
  const block = deflateRawSync(content, { finishFlush: constants.Z_SYNC_FLUSH });
  return Buffer.concat([gzipSync("").subarray(0, 10), ...Array(times).fill(block)]);
}

interface Route extends Options {
  readonly schema?: Schema;
  readonly reply?: (value: Any, request: Any) => unknown;
}

describe.each(frameworks)("$name", (framework) => {
  const { adapter } = framework;
  const start = ({ schema = person, reply = described, ...options }: Route = {}) =>
    serve(framework.handling(schema, reply, options));
  const ask = async (init?: RequestInit, route?: Route, path = "/") => outcome((await start(route)) + path, init);
  const respond = async (init?: RequestInit, route?: Route, path = "/") => fetch((await start(route)) + path, init);
  const complaint = async (init: RequestInit, route?: Route) => {
    const { status, detail } = await (await respond(init, route)).json();
    return `${status} ${detail}`;
  };

  describe("sources", () => {
    it("binds a nested query, whatever the framework's parser makes of it", async () => {
      const schema = bean({ rows: p.list(bean({ qty: p.int() })), "a.b": p.string() });
      expect(await ask(undefined, { schema }, "/?rows[30].qty=2&rows[4][qty]=1&a.b=x+y?")).toEqual([
        200,
        { rows: [{ qty: 1 }, { qty: 2 }], a: { b: "x y?" } },
      ]);
    });

    it("reads the path, a header, a cookie and the query beside a body", async () => {
      const schema = bean({
        id: p.int(),
        "X-Version": p.int({ source: "header", attributeName: "version" }),
        theme: p.string({ source: "cookie" }),
        page: p.int({ source: "query" }),
        name: p.string(),
      });
      const init = json({ id: 1, name: "Zoë", theme: "no" }, { "x-version": "3", cookie: "a=b; theme=dark%20blue" });
      expect(await ask(init, { schema }, "/users/7?page=2")).toEqual([
        200,
        { id: 7, version: 3, theme: "dark blue", page: 2, name: "Zoë" },
      ]);
    });

    it("takes the query when there is no body, and never fills a form's gaps from it", async () => {
      const url = `${await start()}/?name=Ann`;
      expect(await outcome(url, { method: "POST" })).toEqual([200, { name: "Ann" }]);
      expect(await outcome(url, post("application/json", ""))).toEqual([200, { name: "Ann" }]);
      expect(await outcome(url, form("age=20"))).toEqual([400, ["name: mandatory"]]);
      expect(await outcome(url, form(""))).toEqual([400, ["name: mandatory"]]);
    });

    it("takes JSON null for a body, and so not the query in its place", async () => {
      expect(await ask(json(null), {}, "/?name=Ann")).toEqual([400, ["name: mandatory"]]);
      const reply = (value: unknown) => ({ value });
      const list = p.list(p.int(), { nullable: true });
      expect(await ask(json(null), { schema: list, reply }, "/?0=1")).toEqual([200, { value: null }]);
      const schema = bean({ ids: list.with({ source: "wholeBody" }), page: p.int({ source: "query" }) });
      expect(await ask(json(null), { schema }, "/?page=2")).toEqual([200, { ids: null, page: 2 }]);
    });

    it("loses no repeat of a cookie", async () => {
      const url = await start({ schema: bean({ id: p.int(), tags: p.list(p.string()) }, { source: "cookie" }) });
      const withCookie = (cookie: string) => outcome(url, { headers: { cookie } });
      expect(await withCookie("id=1; tags=a; id=1; tags=b=; flag; tags=c")).toEqual([
        200,
        { id: 1, tags: ["a", "b=", "c"] },
      ]);
      expect(await withCookie("id=1; id=2")).toEqual([400, ["id: value.repeated"]]);
    });

    it("reads a body on any method but GET and HEAD", async () => {
      const url = await start();
      for (const method of ["PUT", "PATCH", "DELETE"]) {
        expect(await outcome(url, { ...json(zoe), method })).toEqual([200, zoe]);
      }
      expect((await fetch(`${url}/?name=A`, { method: "HEAD" })).status).toBe(400);
    });

    it("gives a whole body as a list, or as text of any type", async () => {
      expect(await ask(json(["1", 2]), { schema: p.list(p.int()) })).toEqual([200, [1, 2]]);
      const url = await start({ schema: bean({ text: p.string({ source: "wholeBody" }) }) });
      expect(await outcome(url, post("text/csv", "a;b\r\n1;ø"))).toEqual([200, { text: "a;b\r\n1;ø" }]);
      expect(await outcome(url, post("application/json", '{ "a":1 }'))).toEqual([200, { text: '{ "a":1 }' }]);
    });

    it("parses a whole body for a bean, though its params are text", async () => {
      const schema = bean({ user: bean({ name: p.string() }, { source: "wholeBody" }) });
      expect(await ask(json({ name: "Ada" }), { schema })).toEqual([200, { user: { name: "Ada" } }]);
    });

    const inQuery = p.int({ source: "query" });
    const inBody = bean({ b: p.int({ source: "body" }) });
    const broken = post("application/json", "{");

    it.each<[string, Schema]>([
      ["several other sources", bean({ a: p.int({ source: ["path", "header", "cookie", "query"] }) })],
      ["a source on its bean", bean({ a: p.int(), b: bean({ c: p.int() }) }, { source: "query" })],
      ["an inline bean", bean({ inner: bean({ a: inQuery }, { inline: true }) })],
      ["a factory", bean({}, { factory: factory({ a: inQuery }, () => ({})) })],
      ["a union", p.union("type", { one: bean({ a: p.int() }) }, { source: "query" })],
      ["a lazy root", p.lazy(() => bean({ a: inQuery }))],
    ])("does not judge a body that gives nothing to a schema with %s", async (_name, schema) => {
      expect((await respond(broken, { schema }, "/?type=one")).status).toBe(200);
    });

    it.each<[string, Route]>([
      ["no params", { schema: bean({}) }],
      ["a param with no source", { schema: bean({ a: inQuery, b: p.int() }) }],
      ["the body as a second choice", { schema: bean({ a: p.int({ source: ["query", "body"] }) }) }],
      ["a nested bean with no source", { schema: bean({ inner: bean({ a: inQuery }) }) }],
      ["a nested param", { schema: bean({ inner: p.lazy(() => inBody) }, { source: "query" }) }],
      ["an inline bean", { schema: bean({ inner: bean({ a: p.int() }, { inline: true }) }) }],
      ["a factory's param", { schema: bean({}, { factory: factory({ id: p.int() }, () => ({})) }) }],
      ["a union's tag", { schema: p.union("type", { one: bean({}, { source: "query" }) }) }],
      ["a union's variant", { schema: p.union("type", { one: inBody }, { source: "query" }) }],
      ["a root that is no bean", { schema: p.list(p.int(), { source: "query" }) }],
      ["unknown keys", { schema: bean({ a: inQuery }, { unknown: "reject" }) }],
      ["consumes", { schema: bean({ a: inQuery }), consumes: "application/json" }],
      ["verify", { schema: bean({ a: inQuery }), verify: () => true }],
    ])("reads the body for %s", async (_name, route) => {
      expect(await ask(broken, route)).toEqual([400, [": body.malformed"]]);
    });

    it("passes locals from the request, and the core's options", async () => {
      const schema = bean({
        name: p.string({ mandatory: true }),
        age: p.int({ transform: (age, c) => age + c.locals.bonus }),
      });
      const route = { schema, partial: true, locals: async (request: Any) => ({ bonus: request.method.length }) };
      expect(await ask(json({ age: 1 }), route)).toEqual([200, { age: 5 }]);
    });
  });

  describe("bodies as people send them", () => {
    const utf16 = Buffer.from(`\uFEFF${zoeJson}`, "utf16le");
    it.each<[string, () => RequestInit]>([
      [
        "JSON in chunks that split a character",
        () => post("application/json", chunked(...[...Buffer.from(zoeJson)].map((b) => Uint8Array.of(b)))),
      ],
      ["+json with a BOM and CRLF", () => post("Application/Activity+JSON", `\uFEFF${zoeJson}\r\n`)],
      ["UTF-16 with a BOM, whatever the header says", () => post("application/json; charset=utf-8", utf16)],
      ["big-endian UTF-16", () => post("application/json", Buffer.from(utf16).swap16())],
      ["declared Latin-1", () => post("application/json; charset=ISO-8859-1", Buffer.from(zoeJson, "latin1"))],
      ["a form saved with a BOM and final blank lines", () => form("\uFEFFage=18&name=Zo%C3%AB\r\n \n")],
      ["a form in declared Latin-1", () => form("name=Zo%EB&age=18", "iso-8859-1")],
      ["multipart", () => multipart(["name", "Zoë"], ["age", "18"])],
      [
        "multipart, a byte at a time",
        () => {
          const body = `${partHead("name")}Zoë\r\n${partHead("age")}18\r${lastBoundary}`;
          return post(multipartType, chunked(...[...Buffer.from(body)].map((b) => Uint8Array.of(b))));
        },
      ],
      [
        "multipart whose type ends in a semicolon, and whose body in no line break",
        () => post(`${multipartType};`, `${partHead("name")}Zoë\r\n${partHead("age")}18\r\n--edge--`),
      ],
      ["gzip", () => encoded("GZIP", gzipSync(zoeJson))],
      ["x-gzip", () => encoded("x-gzip", gzipSync(zoeJson))],
      ["deflate", () => encoded("deflate", deflateSync(zoeJson))],
      ["identity", () => encoded("identity", Buffer.from(zoeJson))],
    ])("reads %s", async (_name, init) => {
      expect(await ask(init())).toEqual([200, zoe]);
    });

    it("reads brotli, except through fetch", async () => {
      expect(await ask(encoded("br", brotliCompressSync(zoeJson)))).toEqual(
        ["Hono", "fetch"].includes(framework.name) ? [415, [": media.not.supported"]] : [200, zoe],
      );
    });

    it("reads gzip streams that are joined, or refuses them as the platform does, and never takes the first alone", async () => {
      const joined = Buffer.concat([gzipSync("name=Ann"), gzipSync("a")]);
      expect([
        [200, { name: "Anna" }],
        [400, [": body.malformed"]],
      ]).toContainEqual(await ask(encoded("gzip", joined, "application/x-www-form-urlencoded")));
    });

    it("reads the escapes of a form in its declared charset", async () => {
      const url = await start();
      expect(await outcome(url, form("name=%80+%93a%26b%2B%94", "windows-1252"))).toEqual([200, { name: "€ “a&b+”" }]);
      expect(await outcome(url, form("name=%83e%83X%83g&age=18", "Shift_JIS"))).toEqual([
        200,
        { name: "テスト", age: 18 },
      ]);
    });

    it("refuses a JSON number that would round unnoticed", async () => {
      const body = '{ "name": "Ann", "age": 18.0000000000000001, "other": 1e-400 }';
      expect(await ask(post("application/json", body))).toEqual([400, ["age: invalid.format"]]);
    });

    it("keeps a U+FFFD that was really sent", async () => {
      const url = await start();
      for (const init of [json({ name: "a\uFFFD" }), form("name=a%EF%BF%BD"), multipart(["name", "a\uFFFD"])]) {
        expect(await outcome(url, init)).toEqual([200, { name: "a\uFFFD" }]);
      }
    });

    const latin1 = (text: string) => Buffer.from(text, "latin1");
    const field = partHead("name") + "Zoë";
    it.each<[string, RequestInit, RegExp]>([
      ["cut-off JSON", post("application/json", '{"name":'), /^400 .*JSON/],
      ["Latin-1 JSON that does not say so", post("application/json", latin1(zoeJson)), /^400 .*character set/],
      [
        "UTF-16 JSON without a BOM",
        post("application/json", Buffer.from('{"a":1}', "utf16le")),
        /^400 .*character set/,
      ],
      ["a UTF-16 form without a BOM", form(Buffer.from("name=Ann", "utf16le")), /^400 .*character set/],
      ["Latin-1 escapes in a UTF-8 form", form("name=Zo%EB"), /^400 .*character set/],
      ["a Latin-1 multipart field", post(multipartType, latin1(field + lastBoundary)), /^400 .*character set/],
      ["an unknown charset", post("application/json; charset=klingon", zoeJson), /^415 .*character set/],
      ["an unreadable type", post("application/pdf", "x"), /^415 .*content type/],
      ["JSON sent as plain text", post("text/plain", zoeJson), /^415 .*content type/],
      ["a body without a type", { method: "POST", body: Buffer.from(zoeJson) }, /^415 .*content type/],
      ["an unknown compression", encoded("compress", Buffer.from(zoeJson)), /^415 .*compression/],
      ["corrupt gzip", encoded("gzip", Buffer.from(zoeJson)), /^400 .*decompressed/],
      ["cut-off gzip", encoded("gzip", gzipSync(zoeJson).subarray(0, 20)), /^400 .*decompressed/],
      ["corrupt gzip around multipart", encoded("gzip", bytes(200_000), multipartType), /^400 .*decompressed/],
      ["multipart without a boundary", post("multipart/form-data", field + lastBoundary), /^400 .*multipart/],
      [
        "a part with a broken name",
        post(multipartType, `${field}\r\n${partHead('a"b')}x${lastBoundary}`),
        /^400 .*multipart/,
      ],
      [
        "a field that holds its boundary",
        post(multipartType, `${field}\r\n--edges${lastBoundary}`),
        /^400 .*multipart/,
      ],
      [
        "a file that holds the closing boundary",
        post(multipartType, `${partHead("a", "a.png")}abc\r\n--edge--def`),
        /^400 .*multipart/,
      ],
      [
        "a boundary with a space after it",
        post(multipartType, `${field}\r\n${partHead("age").replace("edge", "edge ")}18${lastBoundary}`),
        /^400 .*multipart/,
      ],
      [
        "a part after the closing boundary",
        post(multipartType, `${field}${lastBoundary}${partHead("age")}18${lastBoundary}`),
        /^400 .*multipart/,
      ],
      ["multipart without its end", post(multipartType, field), /^400 .*multipart/],
      ["multipart that ends inside a file", post(multipartType, partHead("a", "a.png") + "abc"), /^400 .*multipart/],
      [
        "a part with a broken header",
        post(multipartType, `--edge\r\nno colon\r\n\r\nx${lastBoundary}`),
        /^400 .*multipart/,
      ],
    ])("names the cause of %s", async (_name, init, expected) => {
      expect(await complaint(init)).toMatch(expected);
    });

    it("refuses an unreadable type that comes without a length", async () => {
      expect(await ask(post("application/pdf", chunked("x")))).toEqual([415, [": media.not.supported"]]);
    });

    it("holds a body to `consumes`, and lets a request without one pass", async () => {
      const url = await start({ consumes: ["application/JSON", "application/*+json"] });
      expect(await outcome(url, json(zoe))).toEqual([200, zoe]);
      expect(await outcome(url, post("application/ld+json", zoeJson))).toEqual([200, zoe]);
      expect(await outcome(url, form("name=Ann"))).toEqual([415, [": media.not.supported"]]);
      expect(await outcome(url, multipart(["name", "Ann"]))).toEqual([415, [": media.not.supported"]]);
      expect(await outcome(`${url}/?name=Ann`, { method: "POST" })).toEqual([200, { name: "Ann" }]);
      expect(await ask(json(zoe), { consumes: "*/*" })).toEqual([200, zoe]);
    });
  });

  describe("limits", () => {
    const anything = bean({ a: p.any(), rows: p.list(p.string()), files: p.list(p.file()) });
    const limitIn = async (init: RequestInit, limits?: Options["limits"]) => {
      const response = await respond(init, { schema: anything, limits, reply: () => ({}) });
      const [error] = (await response.json()).errors ?? [];
      return error ? [response.status, error.code, error.params] : response.status;
    };
    const ofSize = (size: number, before: string, after = "") => before.padEnd(size - after.length, "x") + after;

    it.each<[string, (size: number) => RequestInit]>([
      ["JSON", (size) => post("application/json", ofSize(size, '{"a":"', '"}'))],
      ["a form", (size) => form(ofSize(size, "a="))],
      ["a form without a length", (size) => form(chunked("a=", "x".repeat(size - 2)))],
      ["multipart fields", (size) => post(multipartType, ofSize(size, partHead("a"), lastBoundary))],
      ["inflated JSON", (size) => encoded("gzip", gzipSync(ofSize(size, '{"a":"', '"}'), { level: 0 }))],
      [
        "inflated multipart",
        (size) => encoded("gzip", gzipSync(ofSize(size, partHead("a"), lastBoundary)), multipartType),
      ],
    ])("takes %s of exactly bodySize, and not a byte more", async (_name, init) => {
      expect(await limitIn(init(500), { bodySize: 500 })).toBe(200);
      expect(await limitIn(init(501), { bodySize: 500 })).toEqual([
        413,
        "request.too.large",
        { limit: "bodySize", max: 500 },
      ]);
    });

    it("stops inflating a bomb", async () => {
      const bomb = gzipOfBlocks(Buffer.alloc(1 << 21), 400);
      expect(await limitIn(encoded("gzip", bomb))).toEqual([
        413,
        "request.too.large",
        { limit: "bodySize", max: 1 << 20 },
      ]);
    });

    it("stops reading compressed multipart that inflates to nothing", async () => {
      const nothing = chunked(gzipOfBlocks("", 4000));
      const init = post(multipartType, nothing, { "content-encoding": "gzip" });
      expect(await limitIn(init, { bodySize: 500, fileSize: 100, files: 1 })).toEqual([
        413,
        "request.too.large",
        { limit: "bodySize", max: 600 },
      ]);
    });

    it("refuses too many parts before it has parsed the last", async () => {
      const init = post(multipartType, `${partHead("a")}1\r\n`.repeat(5));
      expect(await limitIn(init, { keys: 3 })).toEqual([413, "limit.exceeded", { limit: "keys", max: 3 }]);
    });

    it("counts files, but not their bytes against bodySize", async () => {
      const files = (count: number) => multipart(...Array(count).fill(["files", file("a.png", 5000)]));
      expect(await limitIn(files(2), { files: 2, bodySize: 1000 })).toBe(200);
      expect(await limitIn(files(3), { files: 2 })).toEqual([413, "request.too.large", { limit: "files", max: 2 }]);
    });

    it("holds forms of both kinds to the limits on keys, depth and items", async () => {
      const cases: [string, [string, string][]][] = [
        ["keys", Array(4).fill(["other", "1"])],
        ["depth", [["a[b][c][d][e][f]", "1"]]],
        ["items", Array(4).fill(["rows", "1"])],
      ];
      for (const [limit, fields] of cases) {
        for (const init of [multipart(...fields), form(new URLSearchParams(fields).toString())]) {
          expect(await limitIn(init, { [limit]: 3 })).toEqual([413, "limit.exceeded", { limit, max: 3 }]);
        }
      }
    });

    it("refuses JSON that nests without end", async () => {
      const deep = post("application/json", `{"a":${"[".repeat(100_000)}${"]".repeat(100_000)}}`);
      expect(await limitIn(deep)).toEqual([413, "limit.exceeded", { limit: "depth", max: 32 }]);
    });
  });

  describe("uploads", () => {
    const album = bean({
      "meta.title": p.string(),
      cover: p.file({ maxFileSize: 600_000 }),
      photos: p.list(p.file()),
      rows: p.list(bean({ caption: p.string({ mandatory: true }), scan: p.file() })),
    });

    it("binds files and fields in any order, in lists and in rows", async () => {
      const init = multipart(
        ["rows[1][scan]", file("b.pdf", 700_000, "application/pdf")],
        ["photos", file('tromsø "n".png', 3)],
        ["rows[1].caption", "B"],
        ["photos", file("empty.png", 0)],
        ["cover", file("c.png", 600_000)],
        ["meta[title]", "Nord"],
        ["rows[0][caption]", "A"],
      );
      expect(await ask(init, { schema: album })).toEqual([
        200,
        {
          meta: { title: "Nord" },
          cover: "c.png image/png 600000",
          photos: ['tromsø "n".png image/png 3', "empty.png image/png 0"],
          rows: [{ caption: "A" }, { caption: "B", scan: "b.pdf application/pdf 700000" }],
        },
      ]);
    });

    it("reports a file that is too big or misplaced among the form's other errors", async () => {
      const init = multipart(
        ["cover", file("c.png", 600_001)],
        ["photos[3]", file("p.png", 2001)],
        ["meta.title", file("t.txt", 1)],
        ["rows[0]", file("r.txt", 1)],
      );
      expect(await ask(init, { schema: album, limits: { fileSize: 2000 } })).toEqual([
        400,
        ["meta.title: invalid.format", "cover: file.too.big", "photos[3]: file.too.big", "rows[0]: invalid.format"],
      ]);
    });

    it.each<[string, Schema, string]>([
      ["json", p.json(p.any()), "meta must be valid JSON"],
      ["bean", p.lazy(() => person), "meta must be a group of fields"],
      ["bean", p.union("type", { person }), "meta must be a group of fields"],
      ["map", p.map(p.int()), "meta must be a set of named values"],
      ["int", p.int(), "meta must be a whole number"],
    ])("says that a %s was expected in a file's place", async (type, meta, message) => {
      const response = await respond(multipart(["meta", file("a.png", 1)]), { schema: bean({ meta }) });
      expect((await response.json()).errors).toMatchObject([{ code: "invalid.format", params: { type }, message }]);
    });

    const withJson = bean({ meta: p.json(person), more: p.list(p.json(p.int())), scan: p.file() });

    it("reads a JSON blob as the text of a p.json param, and as a file for a p.file", async () => {
      const url = await start({ schema: withJson, limits: { files: 1, fileSize: 5 } });
      const init = multipart(
        ["meta", jsonBlob(`\uFEFF${zoeJson}`.padEnd(400_000))],
        ["more", jsonBlob("1", "application/ld+json")],
        ["more", "2"],
        ["scan", file("a.json", 5, "application/json")],
      );
      expect(await outcome(url, init)).toEqual([200, { meta: zoe, more: [1, 2], scan: "a.json application/json 5" }]);
      expect(await outcome(url, multipart(["meta", jsonBlob("{")]))).toEqual([400, ["meta: invalid.format"]]);
      expect(await outcome(url, multipart(["meta", jsonBlob(Buffer.from(zoeJson, "latin1"))]))).toEqual([
        400,
        [": body.malformed"],
      ]);
    });

    it("counts JSON blobs against bodySize, with the rest of the text", async () => {
      const url = await start({ schema: withJson, limits: { bodySize: 1000 } });
      const blob = (size: number): [string, File] => ["more", jsonBlob("1".padEnd(size))];
      expect(await outcome(url, multipart(blob(600)))).toEqual([200, { more: [1] }]);
      for (const init of [
        multipart(blob(100_000)),
        multipart(blob(400), blob(400)),
        multipart(blob(600), ["more", "1".padEnd(400)]),
      ]) {
        expect(await outcome(url, init)).toEqual([413, [": request.too.large"]]);
      }
    });

    it("lets a param's maxFileSize exceed fileSize", async () => {
      const init = multipart(["cover", file("c.png", 500_000)]);
      expect(await ask(init, { schema: album, limits: { fileSize: 10, bodySize: 1000 } })).toEqual([
        200,
        { cover: "c.png image/png 500000" },
      ]);
    });

    it("makes room for an upload however deep the schema keeps it", async () => {
      const scan = p.lazy(() => p.firstOf([p.int(), p.file({ maxFileSize: 50_000 })]));
      const schema = bean({ proof: p.union("type", { paper: bean({ pages: p.map(p.list(scan)) }) }) });
      const init = multipart(["proof.type", "paper"], ["proof.pages.front", file("f.png", 50_000)]);
      expect(await ask(init, { schema, limits: { fileSize: 10, bodySize: 1000 } })).toEqual([
        200,
        { proof: { type: "paper", pages: { front: ["f.png image/png 50000"] } } },
      ]);
    });

    it("ignores an undeclared file, or reports it, and refuses one without end", async () => {
      const init = () => multipart(["name", "Ann"], ["extra", file("x.png", 50_000)]);
      expect(await ask(init())).toEqual([200, { name: "Ann" }]);
      expect(await ask(init(), { schema: person.with({ unknown: "reject" }) })).toEqual([
        400,
        ["extra: param.unknown"],
      ]);
      expect(await ask(init(), { limits: { fileSize: 100, bodySize: 1000 } })).toEqual([413, [": request.too.large"]]);
    });

    it("takes file inputs that were left alone as absent, and does not count them", async () => {
      const parts = [partHead("cover", ""), partHead("rows[0][scan]", ""), partHead("rows[0][caption]")];
      const init = post(multipartType, parts.join("\r\n") + lastBoundary);
      expect(await ask(init, { schema: album, limits: { files: 1 } })).toEqual([200, { rows: [] }]);
    });

    it("reads a compressed upload", async () => {
      const body = Buffer.concat([
        Buffer.from(partHead("cover", "c.png", "image/png")),
        bytes(500_000),
        Buffer.from(lastBoundary),
      ]);
      const init = encoded("gzip", gzipSync(body, { level: 0 }), multipartType);
      expect(await ask(init, { schema: album })).toEqual([200, { cover: "c.png image/png 500000" }]);
    });
  });

  describe("answers", () => {
    it("answers with a problem by default", async () => {
      const response = await respond(json({ age: 3 }));
      expect(Object.fromEntries(response.headers)).toMatchObject({
        "content-type": "application/problem+json",
        "content-language": "en",
        "x-content-type-options": "nosniff",
      });
      expect(response.headers.has("vary")).toBe(false);
      expect(await response.json()).toMatchObject({
        title: "Bad Request",
        status: 400,
        detail: "name is required; age must be at least 15",
        errors: [
          { field: "name", path: ["name"], code: "mandatory", message: "name is required", params: {} },
          { field: "age", path: ["age"], code: "number.too.low", params: { min: 15 } },
        ],
      });
    });

    it("writes a bigint bound as text", async () => {
      const response = await respond(json({ n: 1 }), { schema: bean({ n: p.bigint({ minValue: 2n ** 70n }) }) });
      expect((await response.json()).errors[0].params).toEqual({ min: "1180591620717411303424" });
    });

    it("answers in the simple format", async () => {
      const url = await start({ errorFormat: "simple" });
      const error = "VALIDATION_ERROR";
      expect(await outcome(url)).toEqual([400, { error, message: "name is required", field: "name" }]);
      expect(await outcome(`${url}/?age=3`)).toEqual([
        400,
        { error, message: "Validation failed: name is required, age must be at least 15" },
      ]);
      expect(await outcome(url, post("application/json", "{"))).toMatchObject([
        400,
        { error: "BODY_MALFORMED", field: "" },
      ]);
    });

    it("answers in the text format", async () => {
      const response = await respond(json({ age: 3 }), { errorFormat: "text" });
      expect(response.headers.get("content-type")).toBe("text/plain; charset=utf-8");
      expect(await response.text()).toBe("name name is required\nage age must be at least 15");
    });

    it("answers in a format of the application's", async () => {
      const errorFormat: Options["errorFormat"] = (errors, { status, request }) => ({
        status: status + 18,
        headers: { "X-Method": request.method, "Content-Type": "application/vnd.errors+json" },
        body: errors.map((error) => error.code),
      });
      const response = await respond(undefined, { errorFormat });
      expect([response.status, await response.json()]).toEqual([418, ["mandatory"]]);
      expect(Object.fromEntries(response.headers)).toMatchObject({
        "x-method": "GET",
        "content-type": "application/vnd.errors+json",
      });
      const empty = await respond(undefined, { errorFormat: () => ({ status: 204, body: undefined }) });
      expect([empty.status, await empty.text()]).toEqual([204, ""]);
      expect(await (await respond(undefined, { errorFormat: () => ({ body: Buffer.from("no") }) })).text()).toBe("no");
    });

    it("uses `status` only where an error brings none", async () => {
      const schema = bean(
        { name: p.string({ mandatory: true }) },
        { factory: factory({ id: p.int() }, ({ id }) => (id === 1 ? {} : null)) },
      );
      const url = await start({ schema, status: 422, reply: refuse(new ValidationException("name", "taken")) });
      expect(await outcome(`${url}/users/1`)).toEqual([422, ["name: mandatory"]]);
      expect(await outcome(`${url}/users/1?name=Ann`)).toEqual([422, ["name: taken"]]);
      expect(await outcome(`${url}/users/2`)).toMatchObject([404, [expect.stringMatching(/bean.not.found$/)]]);
      expect(await outcome(url, post("application/json", "{"))).toEqual([400, [": body.malformed"]]);
    });

    it("answers a ValidationException from the handler in the same format and language", async () => {
      const reply = refuse(new ValidationException("name", "taken", { status: 409 }));
      expect(await ask(json(zoe, german), { reply, catalogues, errorFormat: "simple" })).toEqual([
        409,
        { error: "TAKEN", message: "name ist vergeben", field: "name" },
      ]);
    });

    it("speaks the language of Accept-Language", async () => {
      const url = await start({ catalogues });
      const said = async (init: RequestInit) => {
        const response = await fetch(url, init);
        return [(await response.json()).detail, response.headers.get("content-language"), response.headers.get("vary")];
      };
      const english = ["name is required", "en", "Accept-Language"];
      expect(await said({ headers: german })).toEqual(["name fehlt", "de", "Accept-Language"]);
      expect(await said(post("application/json", "{", german))).toEqual(["Unlesbar", "de", "Accept-Language"]);
      expect(await said({ headers: { "accept-language": "fr, de;q=0" } })).toEqual(english);
      expect(await said({ headers: { "accept-language": `${"xx-long,".repeat(1000)}de` } })).toEqual(english);
      expect(await said({})).toEqual(english);
    });

    it("prefers `locale` to the header, and keeps a client's text out of Content-Language", async () => {
      const locale = (request: Any) => new URL(request.url, "http://localhost").searchParams.get("lang") ?? undefined;
      const url = await start({ catalogues, locale });
      expect((await (await fetch(`${url}/?lang=en`, { headers: german })).json()).detail).toBe("name is required");
      expect((await (await fetch(url, { headers: german })).json()).detail).toBe("name fehlt");
      const { status, headers } = await fetch(`${url}/?lang=de%0D%0ASet-Cookie:%20a=b`);
      expect([status, headers.get("content-language"), headers.get("set-cookie")]).toEqual([400, null, null]);
    });

    it("keeps a client's field names as text in every format", async () => {
      const name = 'x\r\nadmin ok\u2028\u001b[2J {field} <b>"';
      const sent = json({ name: "Ann", [name.replace("[", "")]: 1, ["y".repeat(5000)]: 1 });
      const schema = person.with({ unknown: "reject" });
      const fields = [name.replace("[", ""), "y".repeat(200)];

      const problem = await (await respond(sent, { schema })).json();
      expect(problem.errors.map((error: Any) => error.field)).toEqual(fields);
      expect(problem.errors[0].message).toContain("{field} <b>");
      const simple = await (await respond(sent, { schema, errorFormat: "simple" })).json();
      expect(Object.keys(simple)).toEqual(["error", "message"]);
      const lines = (await (await respond(sent, { schema, errorFormat: "text" })).text()).split(/[\r\n\u2028]/);
      expect(lines).toHaveLength(2);
      expect(lines[0]).toContain('x\\u000d\\u000aadmin ok\\u2028\\u001b2J {field} <b>" ');
    });
  });

  describe("verify", () => {
    const sign = (body: string | Uint8Array) => createHmac("sha256", "secret").update(body).digest("hex");
    const signed = (signature: string): Route => ({ verify: async (body) => sign(body) === signature });
    const unverified = [401, [": request.not.verified"]];

    it("sees the bytes as they were sent, which are then bound", async () => {
      const packed = gzipSync(zoeJson);
      const fields = `${partHead("name")}Ann${lastBoundary}`;
      expect(await ask(json(zoe), signed(sign(zoeJson)))).toEqual([200, zoe]);
      expect(await ask(encoded("gzip", packed), signed(sign(packed)))).toEqual([200, zoe]);
      expect(await ask(post(multipartType, fields), signed(sign(fields)))).toEqual([200, { name: "Ann" }]);
      expect(await ask(undefined, signed(sign("")), "/?name=Ann")).toEqual([200, { name: "Ann" }]);
    });

    it("comes before everything else, on every request", async () => {
      const url = await start(signed(sign("other")));
      for (const init of [json(zoe), post("application/json", "{"), post("application/pdf", "x"), undefined]) {
        expect(await outcome(`${url}/?name=Ann`, init)).toEqual(unverified);
      }
    });

    it("passes only on true", async () => {
      expect(await ask(json(zoe), { verify: () => "yes" as Any })).toEqual(unverified);
    });
  });

  describe("bindRequest and contextOf", () => {
    const askNative = async (reply: (request: Any) => unknown, init?: RequestInit, path = "/") =>
      (await fetch((await serve(framework.native(reply))) + path, init)).json();

    const profile = bean(
      {
        age: p.int(),
        password: p.string({ sensitive: true }),
        roles: p.list(p.string()),
        rows: p.list(bean({ qty: p.int(), pin: p.string({ sensitive: true }) })),
        avatar: p.file({ maxFileSize: 1 }),
        next: p.string({ source: "query" }),
      },
      { factory: factory({}, () => ({ age: 40 })) },
    );
    const typed: [string, string][] = [
      ["age", "x"],
      ["password", "s"],
      ["roles[]", "a"],
      ["roles[]", "b"],
      ["rows[0][qty]", "2"],
      ["rows[0][pin]", "1"],
      ["_csrf", "t"],
    ];

    it.each<[string, RequestInit]>([
      ["a form", form(new URLSearchParams(typed).toString())],
      ["multipart", multipart(...typed, ["avatar", file("a.png", 2)])],
      ["JSON", json({ age: "x", password: "s", roles: ["a", "b"], rows: [{ qty: 2, pin: "1" }], _csrf: null })],
    ])("gives what was typed in %s, less sensitive params", async (_name, init) => {
      const reply = async (request: Any) => {
        const { ok, status, sent, original } = await adapter.bindRequest(request, profile, { status: 422 });
        return { ok, status, sent, original };
      };
      expect(await askNative(reply, init, "/?next=home&age=1")).toEqual({
        ok: false,
        status: 422,
        sent: { next: ["home"], age: ["x"], roles: ["a", "b"], "rows[0].qty": ["2"] },
        original: { age: 40 },
      });
    });

    it("gives a bad body as a result", async () => {
      expect(
        await askNative((request) => adapter.bindRequest(request, person), post("application/json", "{")),
      ).toMatchObject({
        ok: false,
        status: 400,
        errors: [{ field: "", code: "body.malformed" }],
        sent: {},
      });
    });

    it.each<[string, RequestInit]>([
      ["JSON", json(zoe)],
      ["multipart", multipart(["name", "Zoë"], ["age", "18"])],
    ])("reads %s once for several bindings", async (_name, init) => {
      const reply = async (request: Any) => {
        const both = [
          adapter.bindRequest(request, person.pick("name")),
          adapter.bindRequest(request, person.pick("age")),
        ];
        return [...(await Promise.all(both)), await adapter.bindRequest(request, person)].map((result) => result.value);
      };
      expect(await askNative(reply, init)).toEqual([{ name: "Zoë" }, { age: 18 }, zoe]);
    });

    it.each<[string, (size: number) => RequestInit]>([
      ["JSON", (size) => post("application/json", '{"name":"Ann"}'.padEnd(size))],
      ["gzip", (size) => encoded("gzip", gzipSync('{"name":"Ann"}'.padEnd(size)))],
      ["a form without a length", (size) => form(chunked("name=".padEnd(size, "x")))],
      [
        "multipart",
        (size) => post(multipartType, partHead("name").padEnd(size - lastBoundary.length, "x") + lastBoundary),
      ],
    ])("holds %s to the bodySize of each binding", async (_name, init) => {
      const reply = async (request: Any) => {
        const verdicts = [];
        for (const bodySize of [1000, 499, 500]) {
          const { ok, status, errors } = await adapter.bindRequest(request, person, { limits: { bodySize } });
          verdicts.push(ok || [status, errors[0].params]);
        }
        return verdicts;
      };
      expect(await askNative(reply, init(500))).toEqual([true, [413, { limit: "bodySize", max: 499 }], true]);
    });

    const tenant = bean({ "x-tenant": p.string({ source: "header" }) });

    it.each<[string, RequestInit, Schema, unknown]>([
      ["text of any type", post("text/csv", "a;b"), bean({ a: p.string({ source: "wholeBody" }) }), "a;b"],
      ["a larger body", json({ a: 1, b: "x".repeat(2e6) }), bean({ a: p.int() }), 1],
      ["an upload", multipart(["a", file("a.png", 3)]), bean({ a: p.file() }), "a.png image/png 3"],
    ])("leaves %s to a later binding, after one that reads only a header", async (_name, init, schema, a) => {
      const reply = async (request: Any) => {
        const { ok } = await adapter.bindRequest(request, tenant);
        const { value } = await adapter.bindRequest(request, schema, { limits: { bodySize: 3e6 } });
        return [ok, await described(value)];
      };
      expect(await askNative(reply, init)).toEqual([true, { a }]);
    });

    it("gives a handler the binding's locale and warnings", async () => {
      const schema = bean({ name: p.string({ validator: (_name, context) => context.addWarning("name", "odd") }) });
      const reply = (_value: unknown, request: Any) => {
        adapter.contextOf(request).addWarning("name", "taken");
        const { locale, warnings } = adapter.contextOf(request);
        return [locale, ...warnings.map((warning: Any) => warning.message)];
      };
      expect(await ask(json(zoe, german), { schema, reply, catalogues })).toEqual([
        200,
        ["de", "odd", "name ist vergeben"],
      ]);
    });
  });

  describe("configure", () => {
    it("gives defaults that a route adds to", async () => {
      const { handle } = adapter.configure({ status: 422, errorFormat: "text", limits: { bodySize: 20 } });
      const url = await serve(
        framework.handling(person, described, { errorFormat: "problem", limits: { keys: 1 } }, handle),
      );
      expect(await outcome(url)).toEqual([422, ["name: mandatory"]]);
      expect(await outcome(url, form("a=1&b=2"))).toEqual([413, [": limit.exceeded"]]);
      expect(await outcome(url, form("x".repeat(21)))).toEqual([413, [": request.too.large"]]);
    });

    it("refuses a mistake where the handler is defined", () => {
      const defining =
        (...args: unknown[]) =>
        () =>
          adapter.handle(...args);
      expect(defining(person, described, { errorFormats: "text" })).toThrow('Did you mean "errorFormat"?');
      expect(defining(person, described, { consumes: "json" })).toThrow(/"consumes" must be a media type/);
      expect(defining(person, described, { status: 4000 })).toThrow(SchemaError);
      expect(defining({ name: p.string() }, described)).toThrow(SchemaError);
      expect(defining(person, { status: 422 })).toThrow(SchemaError);
      expect(() => adapter.configure({ limits: { size: 1 } })).toThrow(SchemaError);
    });
  });
});
