/** What only one framework has. */
import { IncomingMessage, ServerResponse } from "node:http";
import { Socket } from "node:net";
import { PassThrough, Readable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import express from "express";
import Fastify from "fastify";
import Koa from "koa";
import { bean, p } from "parambind";
import * as forExpress from "parambind/express";
import * as forFastify from "parambind/fastify";
import * as forFetch from "parambind/fetch";
import * as forHttp from "parambind/http";
import * as forKoa from "parambind/koa";
import { describe, expect, it, vi } from "vitest";
import { file, form, json, multipart, outcome, serve } from "./client.ts";
import { fastifyApp, type Any } from "./frameworks.ts";
import { ownTemporaryFolder, patiently } from "./temporary-folder.ts";

const person = bean({ name: p.string({ mandatory: true }) });
const upload = bean({ scan: p.file({ mandatory: true }) });
const stored = ownTemporaryFolder();

it("adds to the Vary that middleware has set", async () => {
  const options = { catalogues: { de: {} } };
  const listeners = [
    express().use((_req, res, next) => (res.vary("Origin"), next()), forExpress.handle(person, vi.fn(), options)),
    new Koa()
      .use((ctx, next) => (ctx.vary("Origin"), next()))
      .use(forKoa.handle(person, vi.fn(), options))
      .callback(),
    fastifyApp((app) =>
      app
        .addHook("onRequest", async (_request, reply) => void reply.header("vary", "Origin"))
        .get("/", forFastify.handle(person, vi.fn(), options)),
    ),
  ];
  for (const listener of listeners) {
    expect((await fetch(await serve(listener))).headers.get("vary")).toBe("Origin, Accept-Language");
  }
});

it("shares a request's body, warnings and refusal with a second copy of the package", async () => {
  vi.resetModules();
  const copy = await import("parambind/express");
  expect(copy.bind).not.toBe(forExpress.bind);
  const app = express().use(forExpress.bind(person), (req, res) => {
    copy.contextOf(req).addWarning("name", "odd");
    res.json([copy.bound(req, person), forExpress.contextOf(req).warnings.length]);
  });
  expect(await outcome(await serve(app), json({ name: "Ann" }))).toEqual([200, [{ name: "Ann" }, 1]]);

  const twice = express().use(
    (req, _res, next) => forExpress.bindRequest(req, person).then(() => next()),
    copy.bind(person),
  );
  const broken = { ...multipart(), headers: { "content-type": "multipart/form-data" } };
  expect(await outcome(await serve(twice), broken)).toEqual([400, [": body.malformed"]]);
});

it("removes files when a response that a serverless wrapper made up has finished, though it never closes", async () => {
  const sent = new Request("http://localhost/", multipart(["scan", file("a.png", 1e6)]));
  const req = Object.assign(new IncomingMessage(new Socket()), {
    method: "POST",
    headers: Object.fromEntries(sent.headers),
  });
  req.push(Buffer.from(await sent.arrayBuffer()));
  req.push(null);
  const res = new ServerResponse(req);
  res.assignSocket(new PassThrough().resume() as Any);
  await forHttp.handle(upload, () => {
    expect(stored()).toHaveLength(1);
    res.end();
  })(req, res);
  expect(res.statusCode).toBe(200);
  await expect.poll(stored, patiently).toEqual([]);
});

describe("Express", () => {
  it("passes `next`, and reads the query under a mounted router", async () => {
    const router = express.Router().get(
      "/",
      forExpress.handle(person, ({ name }, _req, res, next) => {
        res.locals.name = name;
        next();
      }),
      (_req, res) => res.json(res.locals),
    );
    expect(await outcome(`${await serve(express().use("/api", router))}/api?name=Ann`)).toEqual([200, { name: "Ann" }]);
  });

  it("keeps a file for a handler that answers first", async () => {
    let size = 0;
    const handler = forExpress.handle(upload, async ({ scan }, _req, res) => {
      await new Promise((closed) =>
        res
          .status(202)
          .json({})
          .once("close", () => setTimeout(closed, 20)),
      );
      size = (await scan.arrayBuffer()).byteLength;
    });
    expect(await outcome(await serve(express().use(handler)), multipart(["scan", file("a.png", 1e6)]))).toEqual([
      202,
      {},
    ]);
    await expect.poll(() => [size, stored()], patiently).toEqual([1e6, []]);
  });

  it("reads a request that middleware has set to give text", async () => {
    const app = express().use(
      (req, _res, next) => (req.setEncoding("utf8"), next()),
      forExpress.handle(person, (value, _req, res) => res.json(value)),
    );
    expect(await outcome(await serve(app), json({ name: "Zoë" }))).toEqual([200, { name: "Zoë" }]);
  });
});

describe("Fastify", () => {
  it("waits for a plain handler to send later", async () => {
    const handler = forFastify.handle(person, function (value, _request, reply) {
      setImmediate(() => reply.send({ ...value, server: typeof this.inject }));
    });
    const url = await serve(fastifyApp((app) => app.post("/", handler)));
    expect(await outcome(url, form("name=Ann"))).toEqual([200, { name: "Ann", server: "function" }]);
  });

  it("does not run the handler, or answer twice, while an onSend hook holds a refusal", async () => {
    const handler = vi.fn();
    const listener = fastifyApp((app) => {
      app.addHook("onSend", () => nextTurn());
      app
        .get("/bind", { preHandler: forFastify.bind(person) }, handler)
        .get("/handle", forFastify.handle(person, handler));
    });
    const url = await serve(listener);
    for (const path of ["/bind", "/handle"]) expect(await outcome(url + path)).toEqual([400, ["name: mandatory"]]);
    expect(handler).not.toHaveBeenCalled();
  });

  it("reads the stream that a preParsing hook gives", async () => {
    const listener = fastifyApp((app) =>
      app
        .addHook("preParsing", async (_request, _reply, payload) =>
          Readable.from(payload.map((chunk) => String(chunk).toLowerCase())),
        )
        .post(
          "/",
          forFastify.handle(person, (value) => value),
        ),
    );
    expect(await outcome(await serve(listener), form("NAME=ANN"))).toEqual([200, { name: "ann" }]);
  });

  it("works under inject, and leaves routes outside the plugin's scope their parsers", async () => {
    const app = Fastify().post("/own", async (request) => request.body);
    app.register(async (scope) => {
      await scope.register(forFastify.plugin);
      scope.post(
        "/upload",
        forFastify.handle(upload, ({ scan }) => ({ size: scan.size })),
      );
      scope.post("/page", async (request) => [(await forFastify.bindRequest(request, upload)).ok, stored().length]);
    });
    expect((await app.inject({ method: "POST", url: "/own", payload: { a: 1 } })).json()).toEqual({ a: 1 });
    const { body: payload } = multipart(["scan", file("a.png", 1e6)]);
    expect((await app.inject({ method: "POST", url: "/upload", payload })).json()).toEqual({ size: 1e6 });
    await expect.poll(stored, patiently).toEqual([]);
    expect((await app.inject({ method: "POST", url: "/page", payload })).json()).toEqual([true, 1]);
    await expect.poll(stored, patiently).toEqual([]);
  });
});

describe("fetch", () => {
  it("passes further arguments to the handler, pathParams and locals", async () => {
    const schema = bean({ id: p.int({ transform: (id, { locals }) => `${locals.region}-${id}` }) });
    const handler = forFetch.handle(
      schema,
      (value, _request, env: { region: string; id: string }) => Response.json([value, env.id]),
      {
        pathParams: async (_request, env) => ({ id: env.id }),
        locals: (_request, env) => env,
      },
    );
    const response = await handler(new Request("http://localhost/#?id=1"), { region: "eu", id: "7" });
    expect(await response.json()).toEqual([{ id: "eu-7" }, "7"]);
  });
});
