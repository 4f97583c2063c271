import { once } from "node:events";
import { statSync } from "node:fs";
import { connect, createServer } from "node:http2";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";
import { bean, p } from "parambind";
import { bindRequest } from "parambind/http";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import {
  begin,
  bytes,
  chunked,
  file,
  lastBoundary,
  multipart,
  multipartType,
  outcome,
  partHead,
  post,
  serve,
  statusesWithNext,
  statusOn,
} from "./client.ts";
import { frameworks, onNode, type Any } from "./frameworks.ts";
import { ownTemporaryFolder, patiently } from "./temporary-folder.ts";

const upload = bean({ title: p.string({ minLength: 2 }), scan: p.file({ maxFileSize: "2MB" }) });
const tenant = bean({ "x-tenant": p.string({ source: "header", mandatory: true }) });
const large = () => multipart(["scan", file("a.png", 1_000_000)]);
const stored = ownTemporaryFolder();
const expectStored = (count: number) => expect.poll(() => stored().length, patiently).toBe(count);

/** A promise, with what resolves it. */
function signal<Value = void>() {
  let resolve!: (value: Value) => void;
  return Object.assign(new Promise<Value>((settle) => (resolve = settle)), { resolve });
}

describe.each(frameworks)("$name", (framework) => {
  it.each([
    ["a form", { "content-type": "application/x-www-form-urlencoded" }, "title=abc"],
    ["multipart", { "content-type": multipartType }, `${partHead("title")}abc${lastBoundary}`],
    [
      "compressed multipart",
      { "content-type": multipartType, "content-encoding": "gzip" },
      gzipSync(partHead("title")).subarray(0, 30),
    ],
  ])("does not take %s that ends before its Content-Length for the whole", async (_name, headers, body) => {
    const [started, bound] = [signal(), signal<Any>()];
    const reply = async (request: Any) => {
      started.resolve();
      bound.resolve(await framework.adapter.bindRequest(request, upload));
      return {};
    };
    const socket = await begin(await serve(framework.native(reply)), { ...headers, "content-length": 500 });
    await started;
    socket.on("error", () => undefined).end(body);
    expect(await bound).toMatchObject({ status: 400, errors: [{ message: "The request body is incomplete" }] });
  });

  it("refuses a declared length past the limit before any of the body comes", async () => {
    const url = await serve(framework.handling(upload, vi.fn()));
    expect(await statusOn(await begin(url, { "content-type": "application/json", "content-length": 1e9 }))).toBe(413);
  });

  it.each([200, 400])("serves the next request after a %i that left a body unread", async (status) => {
    const url = await serve(
      framework.handling(status === 200 ? bean({ page: p.int({ source: "query" }) }) : tenant, () => ({})),
    );
    const socket = await begin(url, { "content-type": "text/csv", "content-length": 3e6 });
    socket.write(bytes(3e6));
    expect(await statusesWithNext(socket)).toEqual([status, status]);
  });
});

