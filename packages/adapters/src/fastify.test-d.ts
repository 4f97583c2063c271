import { bean, p } from "@parambind/core";
import Fastify, { type FastifyReply, type FastifyRequest } from "fastify";
import { expectTypeOf, it } from "vitest";
import { bind, bound, errorHandler, handle, plugin } from "./fastify.ts";

const person = bean({ name: p.string({ mandatory: true }) });

it("types the value and the native arguments", () => {
  Fastify().post(
    "/users/:id",
    handle(person, (value, ...native) => {
      expectTypeOf(value.name).toEqualTypeOf<string>();
      expectTypeOf(native).toEqualTypeOf<[request: FastifyRequest, reply: FastifyReply]>();
    }),
  );
});

it("fits Fastify's plugins, hooks and error handlers", () => {
  Fastify()
    .register(plugin)
    .setErrorHandler(errorHandler())
    .post<{ Params: { id: string } }>("/users/:id", { preHandler: bind(person) }, (request) => {
      expectTypeOf(bound(request, person).name).toEqualTypeOf<string>();
    });
});
