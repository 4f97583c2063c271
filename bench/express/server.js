// An Express app that takes an order, with parambind or with Express's own parser and Zod.
import express from "express";
import { handle } from "parambind/express";
import { zodSchemas } from "../throughput/peers.js";
import { orderSchema } from "../throughput/schemas.js";

const [name, format] = process.argv.slice(2);
const answer = (order, res) => res.json({ rows: order.items.length, last: order.items.at(-1) });

async function withZod(prepare) {
  const { order, json } = await zodSchemas(prepare);
  const [parser, check] = format === "json" ? [express.json(), json] : [express.urlencoded({ extended: true }), order];
  return [parser, (req, res) => answer(check(req.body)[0], res)];
}

const routes = {
  parambind: async () => [handle(orderSchema(), (order, _req, res) => answer(order, res))],
  zod: () => withZod((_, schema) => schema),
  "zod-compiled": () => withZod((z, schema) => z.compile(schema)),
};

const app = express().post("/", ...(await routes[name]()));
const server = app.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("message", () => process.send(process.cpuUsage()));
process.on("disconnect", () => process.exit());
