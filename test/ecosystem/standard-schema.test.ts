import { once } from "node:events";
import { sValidator } from "@hono/standard-validator";
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { FieldApi, FormApi } from "@tanstack/react-form";
import { createTRPCClient, httpLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { createHTTPServer } from "@trpc/server/adapters/standalone";
import { Hono } from "hono";
import { hc } from "hono/client";
import { bean, p, SchemaError, standard } from "parambind";
import { locales } from "parambind/locales";
import { beforeAll, describe, expect, it, vi } from "vitest";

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

describe("standard", () => {
  const stock = bean(
    { sku: p.string({ mandatory: true }), lines: p.list(bean({ qty: p.int({ minValue: 1 }) })) },
    { expressions: ["bean.sku != locals.reserved"] },
  );
  const run = (options, input) => standard(stock, options)["~standard"].validate(input);

  it("carries the language and the locals to a tRPC procedure", async () => {
    const t = initTRPC.create();
    const schema = standard(stock, {
      locale: "de",
      catalogues: { de: { mandatory: "fehlt" } },
      locals: { reserved: "X" },
    });
    const router = t.router({ create: t.procedure.input(schema).mutation(({ input }) => input) });
    const caller = t.createCallerFactory(router)({});
    expect(await caller.create({ sku: "A" })).toEqual({ sku: "A" });
    await expect(caller.create({})).rejects.toMatchObject({ cause: { issues: [{ message: "fehlt" }] } });
    await expect(caller.create({ sku: "X" })).rejects.toMatchObject({
      cause: { issues: [{ code: "expression.failed" }] },
    });
  });

  it("reads what Hono's RPC client sends", async () => {
    const app = new Hono().post("/", sValidator("json", standard(stock)), (c) => c.json(c.req.valid("json")));
    const client = hc("http://localhost", { fetch: app.request });
    expect(await (await client.index.$post({ json: { sku: "A", lines: [{ qty: 2 }] } })).json()).toEqual({
      sku: "A",
      lines: [{ qty: 2 }],
    });
    expect((await client.index.$post({ json: {} })).status).toBe(400);
  });

  it("puts errors on react-hook-form's fields", async () => {
    const resolve = standardSchemaResolver(standard(stock, { read: "form", locale: "en", catalogues: locales }));
    const resolved = (lines) =>
      resolve({ sku: "A", lines }, undefined, { fields: {}, shouldUseNativeValidation: false });
    expect((await resolved([{ qty: "2" }, { qty: "" }])).values).toEqual({ sku: "A", lines: [{ qty: 2 }] });
    expect((await resolved([{ qty: "" }, { qty: "0" }])).errors.lines[1].qty.message).toBe(
      "lines[1].qty must be at least 1",
    );
  });

  it("puts errors on TanStack Form's fields", () => {
    const validators = { onChange: standard(stock, { read: "form" }) };
    const form = new FormApi({ defaultValues: { sku: "A", lines: [{ qty: "1" }] }, validators });
    const field = new FieldApi({ form, name: "lines[0].qty" });
    const unmounts = [form.mount(), field.mount()];
    field.handleChange("0");
    expect(field.state.meta.errors).toMatchObject([{ message: "lines[0].qty must be at least 1" }]);
    for (const unmount of unmounts) unmount?.();
  });

  it("follows read and partial, in its JSON Schema too", () => {
    expect(run({ read: "json" }, { sku: "A", lines: [{ qty: "2" }] }).issues).toMatchObject([
      { field: "lines[0].qty" },
    ]);
    expect(run({ partial: true }, {})).toEqual({ value: {} });
    const required = (options, io) =>
      standard(stock, options)["~standard"].jsonSchema[io]({ target: "draft-07" }).required;
    expect([required({}, "input"), required({}, "output")]).toEqual([["sku"], ["sku"]]);
    expect([required({ partial: true }, "input"), required({ partial: true }, "output")]).toEqual([
      undefined,
      undefined,
    ]);
  });

  it("generates no code with compile: false", () => {
    const generating = vi.spyOn(globalThis, "Function");
    try {
      const check = (options) => standard(bean({ n: p.int() }), options)["~standard"].validate({ n: "1" });
      expect(check({ compile: false })).toEqual({ value: { n: 1 } });
      expect(generating).not.toHaveBeenCalled();
      check({});
      expect(generating).toHaveBeenCalled();
    } finally {
      generating.mockRestore();
    }
  });

  it.each([{ write: false }, { only: ["sku"] }, { locael: "de" }])("refuses %j", (options) => {
    expect(() => standard(stock, options)).toThrow(SchemaError);
  });
});
