import { tmpdir } from "node:os";
import { Writable } from "node:stream";
import { gzipSync } from "node:zlib";
import Fastify from "fastify";
import formidable from "formidable";
import { koaBody } from "koa-body";
import multer from "multer";
import { bean, p, type Schema } from "parambind";
import * as forFastify from "parambind/fastify";
import * as forFetch from "parambind/fetch";
import * as forHttp from "parambind/http";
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
import { expresses, koas, type Any, type Layered, type Options } from "./frameworks.ts";
import { ownTemporaryFolder } from "./temporary-folder.ts";

ownTemporaryFolder();

const order = bean({
  name: p.string({ mandatory: true }),
  rows: p.list(bean({ qty: p.int(), scan: p.file({ maxFileSize: 100 }) })),
  photos: p.list(p.file()),
});
const plain = { name: "Zoë", rows: [{ qty: 2 }] };
const plainForm = form("name=Zo%C3%AB&rows[0][qty]=2");
const withFiles = (size = 100) =>
  multipart(
    ["name", "Zoë"],
    ["rows[0][qty]", "2"],
    ["rows[0][scan]", file("tromsø.png", size)],
    ["photos", file("a.png", 1)],
    ["photos", file("b.png", 2)],
  );
const seenFiles = {
  name: "Zoë",
  qty: 2,
  scan: ["tromsø.png", "image/png", String(bytes(100))],
  photos: ["a.png", "b.png"],
};

async function seen({ name, rows, photos }: Any) {
  const [{ qty, scan }] = rows;
  if (!scan) return { name, rows };
  return {
    name,
    qty,
    scan: [scan.name, scan.type, await scan.text()],
    photos: photos?.map((photo: File) => photo.name),
  };
}

function behind(framework: Layered, parsers: unknown[], options?: Options, schema: Schema = order, show: Any = seen) {
  const { bind, bound } = framework.adapter;
  return serve(framework.native((request) => show(bound(request, schema)), [...parsers, bind(schema, options)]));
}

describe.each(expresses)("$name", (framework) => {
  const { express } = framework;

  it.each([true, false])(
    "uses what json() and urlencoded({ extended: %s }) read, and reads the rest",
    async (extended) => {
      const url = await behind(framework, [express.json(), express.urlencoded({ extended })]);
      expect(await outcome(url, json(plain))).toEqual([200, plain]);
      expect(await outcome(url, plainForm)).toEqual([200, plain]);
      expect(await outcome(url, withFiles())).toEqual([200, seenFiles]);
      expect(await outcome(`${url}/?name=Zoë&rows[0].qty=2`, post("application/json", ""))).toEqual([200, plain]);
    },
  );

  it("parses what raw() and text() read", async () => {
    const url = await behind(framework, [express.raw({ type: "application/json" }), express.text({ type: "*/*" })]);
    expect(await outcome(url, json(plain))).toEqual([200, plain]);
    expect(await outcome(url, plainForm)).toEqual([200, plain]);
    expect(await outcome(url, post("text/plain", "x"))).toEqual([415, [": media.not.supported"]]);
    const textUrl = await behind(framework, [express.text()], {}, p.string(), (text: string) => ({ text }));
    expect(await outcome(textUrl, post("text/plain; charset=latin1", Buffer.from("Zoë", "latin1")))).toEqual([
      200,
      { text: "Zoë" },
    ]);
  });

  it("tells JSON that text() read from a string that json() parsed", async () => {
    expect(await outcome(await behind(framework, [express.text({ type: "*/*" })]), json(plain))).toEqual([200, plain]);
    const url = await behind(framework, [express.json({ strict: false })], {}, p.any(), (value: unknown) => ({
      value,
    }));
    expect(await outcome(url, json("[1]"))).toEqual([200, { value: "[1]" }]);
  });

  it("parses the JSON that text() read, however it was sent", async () => {
    const url = await behind(framework, [express.text({ type: "*/*" })]);
    const text = JSON.stringify(plain);
    for (const init of [
      post("application/json", chunked(text)),
      post("application/json", gzipSync(text), { "content-encoding": "gzip" }),
      post("application/json", `\uFEFF${text}`),
      post("application/json; charset=latin1", Buffer.from(text, "latin1")),
      post("application/json; charset=utf-16le", Buffer.from(text, "utf16le")),
    ]) {
      expect(await outcome(url, init)).toEqual([200, plain]);
    }
    expect(await outcome(url, post("application/json", chunked("{")))).toEqual([400, [": body.malformed"]]);
    expect(await outcome(url, post("application/json", "oops"))).toEqual([400, [": body.malformed"]]);
    expect(await outcome(url, json(text))).toEqual([400, [": invalid.format"]]);
  });

  it("parses the multipart that raw() read, and refuses what text() made of it", async () => {
    const url = await behind(framework, [express.raw({ type: "*/*" }), framework.adapter.bind(order)]);
    expect(await outcome(url, withFiles())).toEqual([200, seenFiles]);
    const fields = `${partHead("name")}Q&name=admin&A\r\n${partHead("rows[0][qty]")}2${lastBoundary}`;
    for (const init of [
      post(multipartType, fields),
      post(multipartType, gzipSync(fields), { "content-encoding": "gzip" }),
    ]) {
      expect(await outcome(url, init)).toEqual([200, { ...plain, name: "Q&name=admin&A" }]);
    }
    const textUrl = await behind(framework, [express.text({ type: "*/*" })]);
    expect(await outcome(textUrl, post(multipartType, fields))).toEqual([415, [": media.not.supported"]]);
  });

  it("still holds the body to `consumes`, and fails `verify`", async () => {
    const ask = async (options: Options) => outcome(await behind(framework, [express.json()], options), json(plain));
    expect(await ask({ consumes: "multipart/form-data" })).toEqual([415, [": media.not.supported"]]);
    expect(await ask({ verify: () => true })).toEqual([401, [": request.not.verified"]]);
  });

  it.each<[string, () => unknown]>([
    ["in memory", () => multer().any()],
    ["on disk", () => multer({ dest: tmpdir() }).fields([{ name: "rows[0][scan]" }, { name: "photos" }])],
    ["with UTF-8 names", () => multer({ defParamCharset: "utf8" }).any()],
  ])("uses multer's files %s, within the limits", async (_name, parser) => {
    const url = await behind(framework, [parser()]);
    expect(await outcome(url, withFiles())).toEqual([200, seenFiles]);
    expect(await outcome(url, withFiles(101))).toEqual([400, ["rows[0].scan: file.too.big"]]);
    expect(await outcome(await behind(framework, [parser()], { limits: { files: 2 } }), withFiles())).toEqual([
      413,
      [": request.too.large"],
    ]);
  });

  it("uses multer's single file, beside text under the same name", async () => {
    const url = await behind(
      framework,
      [multer().single("scan")],
      {},
      bean({ scan: p.list(p.any()) }),
      ({ scan }: Any) => [scan[0], scan[1].name],
    );
    expect(await outcome(url, multipart(["scan", "text"], ["scan", file("a.png", 1)]))).toEqual([
      200,
      ["text", "a.png"],
    ]);
  });

  it("reads a JSON blob that multer took for a file", async () => {
    const url = await behind(framework, [multer().any()], {}, bean({ meta: p.json(order) }), ({ meta }: Any) => meta);
    expect(await outcome(url, multipart(["meta", jsonBlob(JSON.stringify(plain))]))).toEqual([200, plain]);
  });

  it("says so when something has read the body and kept nothing", async () => {
    const url = await behind(framework, [(req: Any, _res: Any, next: Any) => req.resume().on("end", next)]);
    expect(await outcome(url, json(plain))).toEqual([599, { caught: expect.stringContaining("left no result") }]);
  });

  it("shares the body that another entry point has read", async () => {
    const first = (req: Any, _res: Any, next: Any) => forHttp.bindRequest(req, order).then(() => next());
    expect(await outcome(await behind(framework, [first]), withFiles())).toEqual([200, seenFiles]);
  });
});

