/// <reference types="node" preserve="true" />
import type { Schema, ValueOf } from "@parambind/core";
import type { Context, Middleware, Next } from "koa";
import type { AdapterOptions } from "./pipeline/options.ts";
import { checkHandler, Pipeline, type AnyHandler, type RequestBinder } from "./pipeline/pipeline.ts";
import { NodeIncoming } from "./request/node/incoming.ts";
import { checkMock, isStream, MockIncoming, type MockRequest } from "./request/node/mock.ts";
import type { Answer } from "./response/answer.ts";
import { setHeaders } from "./response/headers.ts";
import type { Reply, ResponseOptions, Responses } from "./response/reply.ts";

export type { AdapterOptions } from "./pipeline/options.ts";
export type { RequestBinder, RequestContext, RequestResult } from "./pipeline/pipeline.ts";
export type { ErrorFormat, ErrorResponse } from "./response/formats.ts";
export type { Reply, ResponseOptions, Responses } from "./response/reply.ts";

/** The functions of this module. `Partial` is their default for the option `partial`. */
export interface KoaAdapter<Partial extends boolean = false> extends RequestBinder<Context, Partial> {
  /** Middleware that calls yours with the typed value, or answers the errors. */
  readonly handle: {
    /** With `responses`, the handler returns `{ status, body, headers? }`. */
    <
      S extends Schema,
      P extends boolean = Partial,
      R extends Responses = Responses,
      const Returned extends Reply<R> = Reply<R>,
    >(
      schema: S,
      handler: (value: NoInfer<ValueOf<S, P>>, ctx: Context, next: Next) => Returned | Promise<Returned>,
      options: AdapterOptions<Context, P> & ResponseOptions<R>,
    ): Middleware;
    <S extends Schema, P extends boolean = Partial>(
      schema: S,
      handler: (value: NoInfer<ValueOf<S, P>>, ctx: Context, next: Next) => unknown,
      options?: AdapterOptions<Context, P>,
    ): Middleware;
  };
  /** Middleware that answers the errors, or keeps the value for `bound` and goes on. */
  readonly bind: (schema: Schema, options?: AdapterOptions<Context>) => Middleware;
  /** The value that `bind(schema)` made for this request. */
  readonly bound: <S extends Schema>(ctx: Context, schema: S) => ValueOf<S, Partial>;
  /** Middleware that answers a `ValidationException` from any later one, and throws anything else on. */
  readonly errorHandler: (options?: AdapterOptions<Context>) => Middleware;
}

function incomingOf(ctx: Context): NodeIncoming {
  if (!isStream(ctx?.req)) return mockOf(ctx);
  // koa-body and @koa/bodyparser write to Koa's request, and parsers made for Express to Node's.
  const parserOutput = "body" in ctx.request ? ctx.request : ctx.req;
  return new NodeIncoming(ctx.req, {
    response: ctx.res,
    pathParams: ctx["params"],
    originalUrl: ctx.originalUrl,
    parserOutput,
  });
}

/** A unit test's context, with its parts on itself or on its `request`. */
function mockOf(ctx: Context): MockIncoming {
  const request: MockRequest | undefined = ctx?.request;
  if (!request) checkMock(ctx, "the ctx that Koa gives a middleware");
  const { url, headers, query, body, file, files } = request ?? {};
  return new MockIncoming(ctx, {
    url: ctx.url ?? url,
    headers: ctx.headers ?? headers,
    query: ctx.query ?? query,
    params: ctx["params"],
    body,
    file,
    files,
  });
}

function send(ctx: Context, answer: Answer): void {
  ctx.status = answer.status;
  // A unit test's context may have no response.
  if (ctx.res) setHeaders(ctx.res, answer);
  if (answer.isReply && answer.body.length === 0) {
    // Koa takes no body for a 204, unless the status is set after it.
    ctx.body = null;
    ctx.status = answer.status;
  } else ctx.body = Buffer.from(answer.body);
}

/** The functions of this module, with `defaults` for their options. */
export function configure<Partial extends boolean = false>(
  defaults: AdapterOptions<Context, Partial>,
): KoaAdapter<Partial> {
  const pipeline = new Pipeline(incomingOf, defaults);

  return {
    bindRequest: pipeline.bindRequest,
    submitRequest: pipeline.submitRequest,
    contextOf: pipeline.contextOf,
    bound: pipeline.bound,
    handle(schema: Schema, handler: AnyHandler<[Context, Next]>, options?: object) {
      const start = pipeline.route("handle", schema, options);
      checkHandler(handler);
      return start.marked((ctx: Context, next: Next) =>
        start(ctx).serve(
          schema,
          (value) => handler(value, ctx, next),
          (answer) => send(ctx, answer),
          () => ctx.headerSent,
        ),
      );
    },
    bind(schema, options) {
      const start = pipeline.route("bind", schema, options);
      return start.marked<Middleware>(async (ctx, next) => {
        let passed = false;
        const keep = (value: unknown): void => {
          pipeline.keep(ctx, schema, value);
          passed = true;
        };
        await start(ctx).serve(
          schema,
          keep,
          (answer) => send(ctx, answer),
          () => ctx.headerSent,
        );
        // What later middleware throws is for `errorHandler`, as in the other frameworks.
        if (passed) await next();
      });
    },
    errorHandler(options) {
      const resume = pipeline.sequel("errorHandler", options);
      return (ctx, next) =>
        next().catch((thrown: unknown) => {
          const answer = ctx.headerSent ? undefined : resume(ctx).answerTo(thrown);
          if (!answer) throw thrown;
          send(ctx, answer);
        });
    },
  };
}

const standard = configure({});

/** Middleware that calls yours with the typed value, or answers the errors. */
export const handle: KoaAdapter["handle"] = standard.handle;
/** Binds a request and answers nothing, so that a page can be shown again with its errors. */
export const bindRequest: KoaAdapter["bindRequest"] = standard.bindRequest;
/** Takes a posted form, as `submit` does. Unless it is `done`, show it again. */
export const submitRequest: KoaAdapter["submitRequest"] = standard.submitRequest;
/** The request's locale and warnings, for checks inside a handler. */
export const contextOf: KoaAdapter["contextOf"] = standard.contextOf;
/** Middleware that answers the errors, or keeps the value for `bound` and goes on. */
export const bind: KoaAdapter["bind"] = standard.bind;
/** The value that `bind(schema)` made for this request. */
export const bound: KoaAdapter["bound"] = standard.bound;
/** Middleware that answers a `ValidationException` from any later one, and throws anything else on. */
export const errorHandler: KoaAdapter["errorHandler"] = standard.errorHandler;
