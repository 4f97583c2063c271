// The same shop on Fastify, where @fastify/swagger adds the routes that have Fastify's own schemas.
//   node examples/shop/fastify.js
//   curl localhost:3000/openapi.json
import swagger from "@fastify/swagger";
import Fastify from "fastify";
import { configure, plugin } from "parambind/fastify";
import { shop } from "./routes.js";

const app = Fastify();
let api;

await app.register(swagger, { openapi: {}, transformObject: ({ openapiObject }) => api.document(openapiObject) });
await app.register(
  async (v1) => {
    await v1.register(plugin);
    api = shop(v1, configure);
  },
  { prefix: "/v1" },
);

const health = { type: "object", properties: { up: { type: "boolean" } } };
app.get("/health", { schema: { summary: "Ask if the shop is up", response: { 200: health } } }, () => ({ up: true }));
app.get("/openapi.json", { schema: { hide: true } }, () => app.swagger());

console.log(`${await app.listen({ port: Number(process.env.PORT ?? 3000), host: "127.0.0.1" })}/`);
