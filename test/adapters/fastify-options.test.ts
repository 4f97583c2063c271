import { gzipSync } from "node:zlib";
import Fastify from "fastify";
import { bean, p } from "parambind";
import { errorHandler, handle, plugin } from "parambind/fastify";
import { describe, expect, it } from "vitest";
import { form, json, outcome, post, serve } from "./client.ts";
import type { Any } from "./frameworks.ts";

const note = bean({ text: p.string({ mandatory: true }) });
const length = (options?: Any) => handle(note, ({ text }) => ({ length: text.length }), options);
const ofSize = (size: number) => json({ text: "a".repeat(size - '{"text":""}'.length) });
const tooLarge = [413, [": request.too.large"]];

async function start(options: Any, ...routes: Any[]) {
  const app = Fastify(options);
  await app.register(plugin);
  app.setErrorHandler(errorHandler());
  for (const route of routes) app.route({ method: "POST", url: "/", ...route });
  await app.ready();
  return serve(app.routing);
}

describe("bodyLimit", () => {
  it("is the bodySize, and a route's own comes before the server's", async () => {
    const handler = length();
    const url = await start({ bodyLimit: 100 }, { handler }, { handler, url: "/large", bodyLimit: 2_000_000 });
    expect(await outcome(url, ofSize(100))).toEqual([200, { length: 89 }]);
    expect(await outcome(url, ofSize(101))).toEqual(tooLarge);
    expect(await outcome(`${url}/large`, ofSize(2_000_000))).toEqual([200, { length: 1_999_989 }]);
    expect(await outcome(url, form(`text=${"a".repeat(100)}`))).toEqual(tooLarge);
  });

  it("gives way to limits.bodySize, and keeps the other limits", async () => {
    const url = await start(
      { bodyLimit: 100 },
      { handler: length({ limits: { bodySize: 200 } }) },
      { handler: length({ limits: { keys: 1 } }), url: "/keys" },
    );
    expect(await outcome(url, ofSize(200))).toEqual([200, { length: 189 }]);
    expect(await outcome(`${url}/keys`, ofSize(200))).toEqual(tooLarge);
    expect(await outcome(`${url}/keys`, form("text=a&b=c"))).toEqual([413, [": limit.exceeded"]]);
  });
});

describe("a route with schema.body", () => {
  const body = { type: "object", properties: { text: { type: "string", maxLength: 3 } } };

  it("binds the JSON that Fastify's own check passes", async () => {
    const verify = (bytes: Uint8Array) => bytes.length > 0;
    const url = await start({}, { schema: { body }, handler: length({ verify }) });
    const zipped = post("application/json", gzipSync('{"text":"ab"}'), { "content-encoding": "gzip" });
    expect(await outcome(url, json({ text: "abc" }))).toEqual([200, { length: 3 }]);
    expect(await outcome(url, zipped)).toEqual([200, { length: 2 }]);
    expect(await outcome(url, json({}))).toEqual([400, ["text: mandatory"]]);
    expect(await outcome(url, json({ text: "abcd" }))).toMatchObject([400, { code: "FST_ERR_VALIDATION" }]);
  });

  it("refuses a body that is too large or broken", async () => {
    const url = await start({ bodyLimit: 100 }, { schema: { body }, handler: length() });
    expect(await outcome(url, ofSize(101))).toEqual(tooLarge);
    expect(await outcome(url, post("application/json", "{"))).toMatchObject([
      400,
      { code: "FST_ERR_CTP_INVALID_JSON_BODY" },
    ]);
  });

  it("gives a handler of Fastify's own its request.body", async () => {
    const handler = async (request: Any) => [request.body];
    const url = await start(
      {},
      { schema: { body }, handler },
      { schema: { body: { type: "string" } }, handler, url: "/t" },
    );
    expect(await outcome(url, json({ text: "a" }))).toEqual([200, [{ text: "a" }]]);
    expect(await outcome(`${url}/t`, post("text/plain", "a"))).toEqual([200, ["a"]]);
  });

  it("takes a form where the schema is for JSON alone", async () => {
    const schema = { body: { content: { "application/json": { schema: body } } } };
    const url = await start({}, { schema, handler: length() });
    expect(await outcome(url, form("text=abcd"))).toEqual([200, { length: 4 }]);
  });
});
