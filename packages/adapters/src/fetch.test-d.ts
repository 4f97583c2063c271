import { bean, p } from "@parambind/core";
import { expectTypeOf, it } from "vitest";
import { bindRequest, handle } from "./fetch.ts";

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

it("has no value where a request is only checked", async () => {
  const request = new Request("http://localhost/");
  const whole = await bindRequest(request, person);
  const step = await bindRequest(request, person, { only: ["name"] });
  const trial = await bindRequest(request, person, { write: false });
  if (whole.ok) expectTypeOf(whole.value).toEqualTypeOf<{ name: string }>();
  if (step.ok) expectTypeOf(step.value).toEqualTypeOf<undefined>();
  if (trial.ok) expectTypeOf(trial.value).toEqualTypeOf<undefined>();
});
