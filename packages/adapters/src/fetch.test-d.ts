import { bean, p } from "@parambind/core";
import { expectTypeOf, it } from "vitest";
import { handle } from "./fetch.ts";

const person = bean({ name: p.string({ mandatory: true }) });

it("types the value and the request", () => {
  const handler = handle(person, (value, request) => {
    expectTypeOf(value.name).toEqualTypeOf<string>();
    expectTypeOf(request).toEqualTypeOf<Request>();
    return Response.json(value);
  });
  expectTypeOf(handler).toExtend<(request: Request) => Promise<Response>>();
  // @ts-expect-error -- a fetch handler must give a response
  handle(person, (value) => value);
});

it("carries the handler's further arguments to its options and its caller", () => {
  const handler = handle(person, (_value, _request, env: { id: string }) => new Response(env.id), {
    pathParams: (_request, env) => ({ id: expectTypeOf(env.id).toEqualTypeOf<string>() }),
  });
  expectTypeOf(handler).parameters.toEqualTypeOf<[request: Request, env: { id: string }]>();
});
