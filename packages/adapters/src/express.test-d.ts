import { bean, p } from "@parambind/core";
import express, { type NextFunction, type Request, type Response } from "express";
import { expectTypeOf, it } from "vitest";
import { bind, bindRequest, bound, errorHandler, handle } from "./express.ts";

const person = bean({ name: p.string({ mandatory: true }) });

it("types the value and the native arguments", () => {
  express().post(
    "/users/:id",
    handle(person, (value, ...native) => {
      expectTypeOf(value.name).toEqualTypeOf<string>();
      expectTypeOf(native).toEqualTypeOf<[req: Request, res: Response, next: NextFunction]>();
    }),
  );
});

it("takes the request of a route that has typed params", () => {
  express()
    .post("/users/:id", bind(person), (req) => void expectTypeOf(bound(req, person).name).toEqualTypeOf<string>())
    .put("/users/:id", (req) => bindRequest(req, person))
    .use(errorHandler());
});
