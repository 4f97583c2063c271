import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { bean, p, type FieldError } from "@parambind/core";
import { expectTypeOf, it } from "vitest";
import { bindRequest, configure, handle } from "./http.ts";

const person = bean({ name: p.string({ mandatory: true }), age: p.int() });

it("types the value and the native arguments", () => {
  createServer(
    handle(person, (value, req, res) => {
      expectTypeOf(value.name).toEqualTypeOf<string>();
      expectTypeOf(value.age).toEqualTypeOf<number | undefined>();
      expectTypeOf([req, res] as const).toEqualTypeOf<readonly [IncomingMessage, ServerResponse]>();
    }),
  );
});

it("follows `partial` from the route, or else from the defaults", () => {
  const patching = configure({ partial: true });
  handle(person, ({ name }) => expectTypeOf(name).toEqualTypeOf<string | undefined>(), { partial: true });
  patching.handle(person, ({ name }) => expectTypeOf(name).toEqualTypeOf<string | undefined>(), { status: 422 });
  patching.handle(person, ({ name }) => expectTypeOf(name).toEqualTypeOf<string>(), { partial: false });
});

it("types the request in options, and refuses an unknown one", () => {
  configure({
    locals: (req) => ({ req: expectTypeOf(req).toEqualTypeOf<IncomingMessage>() }),
    errorFormat: (errors, { request }) => {
      expectTypeOf(errors).toEqualTypeOf<readonly FieldError[]>();
      return { body: request.url };
    },
  });
  // @ts-expect-error -- the option is `errorFormat`
  handle(person, () => undefined, { format: "text" });
});

it("narrows bindRequest's result", async () => {
  const result = await bindRequest({} as IncomingMessage, person);
  if (result.ok) expectTypeOf(result.value.name).toEqualTypeOf<string>();
  else expectTypeOf(result.status).toEqualTypeOf<number>();
  expectTypeOf(result.sent["name"]).toEqualTypeOf<readonly string[] | undefined>();
});
