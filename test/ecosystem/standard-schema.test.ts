import { once } from "node:events";
import { sValidator } from "@hono/standard-validator";
import { createTRPCClient, httpLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { createHTTPServer } from "@trpc/server/adapters/standalone";
import { Hono } from "hono";
import { bean, p } from "parambind";
import { beforeAll, describe, expect, it } from "vitest";

const order = bean({
  id: p.int({ mandatory: true, minValue: 1 }),
  country: p.int({ attributeName: "country.id" }),
  items: p.list(bean({ qty: p.int() })),
});
const account = bean({ name: p.string({ validator: async (name) => name !== "ada" || "taken" }) });

it("gives a promise only where the schema is async", async () => {
  expect(order["~standard"].validate({ id: "1" })).toEqual({ value: { id: 1 } });
  await expect(account["~standard"].validate({ name: "grace" })).resolves.toEqual({ value: { name: "grace" } });
});

describe("tRPC", () => {
  const t = initTRPC.create({
    errorFormatter: ({ shape, error }) => ({ ...shape, data: { ...shape.data, issues: error.cause?.issues } }),
  });
  const router = t.router({
    order: t.procedure.input(order).query(({ input }) => input),
    register: t.procedure.input(account).mutation(({ input }) => input.name),
    stored: t.procedure.output(account).query(() => ({ name: "grace", password: "secret" })),
  });
  let client;

  beforeAll(async () => {
    const server = createHTTPServer({ router }).listen(0, "127.0.0.1");
    await once(server, "listening");
    client = createTRPCClient({ links: [httpLink({ url: `http://127.0.0.1:${server.address().port}` })] });
    return () => server.close().closeAllConnections();
  });

  it("hands a procedure the bound value", async () => {
    expect(await client.order.query({ id: "7", country: "47", extra: 1 })).toEqual({ id: 7, country: { id: 47 } });
  });

  it("answers a bad request with the issues", async () => {
    await expect(client.order.query({ id: 1, items: [{ qty: "x" }] })).rejects.toMatchObject({
      data: { code: "BAD_REQUEST", issues: [{ path: ["items", 0, "qty"], code: "invalid.format" }] },
    });
  });

  it("waits for an async validator", async () => {
    expect(await client.register.mutate({ name: "grace" })).toBe("grace");
    await expect(client.register.mutate({ name: "ada" })).rejects.toMatchObject({
      data: { issues: [{ code: "taken" }] },
    });
  });

  it("binds a procedure's output", async () => {
    expect(await client.stored.query()).toEqual({ name: "grace" });
  });
});

describe("Hono's standard validator", () => {
  const app = new Hono()
    .get("/", sValidator("query", order), (c) => c.json(c.req.valid("query")))
    .post("/", sValidator("form", order), (c) => c.json(c.req.valid("form")));

  it("binds a query's flat keys", async () => {
    const response = await app.request("/?id=7&country=47&items[0][qty]=2");
    expect(await response.json()).toEqual({ id: 7, country: { id: 47 }, items: [{ qty: 2 }] });
  });

  it("answers a form's issues", async () => {
    const response = await app.request("/", { method: "POST", body: new URLSearchParams("id=0") });
    expect(response.status).toBe(400);
    expect(await response.json()).toMatchObject({ error: [{ path: ["id"], code: "number.too.low" }] });
  });
});
