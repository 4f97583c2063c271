import type { Schema, ValueOf } from "@parambind/core";
import type { AdapterOptions } from "./pipeline/options.ts";
import { checkHandler, Pipeline, type AnyHandler, type RequestBinder } from "./pipeline/pipeline.ts";
import { notARequest } from "./request/misuse.ts";
import { WebIncoming } from "./request/web/incoming.ts";
import type { Answer } from "./response/answer.ts";
import type { Reply, ResponseOptions, Responses } from "./response/reply.ts";

export type { AdapterOptions } from "./pipeline/options.ts";
export type { RequestBinder, RequestContext, RequestResult } from "./pipeline/pipeline.ts";
export type { ErrorFormat, ErrorResponse } from "./response/formats.ts";
export type { Reply, ResponseOptions, Responses } from "./response/reply.ts";

/** The functions of this module. `Partial` is their default for the option `partial`. */
export interface FetchAdapter<Partial extends boolean = false> extends RequestBinder<Request, Partial> {
  /** A fetch handler that calls yours with the typed value, or answers the errors. */
  readonly handle: {
    /** With `responses`, the handler returns `{ status, body, headers? }`. */
    <
      S extends Schema,
      P extends boolean = Partial,
      Rest extends unknown[] = unknown[],
      R extends Responses = Responses,
      const Returned extends Reply<R> = Reply<R>,
    >(
      schema: S,
      handler: (value: NoInfer<ValueOf<S, P>>, request: Request, ...rest: Rest) => Returned | Promise<Returned>,
      options: AdapterOptions<Request, P, Rest> & ResponseOptions<R>,
    ): (request: Request, ...rest: Rest) => Promise<Response>;
    <S extends Schema, P extends boolean = Partial, Rest extends unknown[] = unknown[]>(
      schema: S,
      handler: (value: NoInfer<ValueOf<S, P>>, request: Request, ...rest: Rest) => Response | Promise<Response>,
      options?: AdapterOptions<Request, P, Rest>,
    ): (request: Request, ...rest: Rest) => Promise<Response>;
  };
}

function incomingOf(request: Request): WebIncoming {
  // Frameworks and runtimes have classes of their own, so `instanceof` would refuse too much.
  if (typeof request?.headers?.get === "function" && typeof request.url === "string") return new WebIncoming(request);
  throw notARequest(request, "a web Request, such as new Request(url, { method, body })");
}

function responseOf({ status, headers, body }: Answer): Response {
  const entries = Object.entries(headers).flatMap(([name, all]) =>
    [all].flat().map((one): [string, string] => [name, one]),
  );
  return new Response(body.length === 0 ? null : body, { status, headers: entries });
}

/** The functions of this module, with `defaults` for their options. */
export function configure<Partial extends boolean = false>(
  defaults: AdapterOptions<Request, Partial>,
): FetchAdapter<Partial> {
  const pipeline = new Pipeline(incomingOf, defaults);
  return {
    bindRequest: pipeline.bindRequest,
    submitRequest: pipeline.submitRequest,
    contextOf: pipeline.contextOf,
    handle<Rest extends unknown[]>(schema: Schema, handler: AnyHandler<[Request, ...Rest]>, options?: object) {
      const start = pipeline.route("handle", schema, options);
      checkHandler(handler);
      return start.marked((request: Request, ...rest: Rest) => {
        const exchange = start(request, rest);
        return exchange
          .serve(
            schema,
            (value) => handler(value, request, ...rest),
            responseOf,
            () => false,
          )
          .catch((thrown: unknown) => responseOf(exchange.answerToFault(thrown)));
      });
    },
  };
}

const standard = configure({});

/** A fetch handler that calls yours with the typed value, or answers the errors. */
export const handle: FetchAdapter["handle"] = standard.handle;
/** Binds a request and answers nothing, so that a page can be shown again with its errors. */
export const bindRequest: FetchAdapter["bindRequest"] = standard.bindRequest;
/** Takes a posted form, as `submit` does. Unless it is `done`, show it again. */
export const submitRequest: FetchAdapter["submitRequest"] = standard.submitRequest;
/** The request's locale and warnings, for checks inside a handler. */
export const contextOf: FetchAdapter["contextOf"] = standard.contextOf;