describe.each(onNode)("$name", (framework) => {
  const { adapter } = framework;

  it("keeps a large upload in a private temporary file, and a small one in memory", async () => {
    const url = await serve(framework.handling(upload, () => stored().map((path) => statSync(path).mode & 0o777)));
    expect(await outcome(url, large())).toEqual([200, [process.platform === "win32" ? 0o666 : 0o600]]);
    await expectStored(0);
    expect(await outcome(url, multipart(["scan", file("a.png", 1000)]))).toEqual([200, []]);
  });

  it("stores neither a file that is too big nor an undeclared one", async () => {
    const reply = async (request: Any) => [(await adapter.bindRequest(request, upload)).errors[0].code, stored()];
    const init = multipart(["scan", file("a.png", 3_000_000)], ["other", file("b.png", 1_000_000)]);
    expect(await outcome(await serve(framework.native(reply)), init)).toEqual([200, ["file.too.big", []]]);
  });

  it("stores one file for a param that takes one, however many are sent", async () => {
    const reply = async (request: Any) => [
      (await adapter.bindRequest(request, upload)).errors[0].code,
      stored().length,
    ];
    const init = multipart(...Array(5).fill(["scan", file("a.png", 300_000)]));
    expect(await outcome(await serve(framework.native(reply)), init)).toEqual([200, ["value.repeated", 1]]);
    await expectStored(0);
  });

  it("streams a file that is the whole body to disk, and refuses one that is too big before it ends", async () => {
    const schema = bean({ scan: p.file({ source: "wholeBody", maxFileSize: "2MB" }) });
    const url = await serve(framework.handling(schema, () => stored().length));
    expect(await outcome(url, post("image/png", bytes(2e6)))).toEqual([200, 1]);
    expect(await outcome(url, post("image/png", chunked(bytes(3e6))))).toEqual([400, ["scan: file.too.big"]]);
    expect(await statusOn(await begin(url, { "content-type": "image/png", "content-length": 1e9 }))).toBe(400);
    await expectStored(0);
  });

  it("removes files after a validation error, a malformed end and a fault", async () => {
    const url = await serve(
      framework.handling(upload, () => Promise.reject(new Error("fault")), { onError: () => undefined }),
    );
    const unfinished = post(multipartType, `${partHead("scan", "a.png")}${bytes(1_000_000)}\r\n${partHead("title")}`);
    expect(await outcome(url, multipart(["scan", file("a.png", 1_000_000)], ["title", "x"]))).toEqual([
      400,
      ["title: string.too.short"],
    ]);
    expect(await outcome(url, unfinished)).toEqual([400, [": body.malformed"]]);
    expect((await outcome(url, large()))[0]).toBeGreaterThanOrEqual(500);
    await expectStored(0);
  });

  it("removes the file of a client that hangs up midway", async () => {
    const reply = vi.fn();
    const socket = await begin(await serve(framework.handling(upload, reply)), {
      "content-type": multipartType,
      "content-length": 2e6,
    });
    socket.write(partHead("scan", "a.png") + bytes(1_000_000));
    await expectStored(1);
    socket.destroy();
    await expectStored(0);
    expect(reply).not.toHaveBeenCalled();
  });

  it("keeps a file for a handler that outlives its client", async () => {
    const [started, read] = [signal(), signal<number>()];
    const reply = async ({ scan }: Any, request: Any) => {
      started.resolve();
      await new Promise((closed) => request.socket.once("close", () => setTimeout(closed, 20)));
      read.resolve((await scan.arrayBuffer()).byteLength);
      return {};
    };
    const client = new AbortController();
    const sending = fetch(await serve(framework.handling(upload, reply)), { ...large(), signal: client.signal });
    await started;
    client.abort();
    await expect(sending).rejects.toThrow();
    expect(await read).toBe(1_000_000);
    await expectStored(0);
  });

  it("removes bindRequest's files on dispose(), or else when the response closes", async () => {
    const reply = async (request: Any) => {
      const result = await adapter.bindRequest(request, upload);
      if (request.url.includes("dispose")) await result.dispose();
      return stored().length;
    };
    const url = await serve(framework.native(reply));
    expect(await outcome(`${url}/?dispose`, large())).toEqual([200, 0]);
    expect(await outcome(url, large())).toEqual([200, 1]);
    await expectStored(0);
  });

  it("names the file that runs past all limits, before it ends", async () => {
    const schema = bean({ scan: p.file() });
    const url = await serve(framework.handling(schema, vi.fn(), { limits: { fileSize: 1000, bodySize: 1000 } }));
    const socket = await begin(url, { "content-type": multipartType, "content-length": 1e9 });
    let heard = "";
    socket.on("data", (data) => (heard += data)).write(partHead("scan", "a.png") + bytes(100_000));
    await expect.poll(() => heard, patiently).toMatch(/^HTTP\/1.1 400 [^]*"field":"scan".*"file.too.big"/);
  });

  it("refuses a JSON blob past bodySize before it ends", async () => {
    const schema = bean({ meta: p.json(p.any()) });
    const url = await serve(framework.handling(schema, vi.fn(), { limits: { bodySize: 1000 } }));
    const socket = await begin(url, { "content-type": multipartType, "content-length": 1e9 });
    socket.write(partHead("meta", "blob", "application/json") + bytes(2000));
    expect(await statusOn(socket)).toBe(413);
  });

  it.each(["keep-alive", "close"])(
    "lets a client that sends everything first read its refusal (%s)",
    async (connection) => {
      const url = await serve(framework.handling(upload, vi.fn()));
      const socket = await begin(url, { "content-type": multipartType, "content-length": 12e6, connection });
      await new Promise((sent) => socket.pause().write(bytes(12e6), sent));
      expect(await statusOn(socket.resume())).toBe(413);
    },
  );

  it("lets a closing client that sends everything first read the refusal of its header", async () => {
    const url = await serve(framework.handling(tenant, vi.fn()));
    const socket = await begin(url, { "content-type": "text/csv", "content-length": 12e6, connection: "close" });
    await new Promise((sent) => socket.pause().write(bytes(12e6), sent));
    expect(await statusOn(socket.resume())).toBe(400);
  });

  it("says so when a later schema wants a file that the first did not keep, or the bytes to verify", async () => {
    const reply = async (request: Any) => {
      await adapter.bindRequest(request, upload.pick("title"));
      const verified = await adapter.bindRequest(request, upload, { verify: () => true });
      return [verified.status, await adapter.bindRequest(request, upload).catch(String)];
    };
    expect(await outcome(await serve(framework.native(reply)), large())).toEqual([
      200,
      [401, expect.stringMatching(/^SchemaError: .*first schema/)],
    ]);
  });
});

