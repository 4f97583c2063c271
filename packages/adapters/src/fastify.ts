/// <reference types="node" preserve="true" />
import type { ServerResponse } from "node:http";
import type { Readable } from "node:stream";
import { p, SchemaError, ValidationException, type Schema, type ValueOf } from "@parambind/core";
import { brand, errorFor, limitsOf } from "@parambind/core/internal";
import type { FastifyInstance, FastifyPluginCallback, FastifyReply, FastifyRequest } from "fastify";
import type { AdapterOptions } from "./pipeline/options.ts";
import { checkHandler, Pipeline, type AnyHandler, type RequestBinder } from "./pipeline/pipeline.ts";
import { stateOf } from "./pipeline/state.ts";
import { readBody } from "./request/body.ts";
import { mediaOf } from "./request/media.ts";
import { NodeIncoming } from "./request/node/incoming.ts";
import { checkMock, isStream, MockIncoming, type MockRequest } from "./request/node/mock.ts";
import { isRefusal } from "./request/refusal.ts";
import type { Answer } from "./response/answer.ts";
import { setHeaders } from "./response/headers.ts";
import type { Reply, ResponseOptions, Responses } from "./response/reply.ts";

export type { AdapterOptions } from "./pipeline/options.ts";
export type { RequestBinder, RequestContext, RequestResult } from "./pipeline/pipeline.ts";
export type { ErrorFormat, ErrorResponse } from "./response/formats.ts";
export type { Reply, ResponseOptions, Responses } from "./response/reply.ts";

