import { bean, p } from "@parambind/core";
import Koa, { type Context, type Next } from "koa";
import { expectTypeOf, it } from "vitest";
import { bind, bound, errorHandler, handle } from "./koa.ts";

const person = bean({ name: p.string({ mandatory: true }) });

it("types the value and the native arguments", () => {
  new Koa().use(
    handle(person, (value, ...native) => {
      expectTypeOf(value.name).toEqualTypeOf<string>();
      expectTypeOf(native).toEqualTypeOf<[ctx: Context, next: Next]>();
    }),
  );
});

it("types a bound value, also in an app that has its own state", () => {
  new Koa<{ user: string }, { db: string }>()
    .use(errorHandler())
    .use(bind(person))
    .use((ctx) => expectTypeOf(bound(ctx, person).name).toEqualTypeOf<string>());
});
