import { createMocks } from "node-mocks-http";
import { bean, p, SchemaError } from "parambind";
import * as forExpress from "parambind/express";
import * as forFastify from "parambind/fastify";
import * as forFetch from "parambind/fetch";
import * as forHttp from "parambind/http";
import * as forKoa from "parambind/koa";
import { describe, expect, it, vi } from "vitest";
import type { Any } from "./frameworks.ts";

const user = bean({
  id: p.int({ source: "path" }),
  name: p.string({ mandatory: true }),
  notify: p.boolean({ source: "query" }),
  token: p.string({ source: "header" }),
  session: p.string({ source: "cookie" }),
});
const parts = {
  params: { id: "7" },
  query: { notify: true },
  headers: { Token: "t" },
  cookies: { session: "a; b" },
  body: { name: "Ann" },
};
const ann = { id: 7, name: "Ann", notify: true, token: "t", session: "a; b" };
const echo: Any = forExpress.handle(user, async (value, _req, res) => {
  await new Promise(setImmediate);
  res.json(value);
});

describe("with node-mocks-http", () => {
  it("gives a promise that settles once the handler has", async () => {
    const { req, res } = createMocks(parts);
    await echo(req, res, vi.fn());
    expect([res.statusCode, res._getJSONData()]).toEqual([200, ann]);
  });

  it.each<Any>([echo, forHttp.handle(user, vi.fn())])("answers the errors", async (handler) => {
    const { req, res } = createMocks({ method: "POST", body: { name: "" } });
    await handler(req, res);
    expect([res.statusCode, res.getHeader("content-type"), res._getJSONData().detail]).toEqual([
      400,
      "application/problem+json",
      "name is required",
    ]);
  });

  it("reads the query where the mock's body is its empty default", async () => {
    const { req, res } = createMocks({ method: "POST", url: "/users?name=Ann" });
    await echo(req, res);
    expect(res._getJSONData()).toEqual({ name: "Ann" });
  });

  it("keeps the value of bind for bound", async () => {
    const [{ req, res }, next] = [createMocks(parts), vi.fn()];
    await forExpress.bind(user)(req, res, next);
    expect([next.mock.calls, forExpress.bound(req, user)]).toEqual([[[]], ann]);
  });
});

describe("with plain objects", () => {
  const response = () => ({ status: vi.fn().mockReturnThis(), json: vi.fn(), send: vi.fn() });

  it.each<[string, Any]>([
    ["Express", forExpress],
    ["node:http", forHttp],
    ["Fastify", forFastify],
  ])("binds every part for %s", async (_, adapter) => {
    expect(await adapter.bindRequest({ ...parts }, user)).toMatchObject({ ok: true, value: ann });
  });

  it("answers through status and json, or send for text", async () => {
    const res = response();
    await echo({ body: { name: "" } }, res);
    await (forExpress.handle(user, vi.fn(), { errorFormat: "text" }) as Any)({}, res);
    expect(res.status.mock.calls).toEqual([[400], [400]]);
    expect(res.json.mock.calls).toMatchObject([[{ errors: [{ field: "name", code: "mandatory" }] }]]);
    expect(res.send.mock.calls).toEqual([["name name is required"]]);
  });

  it("gives a fault to next, and rejects with it where there is none", async () => {
    const [fault, next] = [new Error("down"), vi.fn()];
    const handler: Any = forExpress.handle(user, () => Promise.reject(fault));
    await handler({ ...parts }, response(), next);
    expect(next.mock.calls).toEqual([[fault]]);
    await expect(handler({ ...parts }, response())).rejects.toBe(fault);
  });

  it("reads a nested query as the text that it stands for", async () => {
    const search = bean({ tags: p.list(p.string()), from: p.dateTime(), sort: p.list(bean({ by: p.string() })) });
    const query = { tags: [1, "a&b"], from: new Date(0), sort: [{ by: "name" }], page: undefined };
    expect(await forExpress.bindRequest({ query } as Any, search)).toMatchObject({
      value: { tags: ["1", "a&b"], from: new Date(0), sort: [{ by: "name" }] },
      sent: { tags: ["1", "a&b"] },
    });
  });

  it("takes text for the body as it was sent, which verify can check", async () => {
    const req: Any = { headers: { "content-type": "application/json" }, body: '{"name": "Ann"}' };
    const verify = (bytes: Uint8Array) => bytes.toString() === '{"name": "Ann"}';
    expect(await forExpress.bindRequest(req, user, { verify })).toMatchObject({ value: { name: "Ann" } });
  });

  it("takes a file as multer describes it", async () => {
    const file = {
      fieldname: "cv",
      originalname: "cv.txt",
      mimetype: "text/plain",
      size: 2,
      buffer: Buffer.from("hi"),
    };
    const { value }: Any = await forExpress.bindRequest({ file } as Any, bean({ cv: p.file() }));
    expect([value.cv.name, await value.cv.text()]).toEqual(["cv.txt", "hi"]);
  });

  it("serves a Koa context", async () => {
    const handler: Any = forKoa.handle(user, (value, ctx) => (ctx.body = value));
    const good: Any = { params: { id: "7" }, query: { notify: "no" }, request: { body: { name: "Ann" } } };
    const bad: Any = { query: {} };
    await Promise.all([handler(good), handler(bad)]);
    expect(good.body).toEqual({ id: 7, name: "Ann", notify: false });
    expect([bad.status, JSON.parse(bad.body).detail]).toEqual([400, "name is required"]);
  });
});

describe("what is no request", () => {
  const adapters: Any[] = [forExpress, forHttp, forKoa, forFastify];

  it.each([new FormData(), new URLSearchParams()])("is told to use validateAsync", async (input) => {
    for (const adapter of [...adapters, forFetch]) {
      await expect(adapter.bindRequest(input, user)).rejects.toThrow("call validateAsync(input, schema)");
    }
  });

  it.each([undefined, null, "name=Ann", []])("is a SchemaError: %j", async (input) => {
    for (const adapter of [...adapters, forFetch]) {
      await expect(adapter.bindRequest(input, user)).rejects.toThrow(SchemaError);
    }
  });

  it("is told which adapter or property to use", async () => {
    const raw = new Request("http://localhost/");
    for (const adapter of adapters) await expect(adapter.bindRequest(raw, user)).rejects.toThrow("parambind/fetch");
    await expect(forFetch.bindRequest({ raw } as Any, user)).rejects.toThrow("pass its .raw");
    await expect(forExpress.bindRequest({ req: {} } as Any, user)).rejects.toThrow("pass its request");
  });
});
