import { sValidator } from "@hono/standard-validator";
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { useForm as useTanStackForm } from "@tanstack/react-form";
import { initTRPC } from "@trpc/server";
import { type } from "arktype";
import express from "express";
import { Hono } from "hono";
import { hc } from "hono/client";
import { bean, p, parse, standard, type Infer, type InferInput } from "parambind";
import { handle } from "parambind/fetch";
import { openApi } from "parambind/openapi";
import { useForm } from "react-hook-form";
import * as v from "valibot";
import { describe, expectTypeOf, it } from "vitest";
import { z } from "zod";

const order = bean({
  country: p.int({ mandatory: true, attributeName: "country.id" }),
  due: p.date(),
  lines: p.list(bean({ qty: p.int({ mandatory: true }) }), { mandatory: true }),
});
type Order = Infer<typeof order>;

describe("standard", () => {
  it("types the arguments and the input of a tRPC procedure", async () => {
    const t = initTRPC.create();
    const router = t.router({
      create: t.procedure.input(standard(order, { locale: "de" })).mutation(({ input }) => input),
      update: t.procedure.input(standard(order, { partial: true })).mutation(({ input }) => input.lines),
    });
    const caller = t.createCallerFactory(router)({});
    expectTypeOf(await caller.create({ country: 47, due: "2026-03-05", lines: [] })).toEqualTypeOf<Order>();
    expectTypeOf(await caller.update({})).toEqualTypeOf<{ qty: number }[] | undefined>();
    // @ts-expect-error -- no object
    await caller.create(42);
    // @ts-expect-error -- the attribute, not the client's name
    await caller.create({ country: { id: 47 }, lines: [] });
    // @ts-expect-error -- a row is whole, also in an update
    await caller.update({ lines: [{}] });
  });

  it("types Hono's RPC client", async () => {
    const paging = standard(bean({ page: p.int({ default: 1 }) }), { read: "form" });
    const app = new Hono()
      .post("/orders", sValidator("json", standard(order)), (c) => c.json({ id: c.req.valid("json").country.id }))
      .get("/orders", sValidator("query", paging), (c) => c.json({ next: c.req.valid("query").page + 1 }));
    const client = hc<typeof app>("/", { fetch: app.request });
    await client.orders.$post({ json: { country: 47, lines: [{ qty: 1 }] } });
    await client.orders.$get({ query: { page: "2" } });
    // @ts-expect-error -- misspelt
    await client.orders.$post({ json: { country: 47, lines: [], deu: "2026-03-05" } });
    // @ts-expect-error -- misspelt
    await client.orders.$get({ query: { pgae: "2" } });
  });

  it("types react-hook-form's fields and its submitted value", () => {
    const { register, handleSubmit } = useForm({
      resolver: standardSchemaResolver(standard(order, { read: "form" })),
      defaultValues: { country: "", lines: [{ qty: "1" }] },
    });
    register("lines.0.qty");
    // @ts-expect-error -- misspelt
    register("lines.0.qyt");
    handleSubmit((value) => expectTypeOf(value).toEqualTypeOf<Order>());
  });

  it("is a validator of TanStack Form", () => {
    const defaultValues: InferInput<typeof order, "form"> = { country: "", lines: [] };
    const onChange = standard(order, { read: "form" });
    const form = useTanStackForm({ defaultValues, validators: { onChange } });
    expectTypeOf(form.getFieldValue("country")).toEqualTypeOf<number | string>();
    // @ts-expect-error -- the state of another form
    useTanStackForm({ defaultValues: { name: "" }, validators: { onChange } });
  });
});

describe("p.from", () => {
  it("has the other library's input and output", () => {
    const schema = bean({
      zod: p.from(z.object({ n: z.int(), size: z.string().transform(Number) }), { mandatory: true }),
      valibot: p.from(v.array(v.boolean()), { transform: (flags) => flags.length }),
      arkType: p.from(type("string.numeric.parse"), { default: 1 }),
    });
    expectTypeOf(parse({}, schema)).toEqualTypeOf<{
      zod: { n: number; size: number };
      valibot?: number;
      arkType: number;
    }>();
    expectTypeOf<InferInput<typeof schema>>().toEqualTypeOf<{
      zod: { n: number; size: string };
      valibot?: boolean[];
      arkType?: string;
    }>();
    expectTypeOf<InferInput<typeof schema, "form">["zod"]>().toEqualTypeOf<{ n: number | string; size: string }>();
  });

  it("is given its input in a response, since its transforms run", () => {
    const count = p.from(z.object({ n: z.string().transform(Number) }));
    const responses = { 200: count, 201: bean({ all: p.list(count, { mandatory: true }) }) };
    handle(order, () => ({ status: 200, body: { n: "1" } }), { responses });
    handle(order, () => ({ status: 201, body: { all: [{ n: "1" }] } }), { responses });
    // @ts-expect-error -- its output, which it would refuse
    handle(order, () => ({ status: 200, body: { n: 1 } }), { responses });
    // @ts-expect-error -- the same in a list
    handle(order, () => ({ status: 201, body: { all: [{ n: 1 }] } }), { responses });
    const { types } = standard(count, { read: "value" })["~standard"];
    expectTypeOf<NonNullable<typeof types>["input"]>().toEqualTypeOf<{ n: string }>();
    expectTypeOf<NonNullable<typeof types>["output"]>().toEqualTypeOf<{ n: number }>();
  });

  it("always has a value as the whole schema", () => {
    expectTypeOf(parse({}, p.from(z.object({ n: z.int() })))).toEqualTypeOf<{ n: number }>();
  });
});

describe("openApi", () => {
  const api = openApi({ info: { title: "Shop", version: "1" } });

  it("keeps the signatures of a router and of a handler", () => {
    api.on(express.Router()).get("/orders/:id", (req) => void expectTypeOf(req.params.id).toEqualTypeOf<string>());
    const handler = handle(order, () => new Response(), { summary: "Order", security: [{ bearer: [] }] });
    expectTypeOf(api.add("post", "/orders", handler)).toEqualTypeOf<typeof handler>();
    // @ts-expect-error -- middleware is no route
    api.on(express.Router()).use("/");
  });
});