describe.each(koas)("$name", (framework) => {
  it.each([{}, { multipart: true }, { multipart: true, patchKoa: false, patchNode: true }])(
    "works behind koaBody(%j)",
    async (options) => {
      const url = await behind(framework, [koaBody(options)]);
      expect(await outcome(url, json(plain))).toEqual([200, plain]);
      expect(await outcome(url, plainForm)).toEqual([200, plain]);
      const [status, body] = (await outcome(url, withFiles())) as Any;
      // formidable lists files in the order in which their writes finish.
      expect([status, { ...body, photos: body.photos.sort() }]).toEqual([200, seenFiles]);
    },
  );
});

it.each(["body", "fields"])("uses what formidable read, on req.%s and req.files", async (property) => {
  const listener = forHttp.handle(order.omit("photos"), async (value, _req, res) =>
    res.end(JSON.stringify(await seen(value))),
  );
  const url = await serve(async (req, res) => {
    const [fields, files] = await formidable().parse(req);
    await listener(Object.assign(req, { [property]: fields, files }), res);
  });
  expect(await outcome(url, withFiles())).toEqual([200, { ...seenFiles, photos: undefined }]);
});

it("misses a file that formidable streamed elsewhere only if the schema takes it", async () => {
  const fileWriteStreamHandler = () => new Writable({ write: (_chunk, _encoding, done) => done() });
  const bindTo = (schema: Schema) =>
    serve(async (req, res) => {
      const [body, files] = await formidable({ fileWriteStreamHandler }).parse(req);
      const bound = forHttp.bindRequest(Object.assign(req, { body, files }), schema);
      res.end(JSON.stringify(await bound.then(({ value }: Any) => value, String)));
    });
  expect(await outcome(await bindTo(order.pick("name")), withFiles())).toEqual([200, { name: "Zoë" }]);
  expect(await outcome(await bindTo(order), withFiles())).toEqual([200, expect.stringContaining("was not kept")]);
});

it("uses the JSON that Fastify parsed without the plugin", async () => {
  const app = await Fastify().post("/", forFastify.handle(order, seen));
  await app.ready();
  const url = await serve(app.routing);
  expect(await outcome(url, json(plain))).toEqual([200, plain]);
  const quoted = JSON.stringify(JSON.stringify(plain));
  expect(await outcome(url, post("application/json", chunked(quoted)))).toEqual([400, [": invalid.format"]]);
});

it("says so when a web request's body has been used", async () => {
  const request = new Request("http://localhost/", json(plain));
  await request.json();
  await expect(forFetch.bindRequest(request, order)).rejects.toThrow("left no result");
});
