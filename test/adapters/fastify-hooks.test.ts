/** Fastify's hooks, which may read or replace a body before its parsers run. */
import { randomBytes } from "node:crypto";
import { pipeline } from "node:stream";
import { createGunzip, gzipSync } from "node:zlib";
import Fastify, { type FastifyInstance, type preParsingHookHandler, type RouteShorthandOptions } from "fastify";
import { bean, p, type Schema } from "parambind";
import { bind, bindRequest, bound, handle, plugin } from "parambind/fastify";
import { describe, expect, it } from "vitest";
import {
  begin,
  bytes,
  form,
  json,
  lastBoundary,
  multipartType,
  outcome,
  partHead,
  post,
  serve,
  statusesWithNext,
} from "./client.ts";
import { fastifyApp, type Any, type Options } from "./frameworks.ts";
import { ownTemporaryFolder } from "./temporary-folder.ts";

ownTemporaryFolder();

const person = bean({ name: p.string(), scan: p.file({ transform: (scan) => scan.size }) });
const ann = { name: "Ann" };
const gzip = { "content-encoding": "gzip" };
const packed = (body: string, type = "application/json") => post(type, gzipSync(body), gzip);

/** What @fastify/compress does with a compressed request. */
const inflate: preParsingHookHandler = (request, _reply, payload, done) => {
  if (!request.headers["content-encoding"]) return done(null, payload);
  const inflater = Object.assign(createGunzip().pause(), { receivedEncodedLength: 0 });
  payload.on("data", (chunk) => (inflater.receivedEncodedLength += chunk.length));
  done(
    null,
    pipeline(payload, inflater, () => undefined),
  );
};

describe("behind a hook that inflates", () => {
  const start = (schema: Schema = person, options?: Options, hooks?: RouteShorthandOptions) =>
    serve(
      fastifyApp((app) =>
        app.all(
          "/",
          { preParsing: inflate, ...hooks },
          handle(schema, (value) => value, options),
        ),
      ),
    );

  it("does not inflate again", async () => {
    const url = await start();
    const upload = packed(partHead("scan", "a.png") + bytes(600_000) + lastBoundary, multipartType);
    expect(await outcome(url, packed(JSON.stringify(ann)))).toEqual([200, ann]);
    expect(await outcome(url, upload)).toEqual([200, { scan: 600_000 }]);
  });

  it("holds what was inflated to bodySize", async () => {
    const url = await start(person, { limits: { bodySize: 14 } });
    expect(await outcome(url, packed('{"name":"Ann"}'))).toEqual([200, ann]);
    expect(await outcome(url, packed('{"name":"Anna"}'))).toEqual([413, [": request.too.large"]]);
  });

  it("names bad compression, and closes the connection that the hook has stopped reading", async () => {
    const response = await fetch(await start(), post(multipartType, bytes(200_000), gzip));
    expect((await response.json()).detail).toBe("The request body could not be decompressed");
    expect(response.headers.get("connection")).toBe("close");
  });

  it("fails `verify`, since the bytes as sent are gone", async () => {
    const url = await start(person, { verify: () => true });
    expect(await outcome(url, packed("{}"))).toEqual([401, [": request.not.verified"]]);
  });

  it("keeps to the bytes that an onRequest binding has read", async () => {
    const url = await start(person, {}, { onRequest: bind(person) });
    expect(await outcome(url, packed(JSON.stringify(ann)))).toEqual([200, ann]);
  });

  it.each<[number, Schema]>([
    [200, bean({ page: p.int({ source: "query" }) })],
    [413, person],
  ])("serves the next request after a %i that left some of the body", async (status, schema) => {
    const body = gzipSync(randomBytes(3e6));
    const headers = { "content-type": "application/json", "content-length": body.length, ...gzip };
    const socket = await begin(await start(schema), headers);
    socket.write(body);
    expect(await statusesWithNext(socket)).toEqual([status, 200]);
  });
});

it("inflates a stream that a hook has only passed on", async () => {
  const preParsing: preParsingHookHandler = (_request, _reply, payload, done) =>
    done(
      null,
      payload.map((chunk) => chunk),
    );
  const url = await serve(
    fastifyApp((app) =>
      app.post(
        "/",
        { preParsing },
        handle(person, (value) => value),
      ),
    ),
  );
  expect(await outcome(url, packed(JSON.stringify(ann)))).toEqual([200, ann]);
});

describe("a binding before Fastify's parsers", () => {
  const start = async (hooks: RouteShorthandOptions, prepare?: (app: FastifyInstance) => unknown) => {
    const app = Fastify();
    await prepare?.(app);
    await app.post("/", hooks, async (request) => bound(request, person)).ready();
    return serve(app.routing);
  };
  const early = { onRequest: bind(person) };
  const fault = [500, expect.objectContaining({ message: expect.stringContaining("preHandler") })];

  it("works where the plugin lets the body through, and says so where another parser wants it", async () => {
    const url = await start(early, async (app) => {
      await app.register(plugin);
      app.addContentTypeParser("application/x-www-form-urlencoded", { parseAs: "buffer" }, async () => ({}));
    });
    expect(await outcome(url, json(ann))).toEqual([200, ann]);
    expect(await outcome(url, form("name=Ann"))).toEqual(fault);
  });

  it.each<[string, RouteShorthandOptions]>([
    ["bind in onRequest", early],
    ["bind in preParsing", { preParsing: bind(person) as Any }],
    ["bindRequest in onRequest", { onRequest: async (request) => void (await bindRequest(request, person)) }],
  ])("says what is wrong with %s, without the plugin", async (_name, hooks) => {
    expect(await outcome(await start(hooks), json(ann))).toEqual(fault);
  });

  it("lets a parser finish that listens for no error", async () => {
    const url = await start(early, (app) =>
      app.addContentTypeParser("*", (_request, payload, done) =>
        payload.on("data", String).on("end", () => done(null)),
      ),
    );
    expect(await outcome(url, post(multipartType, `${partHead("name")}Ann${lastBoundary}`))).toEqual([200, ann]);
  });
});
