/** Collects routes for one document. */
import { SchemaError } from "@parambind/core";
import { aString, checkOptions, definitionOf, expecting, isRecord } from "@parambind/core/internal";
import { ENDPOINT } from "../../pipeline/endpoint.ts";
import { layoutOf } from "../layout.ts";
import { methods, routeOf } from "../route.ts";
import { checkDocumentOptions, documentOf, type DocumentOptions, type OpenApiDocument } from "./document.ts";
import type { AnyEndpoint, Entry } from "./operation.ts";

/** A router's own `get`, `post` and so on, which also add the route to the document. */
export type Routes<Router> = Pick<Router, (typeof methods)[number] & keyof Router>;

/** The routes of one OpenAPI document. */
export interface OpenApi {
  /**
   * Registers routes on a router of Express, Koa or Fastify, and in the document. `prefix` tells the document where you
   * mount the router.
   */
  on<Router extends object>(router: Router, options?: { readonly prefix?: string }): Routes<Router>;
  /** Adds a route that you register yourself, and gives its handler back. */
  add<Handler extends object>(method: string, path: string, handler: Handler): Handler;
  /** A new OpenAPI 3.1 document of the routes so far. */
  document(): OpenApiDocument;
  /** The same, added to the document that another tool has written of the other routes. */
  document<Base extends object>(base: Base): Base & OpenApiDocument;
}

/** The endpoints among a router's arguments: handlers, lists of them, and Fastify's `{ preHandler, handler }`. */
function endpointsIn(given: unknown): AnyEndpoint[] {
  if (typeof given === "function") return ENDPOINT in given ? [Reflect.get(given, ENDPOINT)] : [];
  if (Array.isArray(given)) return given.flatMap(endpointsIn);
  return isRecord(given)
    ? endpointsIn([given["onRequest"], given["preValidation"], given["preHandler"], given["handler"]])
    : [];
}

/** Throws a `SchemaError` where the route cannot be described. */
function entryOf(method: string, path: string, handlers: unknown): Entry {
  const owner = `openApi: ${String(method).toUpperCase()} ${path}`;
  const endpoints = endpointsIn(handlers);
  if (endpoints.length === 0) {
    throw new SchemaError(
      `${owner}: no handler comes straight from handle() or bind(), so there is no schema to describe. ` +
        "Register this route on the router itself. If you wrap a handler, give the inner one to add().",
    );
  }
  const roots = endpoints.map(({ schema }) => definitionOf(schema));
  const route = routeOf(owner, roots, method, path);
  for (const { schema } of endpoints) layoutOf(schema, route);
  return { route, endpoints };
}

/** To OpenAPI, `/a/{id}` and `/a/{key}` are one path. */
function checkIsNew({ route }: Entry, entries: readonly Entry[]): void {
  const unnamed = (path: string): string => path.replace(/\{[^{}]+\}/g, "{}");
  for (const { method, path } of entries.map((entry) => entry.route)) {
    if (unnamed(path) !== unnamed(route.path)) continue;
    if (method === route.method) throw new SchemaError(`${route.owner}: the document has this route already.`);
    if (path !== route.path) {
      throw new SchemaError(
        `${route.owner}: another route spells this path "${path}". Give its params the same names.`,
      );
    }
  }
}

const aPrefix = expecting('a path such as "/v1"', (value) => aString.accepts(value) && /^(?:\/|$)/.test(String(value)));

/**
 * Collects routes into one OpenAPI 3.1 document. A handler from `handle` knows its schema and options.
 *
 * @example
 * const api = openApi({ info: { title: "Shop", version: "1" } });
 * api.on(router).post("/products", handle(product, create, { responses: { 201: product } }));
 * router.get("/openapi.json", (req, res) => res.json(api.document()));
 */
export function openApi(options: DocumentOptions): OpenApi {
  checkDocumentOptions(options);
  const entries: Entry[] = [];

  function add(method: string, path: string, handlers: unknown): void {
    const entry = entryOf(method, path, handlers);
    checkIsNew(entry, entries);
    entries.push(entry);
  }

  function on<Router extends object>(router: Router, where: { readonly prefix?: string } = {}): Routes<Router> {
    checkOptions("openApi: on", where, { prefix: aPrefix });
    const prefix = where.prefix?.replace(/\/$/, "") ?? "";
    const registerer =
      (method: string) =>
      (...args: unknown[]): unknown => {
        // @koa/router takes a route's name before its path.
        const [paths, ...handlers] = typeof args[1] === "string" ? args.slice(1) : args;
        for (const path of [paths].flat()) {
          if (typeof path !== "string")
            throw new SchemaError(`openApi: OpenAPI cannot spell the path ${String(path)}.`);
          add(method, prefix + (prefix !== "" && path === "/" ? "" : path), handlers);
        }
        Reflect.apply(Reflect.get(Object(router), method), router, args);
        return routes;
      };
    const offered = methods.filter((method) => typeof Reflect.get(Object(router), method) === "function");
    if (offered.length === 0) {
      throw new SchemaError("openApi: on() takes a router that has .get(path, handler). Without one, use add().");
    }
    // Each of these takes what the router's own method does.
    const routes = Object.fromEntries(offered.map((method) => [method, registerer(method)])) as Routes<Router>;
    return routes;
  }

  return {
    on,
    add(method, path, handler) {
      add(method, path, handler);
      return handler;
    },
    document: (base: object = {}) => documentOf(options, entries, base),
  };
}
