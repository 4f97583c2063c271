import { bean, p } from "parambind";
import * as forExpress from "parambind/express";
import * as forFastify from "parambind/fastify";
import { handle } from "parambind/fetch";
import * as forHttp from "parambind/http";
import * as forKoa from "parambind/koa";
import { expectTypeOf, it } from "vitest";

const query = bean({ id: p.int({ mandatory: true }) });
const product = bean({ sku: p.string({ mandatory: true }), note: p.string(), tags: p.list(p.enum(["new"])) });
const responses = { 200: product, 404: null };

it("types what a handler returns by its status", () => {
  handle(query, () => ({ status: 404 }), { responses });
  handle(query, async () => ({ status: 200, body: { sku: "A", tags: ["new"] } }), { responses });
  handle(
    query,
    (value) => {
      expectTypeOf(value).toEqualTypeOf<{ id: number }>();
      if (value.id > 1) return { status: 404, headers: { "retry-after": "1" } };
      return { status: 200, body: { sku: "A", note: null, tags: new Set(["new" as const]) } };
    },
    { responses: { 200: product, 404: null }, locals: (request) => ({ url: request.url }) },
  );
  // @ts-expect-error -- the status is not declared
  handle(query, () => ({ status: 201 }), { responses });
  // @ts-expect-error -- the body lacks its sku
  handle(query, () => ({ status: 200, body: {} }), { responses });
  // @ts-expect-error -- a 404 has no body
  handle(query, () => ({ status: 404, body: { sku: "A" } }), { responses });
  // @ts-expect-error -- a Response is for a handler without responses
  handle(query, () => new Response(), { responses });
  handle(query, () => new Promise((resolve) => resolve(new Response())));
  // @ts-expect-error -- and a reply for one with them
  handle(query, () => ({ status: 404 }));
});

it("takes an entity that has more than is declared", () => {
  const stored = [{ sku: "A", cost: 1 }];
  handle(
    query,
    ({ id }) => {
      const found = stored[id];
      return found ? { status: 200, body: found, headers: { "cache-control": "private" } } : { status: 404 };
    },
    { responses },
  );
});

it("does so in every adapter", () => {
  forExpress.handle(query, async ({ id }) => ({ status: 200, body: { sku: `${id}` } }), { responses });
  forKoa.handle(query, () => ({ status: 404 }), { responses });
  forFastify.handle(query, () => ({ status: 404 }), { responses });
  forHttp.handle(query, () => ({ status: 404 }), { responses });
  // @ts-expect-error -- the status is not declared
  forExpress.handle(query, () => ({ status: 201 }), { responses });
  // @ts-expect-error -- the status is not declared
  forKoa.handle(query, () => ({ status: 201 }), { responses });
  // @ts-expect-error -- the status is not declared
  forFastify.handle(query, () => ({ status: 201 }), { responses });
  // @ts-expect-error -- it returns nothing
  forHttp.handle(query, () => {}, { responses });
});