/** The functions of this module. `Partial` is their default for the option `partial`. */
export interface FastifyAdapter<Partial extends boolean = false> extends RequestBinder<FastifyRequest, Partial> {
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
        this: FastifyInstance,
        value: NoInfer<ValueOf<S, P>>,
        request: FastifyRequest,
        reply: FastifyReply,
      ) => Returned | Promise<Returned>,
      options: AdapterOptions<FastifyRequest, P> & ResponseOptions<R>,
    ): (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;
    <S extends Schema, P extends boolean = Partial>(
      schema: S,
      handler: (
        this: FastifyInstance,
        value: NoInfer<ValueOf<S, P>>,
        request: FastifyRequest,
        reply: FastifyReply,
      ) => unknown,
      options?: AdapterOptions<FastifyRequest, P>,
    ): (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;
  };
  /** A `preHandler` hook that answers the errors, or keeps the value for `bound` and goes on. */
  readonly bind: (
    schema: Schema,
    options?: AdapterOptions<FastifyRequest>,
  ) => (request: FastifyRequest, reply: FastifyReply, done: (error?: Error) => void) => void;
  /** The value that `bind(schema)` made for this request. */
  readonly bound: <S extends Schema>(request: FastifyRequest, schema: S) => ValueOf<S, Partial>;
  /** For `setErrorHandler`: answers a `ValidationException`, and leaves anything else to the enclosing handler. */
  readonly errorHandler: (
    options?: AdapterOptions<FastifyRequest>,
  ) => (error: unknown, request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;
  /** Lets bodies through to the adapter. In its scope, only a route with a `schema.body` gets a `request.body`. */
  readonly plugin: FastifyPluginCallback;
}

/** Where the plugin leaves the body's stream, which a `preParsing` hook may have replaced. */
const payloadKey = brand("payload");
/** Where it leaves the response, to which a Fastify request has no link. */
const responseKey = brand("response");

let anyText: Schema | undefined;

/** Lets bodies through to the adapter. In its scope, only a route with a `schema.body` gets a `request.body`. */
export const plugin: FastifyPluginCallback = Object.assign<FastifyPluginCallback, object>(
  (fastify, _options, done) => {
    fastify.addHook("onRequest", (request, reply, next) => {
      Reflect.set(request, responseKey, reply.raw);
      next();
    });
    const { onProtoPoisoning = "error", onConstructorPoisoning = "error" } = fastify.initialConfig;
    const parseJson = fastify.getDefaultJsonParser(onProtoPoisoning, onConstructorPoisoning);
    fastify.removeContentTypeParser(["application/json", "text/plain"]);
    fastify.addContentTypeParser("*", (request, payload, parsed) => {
      keepPayload(request, payload);
      if (request.routeOptions.schema?.body === undefined) return parsed(null, undefined);
      // Fastify is about to check `request.body` against the route's own schema.
      const incoming = incomingOf(request);
      const { kind, type } = mediaOf(incoming);
      if (kind !== "json" && type !== "text/plain") return parsed(null, undefined);
      bodyTextOf(incoming, request.routeOptions.bodyLimit)
        .then((text) => (kind === "json" && text !== undefined ? parseJson(request, text, parsed) : parsed(null, text)))
        .catch(parsed);
    });
    done();
  },
  // What fastify-plugin would set: the parser is for the scope that registers it, and not for a scope of its own.
  { [Symbol.for("skip-override")]: true, [Symbol.for("fastify.display-name")]: "parambind" },
);

function keepPayload(request: FastifyRequest, payload: Readable): void {
  if (payload === request.raw) return;
  // It may fail while no binding is listening, which would end the process.
  payload.on("error", () => undefined);
  const { bytes, parts, file } = stateOf(request.raw).body;
  // What a binding in an earlier hook has read is the body as it was sent, whatever stream has been put in its place.
  if (bytes || parts || file) return;
  Reflect.set(request, payloadKey, payload);
  // Node reads past a body that was left alone, but not past one that a hook has piped somewhere.
  responseOf(request)?.once("finish", () => void (payload.readableDidRead || incomingOf(request).discard()));
}

/** Reads a body as text. The bytes stay with the request, for the binding and for `verify`. */
async function bodyTextOf(incoming: NodeIncoming, bodySize: number): Promise<string | undefined> {
  const cache = stateOf(incoming.carrier).body;
  const limits = limitsOf({ bodySize });
  try {
    const body = await readBody({ incoming, cache, schema: (anyText ??= p.string()), limits, consumes: undefined });
    return body && "value" in body ? String(body.value) : undefined;
  } catch (thrown) {
    await incoming.discard();
    if (!isRefusal(thrown)) throw thrown;
    const { code, params, status } = thrown.failure;
    throw new ValidationException("", code, { params, status, message: errorFor("", thrown.failure, {}).message });
  }
}

/** Fastify applies `bodyLimit` in its own parsers, so under the plugin that falls to the adapter. */
function bodyLimitOf(request: FastifyRequest): number | undefined {
  return responseOf(request) && request.routeOptions.bodyLimit;
}

function responseOf(request: FastifyRequest): ServerResponse | undefined {
  return Reflect.get(request, responseKey);
}

function boundTooEarly(): Error {
  const error = new SchemaError("The request was bound before Fastify's parser had run. Bind it in a preHandler hook.");
  // Without a status, Fastify blames the client for any error that a parser meets.
  return Object.assign(error, { statusCode: 500 });
}

function incomingOf(request: FastifyRequest, rest?: [FastifyReply]): NodeIncoming {
  if (!isStream(request?.raw)) {
    checkMock(request, "the request that Fastify gives a handler");
    return new MockIncoming(request, request as MockRequest); // Its parts are `unknown` to Fastify's types.
  }
  return new NodeIncoming(request.raw, {
    response: rest?.[0].raw ?? responseOf(request),
    pathParams: request.params ?? undefined,
    parserOutput: request,
    lateParserFault: boundTooEarly,
    parsesJson: true,
    body: Reflect.get(request, payloadKey),
  });
}

function send(reply: FastifyReply, answer: Answer): void {
  setHeaders(
    {
      getHeaders: () => reply.getHeaders(),
      setHeader: (name, value) => reply.header(name, value),
      removeHeader: (name) => reply.removeHeader(name),
    },
    answer,
  );
  reply.code(answer.status).send(answer.isReply && answer.body.length === 0 ? undefined : Buffer.from(answer.body));
}

/** The functions of this module, with `defaults` for their options. */
export function configure<Partial extends boolean = false>(
  defaults: AdapterOptions<FastifyRequest, Partial>,
): FastifyAdapter<Partial> {
  const pipeline = new Pipeline(incomingOf, defaults, bodyLimitOf);
  return {
    plugin,
    bindRequest: pipeline.bindRequest,
    submitRequest: pipeline.submitRequest,
    contextOf: pipeline.contextOf,
    bound: pipeline.bound,
    handle(schema: Schema, handler: AnyHandler<[FastifyRequest, FastifyReply]>, options?: object) {
      const start = pipeline.route("handle", schema, options);
      checkHandler(handler);
      return start.marked(async (request: FastifyRequest, reply: FastifyReply) => {
        // Fastify sends whatever an async handler resolves to, unless that is the reply: then it waits for `send`.
        let repliesItself = false;
        const payload = await start(request, [reply]).serve<unknown>(
          schema,
          (value) => {
            const returned = handler.call(request.server, value, request, reply);
            repliesItself = returned === undefined || returned === reply;
            return repliesItself ? undefined : returned;
          },
          (answer) => {
            repliesItself = true;
            send(reply, answer);
          },
          () => reply.sent || reply.raw.headersSent,
        );
        return repliesItself ? reply : payload;
      });
    },
    bind(schema, options) {
      const start = pipeline.route("bind", schema, options);
      // With an async hook, Fastify goes on to the handler while an `onSend` hook is still holding the refusal.
      return start.marked((request: FastifyRequest, reply: FastifyReply, done: (error?: Error) => void) => {
        // A `preParsing` hook is given the body's stream in this place.
        if (typeof done !== "function") throw boundTooEarly();
        const proceed = (value: unknown): void => {
          pipeline.keep(request, schema, value);
          done();
        };
        start(request, [reply])
          .serve(
            schema,
            proceed,
            (answer) => send(reply, answer),
            () => reply.sent,
          )
          .catch(done);
      });
    },
    errorHandler(options) {
      const resume = pipeline.sequel("errorHandler", options);
      return async (thrown, request, reply) => {
        const answer = resume(request).answerTo(thrown);
        if (!answer) throw thrown;
        send(reply, answer);
        return reply;
      };
    },
  };
}

const standard = configure({});

/** A route handler that calls yours with the typed value, or answers the errors. */
export const handle: FastifyAdapter["handle"] = standard.handle;
/** Binds a request and answers nothing, so that a page can be shown again with its errors. */
export const bindRequest: FastifyAdapter["bindRequest"] = standard.bindRequest;
/** Takes a posted form, as `submit` does. Unless it is `done`, show it again. */
export const submitRequest: FastifyAdapter["submitRequest"] = standard.submitRequest;
/** The request's locale and warnings, for checks inside a handler. */
export const contextOf: FastifyAdapter["contextOf"] = standard.contextOf;
/** A `preHandler` hook that answers the errors, or keeps the value for `bound` and goes on. */
export const bind: FastifyAdapter["bind"] = standard.bind;
/** The value that `bind(schema)` made for this request. */
export const bound: FastifyAdapter["bound"] = standard.bound;
/** For `setErrorHandler`: answers a `ValidationException`, and leaves anything else to the enclosing handler. */
export const errorHandler: FastifyAdapter["errorHandler"] = standard.errorHandler;
