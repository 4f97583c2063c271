// The server that the upload and soak benchmarks load. It runs in a process of its own, and reports on itself.
import { createHash } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { bean, p } from "parambind";
import { configure } from "parambind/http";
import { locales } from "parambind/locales";

const { handle, bindRequest } = configure({ catalogues: locales });

const order = bean({
  name: p.string({ mandatory: true, minLength: 2 }),
  email: p.email(),
  rows: p.list(bean({ sku: p.string({ mandatory: true }), qty: p.int({ minValue: 1 }) })),
  notes: p.map(p.string({ maxLength: 20 })),
  scan: p.file({ maxFileSize: "1MB" }),
  theme: p.enum(["light", "dark"], { source: "cookie" }),
});
const accept = (_value, _req, res) => res.end("ok");

const kept = [];

const routes = {
  "/keep": handle(bean({ title: p.string(), scan: p.file() }), ({ title, scan }, _req, res) => {
    kept.push(title, scan);
    res.end();
  }),
  "/order": handle(order, accept),
  "/strict": handle(order.with({ unknown: "reject" }), accept, { errorFormat: "text" }),
  "/page": async (req, res) => {
    const { ok, status, sent } = await bindRequest(req, order);
    res.writeHead(ok ? 200 : status).end(JSON.stringify(sent));
  },
  "/upload": handle(bean({ video: p.file({ mandatory: true, maxFileSize: "1GB" }) }), async ({ video }, _req, res) => {
    const hash = createHash("sha1");
    for await (const chunk of video.stream()) hash.update(chunk);
    res.end(hash.digest("hex"));
  }),
};

const server = createServer((req, res) => routes[req.url.split("?")[0]](req, res));
server.listen(0, "127.0.0.1", () => process.send(server.address().port));

process.on("message", (question) => {
  if (question === "collected") globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  process.send({
    live: heapUsed + external,
    rss,
    peak: process.resourceUsage().maxRSS * 1024,
    files: readdirSync(tmpdir()).length,
    descriptors: existsSync("/dev/fd") ? readdirSync("/dev/fd").length : 0,
  });
});
process.on("disconnect", () => process.exit());
