/// <reference types="node" preserve="true" />
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Schema, ValueOf } from "@parambind/core";
import type { AdapterOptions } from "./pipeline/options.ts";
import { checkHandler, Pipeline, type AnyHandler, type RequestBinder } from "./pipeline/pipeline.ts";
import { NodeIncoming } from "./request/node/incoming.ts";
import { checkMock, isStream, MockIncoming } from "./request/node/mock.ts";
import { sendAnswer } from "./response/node.ts";
import type { Reply, ResponseOptions, Responses } from "./response/reply.ts";

export type { AdapterOptions } from "./pipeline/options.ts";
export type { RequestBinder, RequestContext, RequestResult } from "./pipeline/pipeline.ts";
export type { ErrorFormat, ErrorResponse } from "./response/formats.ts";
export type { Reply, ResponseOptions, Responses } from "./response/reply.ts";

/** The functions of this module. `Partial` is their default for the option `partial`. */
export interface HttpAdapter<Partial extends boolean = false> extends RequestBinder<IncomingMessage, Partial> {
  /** A request listener that calls yours with the typed value, or answers the errors. */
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
        req: IncomingMessage,
        res: ServerResponse,
      ) => Returned | Promise<Returned>,
      options: AdapterOptions<IncomingMessage, P> & ResponseOptions<R>,
    ): (req: IncomingMessage, res: ServerResponse) => Promise<void>;
    <S extends Schema, P extends boolean = Partial>(
      schema: S,
      handler: (value: NoInfer<ValueOf<S, P>>, req: IncomingMessage, res: ServerResponse) => unknown,
      options?: AdapterOptions<IncomingMessage, P>,
    ): (req: IncomingMessage, res: ServerResponse) => Promise<void>;
  };
}

function incomingOf(req: IncomingMessage, rest?: [ServerResponse]): NodeIncoming {
  if (isStream(req)) return new NodeIncoming(req, { response: rest?.[0] });
  checkMock(req, "the req that node:http gives a listener");
  return new MockIncoming(req);
}

/** The functions of this module, with `defaults` for their options. */
export function configure<Partial extends boolean = false>(
  defaults: AdapterOptions<IncomingMessage, Partial>,
): HttpAdapter<Partial> {
  const pipeline = new Pipeline(incomingOf, defaults);
  return {
    bindRequest: pipeline.bindRequest,
    submitRequest: pipeline.submitRequest,
    contextOf: pipeline.contextOf,
    handle(schema: Schema, handler: AnyHandler<[IncomingMessage, ServerResponse]>, options?: object) {
      const start = pipeline.route("handle", schema, options);
      checkHandler(handler);
      return start.marked(async (req: IncomingMessage, res: ServerResponse) => {
        const exchange = start(req, [res]);
        try {
          await exchange.serve(
            schema,
            (value) => handler(value, req, res),
            (answer) => sendAnswer(res, answer),
            () => res.headersSent,
          );
        } catch (thrown) {
          const answer = exchange.answerToFault(thrown);
          if (!res.headersSent) sendAnswer(res, answer);
          // Ending half a response would pass it off as a whole one.
          else if (!res.writableEnded) res.destroy();
        }
      });
    },
  };
}

const standard = configure({});

/** A request listener that calls yours with the typed value, or answers the errors. */
export const handle: HttpAdapter["handle"] = standard.handle;
/** Binds a request and answers nothing, so that a page can be shown again with its errors. */
export const bindRequest: HttpAdapter["bindRequest"] = standard.bindRequest;
/** Takes a posted form, as `submit` does. Unless it is `done`, show it again. */
export const submitRequest: HttpAdapter["submitRequest"] = standard.submitRequest;
/** The request's locale and warnings, for checks inside a handler. */
export const contextOf: HttpAdapter["contextOf"] = standard.contextOf;
