// An Express app with one route, with parambind or with Express's own parser and Zod.
import express from "express";
import { handle } from "parambind/express";
import { locales } from "parambind/locales";
import { zodSchemas } from "../throughput/peers.js";
import { accountSchema, orderSchema } from "../throughput/schemas.js";
import { expressWorkloads } from "./measure.js";

const [name, workload] = process.argv.slice(2);
const { answer } = expressWorkloads[workload];

function withParambind() {
  const respond = (value, _req, res) => res.json(answer(value));
  if (workload !== "express-account") return [handle(orderSchema(), respond)];
  return [handle(accountSchema(), respond, { catalogues: locales, locals: (req) => ({ method: req.method }) })];
}

async function withZod(prepare) {
  const { order, json, account } = await zodSchemas(prepare);
  const [parser, check] = {
    express: [express.urlencoded({ extended: true }), order],
    "express-json": [express.json(), json],
    "express-account": [express.urlencoded(), account],
  }[workload];
  return [parser, (req, res) => res.json(answer(check(req.body)[0]))];
}

const routes = {
  parambind: withParambind,
  zod: () => withZod((_, schema) => schema),
  "zod-compiled": () => withZod((z, schema) => z.compile(schema)),
};

const app = express().post("/", ...(await routes[name]()));
const server = app.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("message", () => process.send(process.cpuUsage()));
process.on("disconnect", () => process.exit());