describe("node:http", () => {
  it("loses no repeat of a header", async () => {
    const schema = bean({ authorization: p.string(), via: p.string() }, { source: "header" });
    const bindingOf = async (headers: Record<string, string>, change = {}) => {
      const bound = signal<Any>();
      const url = await serve((req) => {
        Object.assign(req.headers, change);
        bound.resolve(bindRequest(req, schema));
      });
      await begin(url, headers);
      return bound;
    };
    const equal = { authorization: "a", Authorization: "a", via: "b", Via: "c" };
    const different = { authorization: "a", Authorization: "b" };
    expect((await bindingOf(equal)).value).toEqual({ authorization: "a", via: "b, c" });
    expect((await bindingOf(different)).errors).toMatchObject([{ field: "authorization", code: "value.repeated" }]);
    expect((await bindingOf(different, { authorization: "c" })).value).toEqual({ authorization: "c" });
  });

  it("answers a closing client that falls silent", async () => {
    const url = await serve(onNode[0].handling(upload, vi.fn()));
    const socket = await begin(url, { "content-type": "application/json", "content-length": 1e9, connection: "close" });
    expect(await statusOn(socket)).toBe(413);
  });

  it("does not wait for a client that left before the binding began", async () => {
    const [started, bound] = [signal(), signal<Any>()];
    const url = await serve((req) => {
      started.resolve();
      req.once("close", () => bound.resolve(bindRequest(req, upload)));
    });
    const socket = await begin(url, { "content-type": "application/json", "content-length": 10 });
    await started;
    socket.destroy();
    expect(await bound).toMatchObject({ ok: false, errors: [{ code: "body.malformed" }] });
  });

  it("reads HTTP/2, where a body has no length and a cancelled one just ends", async () => {
    const results: Any[] = [];
    const server = createServer(async (req, res) => {
      const binding = bindRequest(req as Any, upload);
      res.write("reading");
      results.push(await binding);
      res.end();
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    const session = connect(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
    onTestFinished(() => {
      session.destroy();
      server.close();
    });
    const open = (type: string) =>
      session.request({ ":method": "POST", "content-type": type }).on("error", () => undefined);

    await once(
      open(multipartType)
        .end(partHead("scan", "a.png") + bytes(1_000_000) + lastBoundary)
        .resume(),
      "close",
    );
    expect(results[0].value.scan.size).toBe(1_000_000);
    await expectStored(0);
    const cancelled = open("application/x-www-form-urlencoded");
    cancelled.write("title=abc");
    await once(cancelled, "data");
    cancelled.destroy(new Error("cancelled"));
    await expect.poll(() => results[1]?.errors?.[0].code, patiently).toBe("body.malformed");
  });
});
