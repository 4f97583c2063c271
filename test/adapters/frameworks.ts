/** Each framework behind one face, so that a test is written once. */
import type { RequestListener } from "node:http";
import { getRequestListener } from "@hono/node-server";
import Router from "@koa/router";
import express5 from "express";
import express4 from "express4";
import Fastify, { type FastifyInstance } from "fastify";
import { Hono } from "hono";
import Koa3 from "koa";
import Koa2 from "koa2";
import type { Schema } from "parambind";
import * as forExpress from "parambind/express";
import * as forFastify from "parambind/fastify";
import * as forFetch from "parambind/fetch";
import * as forHttp from "parambind/http";
import * as forKoa from "parambind/koa";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- one suite meets five types of request and every schema's value
export type Any = any;
export type Options = forHttp.AdapterOptions<Any>;
type Listener = RequestListener | Promise<RequestListener>;

/** Every listener serves `/` and `/users/:id`, and answers as JSON what `reply` gives. */
export interface Framework {
  readonly name: string;
  readonly adapter: Any;
  /** Serves through `handle`, which is the module's own unless one is given. */
  handling(schema: Schema, reply: (value: Any, request: Any) => unknown, options?: Options, handle?: Any): Listener;
  /** Serves through a handler of the framework's own. */
  native(reply: (request: Any) => unknown): Listener;
}

/** A framework that has middleware and an error path. */
export interface Layered extends Framework {
  /** As `native`, behind `before` and with `errorHandler` installed. Its own error path answers 599. */
  native(reply: (request: Any) => unknown, before?: Any[], errorHandler?: Any): Listener;
}

const paths = ["/", "/users/:id"];
const idIn = (url = "") => ({ id: /\/users\/([^/?]+)/.exec(url)?.[1] });

const http: Framework = {
  name: "http",
  adapter: forHttp,
  handling: (schema, reply, options, handle = forHttp.handle) =>
    handle(schema, async (value: Any, req: Any, res: Any) => res.end(JSON.stringify(await reply(value, req))), {
      pathParams: (req: Any) => idIn(req.url),
      ...options,
    }),
  native: (reply) => async (req, res) => res.end(JSON.stringify(await reply(req))),
};

function onExpress(name: string, express: typeof express5): Layered {
  const app = (...handlers: Any[]) =>
    express()
      .all(paths, handlers)
      .use((error: Error, _req: Any, res: Any, _next: Any) => res.status(599).json({ caught: error.message }));
  return {
    name,
    adapter: forExpress,
    handling: (schema, reply, options, handle = forExpress.handle) =>
      app(handle(schema, async (value: Any, req: Any, res: Any) => res.json(await reply(value, req)), options)),
    native: (reply, before = [], errorHandler = []) =>
      app(
        before,
        (req: Any, res: Any, next: Any) => (async () => res.json(await reply(req)))().catch(next),
        errorHandler,
      ),
  };
}

function onKoa(name: string, Koa: typeof Koa3): Layered {
  const app = (...middleware: Any[]) => {
    const koa = new Koa();
    koa.silent = true;
    koa.use((ctx, next) =>
      next().catch((error: Error) => {
        ctx.status = 599;
        ctx.body = { caught: error.message };
      }),
    );
    return koa.use(new Router().all(paths, ...middleware.flat()).routes()).callback();
  };
  return {
    name,
    adapter: forKoa,
    handling: (schema, reply, options, handle = forKoa.handle) =>
      app(
        handle(schema, async (value: Any, ctx: Any) => (ctx.body = JSON.stringify(await reply(value, ctx))), options),
      ),
    native: (reply, before = [], errorHandler = []) =>
      app(errorHandler, before, async (ctx: Any) => (ctx.body = JSON.stringify(await reply(ctx)))),
  };
}

/** A Fastify app whose routes are in a scope with the plugin. */
export async function fastifyApp(define: (scope: FastifyInstance) => void): Promise<RequestListener> {
  const app = Fastify().setErrorHandler((error: Error, _request, reply) =>
    reply.code(599).send({ caught: error.message }),
  );
  app.register(async (scope) => {
    await scope.register(forFastify.plugin);
    define(scope);
  });
  await app.ready();
  return app.routing;
}

const fastify: Layered = {
  name: "Fastify",
  adapter: forFastify,
  handling: (schema, reply, options, handle = forFastify.handle) => {
    const handler = handle(
      schema,
      async (value: Any, request: Any) => JSON.stringify(await reply(value, request)),
      options,
    );
    return fastifyApp((scope) => paths.forEach((path) => scope.all(path, handler)));
  },
  native: (reply, preHandler = [], errorHandler) =>
    fastifyApp((scope) => {
      if (errorHandler) scope.setErrorHandler(errorHandler);
      for (const path of paths)
        scope.all(path, { preHandler }, async (request) => JSON.stringify(await reply(request)));
    }),
};

const onHono = (handler: (request: Request) => Promise<Response>) =>
  getRequestListener(new Hono().all("*", (c) => handler(c.req.raw)).fetch);

const hono: Framework = {
  name: "Hono",
  adapter: forFetch,
  handling: (schema, reply, options, handle = forFetch.handle) =>
    onHono(
      handle(schema, async (value: Any, request: Request) => Response.json(await reply(value, request)), {
        pathParams: (request: Request) => idIn(request.url),
        ...options,
      }),
    ),
  native: (reply) => onHono(async (request) => Response.json(await reply(request))),
};

export const expresses = [
  { ...onExpress("Express 4", express4), express: express4 as typeof express5 },
  { ...onExpress("Express 5", express5), express: express5 },
];
export const koas = [onKoa("Koa 2", Koa2), onKoa("Koa 3", Koa3)];
export const layered: Layered[] = [...expresses, ...koas, fastify];
/** Those that have no error path of their own. */
export const bare = [http, hono];
export const onNode: Framework[] = [http, ...layered];
export const frameworks: Framework[] = [...onNode, hono];
