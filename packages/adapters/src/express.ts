/// <reference types="node" preserve="true" />
import type { Schema, ValueOf } from "@parambind/core";
import type { ErrorRequestHandler, NextFunction, Request, RequestHandler, Response } from "express";
import type { AdapterOptions } from "./pipeline/options.ts";
import { checkHandler, Pipeline, type AnyHandler, type RequestBinder } from "./pipeline/pipeline.ts";
import { NodeIncoming } from "./request/node/incoming.ts";
import { checkMock, isStream, MockIncoming } from "./request/node/mock.ts";
import type { Answer } from "./response/answer.ts";
import { sendAnswer } from "./response/node.ts";
import type { Reply, ResponseOptions, Responses } from "./response/reply.ts";

export type { AdapterOptions } from "./pipeline/options.ts";
export type { RequestBinder, RequestContext, RequestResult } from "./pipeline/pipeline.ts";
export type { ErrorFormat, ErrorResponse } from "./response/formats.ts";
export type { Reply, ResponseOptions, Responses } from "./response/reply.ts";

/** The functions of this module. `Partial` is their default for the option `partial`. */
export interface ExpressAdapter<Partial extends boolean = false> extends RequestBinder<Request, Partial> {
  /** A route handler that calls yours with the typed value, or answers the errors. */
  readonly handle: {
    /** With `responses`, the handler returns `{ status, body, headers? }`. */
    <
      S extends Schema,
      P extends boolean = Partial,
      R extends Responses = Responses,
      const Returned extends Reply<R> = Reply<R>,
    >(
      schema: S,
      handler: (
        value: NoInfer<ValueOf<S, P>>,
        req: Request,
        res: Response,
        next: NextFunction,
      ) => Returned | Promise<Returned>,
      options: AdapterOptions<Request, P> & ResponseOptions<R>,
    ): RequestHandler;
    <S extends Schema, P extends boolean = Partial>(
      schema: S,
      handler: (value: NoInfer<ValueOf<S, P>>, req: Request, res: Response, next: NextFunction) => unknown,
      options?: AdapterOptions<Request, P>,
    ): RequestHandler;
  };
  /** Middleware that answers the errors, or keeps the value for `bound` and goes on. */
  readonly bind: (schema: Schema, options?: AdapterOptions<Request>) => RequestHandler;
  /** The value that `bind(schema)` made for this request. */
  readonly bound: <S extends Schema>(req: Request, schema: S) => ValueOf<S, Partial>;
  /** Error middleware that answers a `ValidationException`, and passes on anything else. */
  readonly errorHandler: (options?: AdapterOptions<Request>) => ErrorRequestHandler;
}

function incomingOf(req: Request): NodeIncoming {
  if (isStream(req)) return new NodeIncoming(req, { response: req.res, pathParams: req.params });
  checkMock(req, "the req that Express gives a handler");
  return new MockIncoming(req);
}

function send(res: Response, answer: Answer): void {
  if (typeof res.getHeaders === "function") return sendAnswer(res, answer);
  // A unit test's response often has nothing but `status`, `json` and `send`.
  const text = new TextDecoder().decode(answer.body);
  const withStatus = res.status(answer.status) ?? res;
  if (/[/+]json\b/.test(String(answer.headers["content-type"]))) withStatus.json(JSON.parse(text));
  else withStatus.send(text);
}

/** The functions of this module, with `defaults` for their options. */
export function configure<Partial extends boolean = false>(
  defaults: AdapterOptions<Request, Partial>,
): ExpressAdapter<Partial> {
  const pipeline = new Pipeline(incomingOf, defaults);

  function route(
    owner: string,
    schema: Schema,
    handler: AnyHandler<[Request, Response, NextFunction]>,
    options?: object,
  ): RequestHandler {
    const start = pipeline.route(owner, schema, options);
    checkHandler(handler);
    // The promise is for a unit test to await. Express 4 would ignore its rejection, so errors go to `next` if there is one.
    return start.marked<RequestHandler>((req, res, next) =>
      start(req)
        .serve(
          schema,
          (value) => handler(value, req, res, next),
          (answer) => send(res, answer),
          () => res.headersSent,
        )
        .catch(next),
    );
  }

  return {
    bindRequest: pipeline.bindRequest,
    submitRequest: pipeline.submitRequest,
    contextOf: pipeline.contextOf,
    bound: pipeline.bound,
    handle: (schema: Schema, handler: AnyHandler<[Request, Response, NextFunction]>, options?: object) =>
      route("handle", schema, handler, options),
    bind: (schema, options) =>
      route(
        "bind",
        schema,
        (value, req, _res, next) => {
          pipeline.keep(req, schema, value);
          next();
        },
        options,
      ),
    errorHandler(options) {
      const resume = pipeline.sequel("errorHandler", options);
      return (thrown: unknown, req, res, next) => {
        const answer = res.headersSent ? undefined : resume(req).answerTo(thrown);
        if (answer) send(res, answer);
        else next(thrown);
      };
    },
  };
}

const standard = configure({});

/** A route handler that calls yours with the typed value, or answers the errors. */
export const handle: ExpressAdapter["handle"] = standard.handle;
/** Binds a request and answers nothing, so that a page can be shown again with its errors. */
export const bindRequest: ExpressAdapter["bindRequest"] = standard.bindRequest;
/** Takes a posted form, as `submit` does. Unless it is `done`, show it again. */
export const submitRequest: ExpressAdapter["submitRequest"] = standard.submitRequest;
/** The request's locale and warnings, for checks inside a handler. */
export const contextOf: ExpressAdapter["contextOf"] = standard.contextOf;
/** Middleware that answers the errors, or keeps the value for `bound` and goes on. */
export const bind: ExpressAdapter["bind"] = standard.bind;
/** The value that `bind(schema)` made for this request. */
export const bound: ExpressAdapter["bound"] = standard.bound;
/** Error middleware that answers a `ValidationException`, and passes on anything else. */
export const errorHandler: ExpressAdapter["errorHandler"] = standard.errorHandler;
