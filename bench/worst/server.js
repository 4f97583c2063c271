// Serves one of the worst requests' schemas through one adapter, and reports the CPU time that it has used.
import { createServer } from "node:http";
import { Readable } from "node:stream";
import { requests } from "./requests.js";

/** Each gives a listener for node:http that binds a request to the schema. */
const listeners = {
  http({ handle, bindRequest }, schema, options) {
    if (!options?.only) return handle(schema, (_value, _req, res) => res.end(), options);
    // With `only` there is no value for a handler.
    return async (req, res) => res.writeHead((await bindRequest(req, schema, options)).status ?? 200).end();
  },
  async express({ handle }, schema, options) {
    const { default: express } = await import("express");
    return express().use(handle(schema, (_value, _req, res) => res.end(), options));
  },
  async koa({ handle }, schema, options) {
    const { default: Koa } = await import("koa");
    return new Koa().use(handle(schema, (_value, ctx) => (ctx.body = "ok"), options)).callback();
  },
  async fastify({ handle, plugin }, schema, options) {
    const { default: Fastify } = await import("fastify");
    const app = Fastify();
    await app.register(plugin);
    await app
      .post(
        "/",
        handle(schema, () => "ok", options),
      )
      .ready();
    return app.routing;
  },
  fetch({ handle }, schema, options) {
    const answer = handle(schema, () => new Response(), options);
    // Node loads its web classes on first use.
    new Response();
    return async (req, res) => {
      const init = { method: req.method, headers: req.headers, body: Readable.toWeb(req), duplex: "half" };
      const response = await answer(new Request(`http://localhost${req.url}`, init));
      res.writeHead(response.status).end(await response.text());
    };
  },
};

const [adapter, name] = process.argv.slice(2);
const { schema, options } = requests[name];
const listener = await listeners[adapter](await import(`parambind/${adapter}`), await schema(), options);
const server = createServer(listener).listen(0, "127.0.0.1", () => process.send(server.address().port));

process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send(user + system);
});
process.on("disconnect", () => process.exit());
