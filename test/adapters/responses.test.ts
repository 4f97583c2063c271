import express from "express";
import { bean, p, SchemaError, ValidationException } from "parambind";
import * as forExpress from "parambind/express";
import { configure, handle } from "parambind/fetch";
import { describe, expect, it, vi } from "vitest";
import { serve } from "./client.ts";
import { frameworks, type Any } from "./frameworks.ts";

const user = bean({
  id: p.bigint({ mandatory: true }),
  "full-name": p.string({ attributeName: "name" }),
  born: p.date(),
  roles: p.list(p.string()),
  password: p.string({ sensitive: true, mandatory: true }),
});
const responses = { 200: user, 202: null, 204: null };

describe.each(frameworks)("$name", (framework) => {
  async function answer(reply: () => unknown, options?: Any) {
    const withReply = (schema: Any, _handler: Any, all: Any) => framework.adapter.handle(schema, reply, all);
    return fetch(await serve(framework.handling(bean({}), reply, { responses, ...options }, withReply)));
  }

  it("sends the declared attributes as JSON, less the sensitive ones", async () => {
    class User {
      id = 2n ** 64n;
      born = new Date("2000-01-02");
      roles = new Set(["admin"]);
      password = "secret";
      hash = "secret";
      get name() {
        return "Ann";
      }
    }
    const headers = { Location: "/users/1", "set-cookie": ["a=1", "b=2"] };
    const response = await answer(async () => ({ status: 200, body: new User(), headers }));
    expect(await response.json()).toEqual({
      id: "18446744073709551616",
      name: "Ann",
      born: "2000-01-02T00:00:00.000Z",
      roles: ["admin"],
    });
    expect(response.headers.get("content-type")).toBe("application/json; charset=utf-8");
    expect([response.headers.get("location"), response.headers.getSetCookie()]).toEqual(["/users/1", ["a=1", "b=2"]]);
  });

  it.each([202, 204])("sends no body for a %i that has none", async (status) => {
    const response = await answer(() => ({ status, headers: new Headers({ etag: '"1"' }) }));
    expect([response.status, await response.text(), response.headers.get("etag")]).toEqual([status, "", '"1"']);
  });

  it.each([
    [{ status: 200, body: { id: "secret" } }, "does not fit", ["id"]],
    [{ status: 200 }, "does not fit", [""]],
    [{ status: 201, body: {} }, "has the status 201", []],
    [{ status: 204, body: "secret" }, "has a body", []],
    [undefined, "has no status", []],
  ])("answers %j with a 500 that tells nothing, and tells onError", async (reply, problem, fields) => {
    const onError = vi.fn();
    const response = await answer(() => reply, { onError });
    const { errors } = await response.json();
    expect([response.status, errors]).toMatchObject([500, [{ field: "", code: "internal.error" }]]);
    expect(onError).toHaveBeenCalledTimes(1);
    const [error] = onError.mock.calls[0];
    expect(error.message).toContain(problem);
    expect(error.errors.map(({ field }: Any) => field)).toEqual(fields);
  });

  it("still answers a ValidationException that the handler throws", async () => {
    const response = await answer(() => Promise.reject(new ValidationException("id", "taken", { status: 409 })));
    expect(response.status).toBe(409);
  });
});

async function sent(schema: Any, body: unknown, options?: Any) {
  const reply = (): Any => ({ status: 200, body });
  const handler = handle(bean({}), reply, { responses: { 200: schema }, onError() {}, ...options });
  const response = await handler(new Request("http://localhost/"));
  return response.ok ? response.json() : response.status;
}

it("leaves out secrets and undeclared attributes at any depth, also under a transform", async () => {
  const secret = p.string({ sensitive: true });
  const row = bean({ a: p.int(), secret, keys: p.list(secret) }, { transform: (value) => value });
  const full = { a: 1, secret: "s", keys: ["s"], hash: "s" };
  const schema = bean({ rows: p.list(row), byName: p.map(p.lazy(() => row)), packed: p.json(row) });
  expect(await sent(schema, { rows: [full], byName: new Map([["x", full]]), packed: full })).toEqual({
    rows: [{ a: 1 }],
    byName: { x: { a: 1 } },
    packed: { a: 1 },
  });
});

it("holds a response neither to the request's limits nor to its partial", async () => {
  expect(await sent(p.list(p.int()), [1, 2], { limits: { items: 1 } })).toEqual([1, 2]);
  expect(await sent(user, {}, { partial: true })).toBe(500);
  expect(await sent(p.list(p.int()), undefined)).toBe(500);
  expect(await sent(p.any(), { a: new Set([1n]), b: new Map([["c", 1]]) })).toEqual({ a: ["1"], b: { c: 1 } });
});

it("gives a response's validators the request's locals", async () => {
  const mine = bean({ owner: p.int({ validator: async (id, { locals }) => id === locals["user"] }) });
  expect(await sent(mine, { owner: 1 }, { locals: () => ({ user: 1 }) })).toEqual({ owner: 1 });
  expect(await sent(mine, { owner: 2 }, { locals: () => ({ user: 1 }) })).toBe(500);
});

it("keeps the headers that middleware has set", async () => {
  const app = express()
    .use((_req, res, next) => void (res.cookie("a", "1").set("cache-control", "max-age=5"), next()))
    .use(forExpress.handle(bean({}), () => ({ status: 204, headers: { "set-cookie": "b=2" } }), { responses }));
  const { headers } = await fetch(await serve(app));
  expect([headers.get("cache-control"), headers.getSetCookie()]).toEqual(["max-age=5", ["a=1; Path=/", "b=2"]]);
});

it("refuses responses that are none, and those that belong to no handler", () => {
  for (const wrong of [{}, { 200: p.int }, { 99: null }, { default: user }, { 204: user }])
    expect(() => handle(user, (): Any => null, { responses: wrong as Any })).toThrow(SchemaError);
  expect(() => configure({ responses } as Any)).toThrow("Give them to handle()");
  expect(() => forExpress.bind(user, { responses } as Any)).toThrow("Give them to handle()");
});
