// An Express app that takes the 50-row order form, with parambind or with express.urlencoded and Zod.
import express from "express";
import { handle } from "parambind/express";
import { zodSchemas } from "../throughput/peers.js";
import { orderSchema } from "../throughput/schemas.js";

const answer = (order, res) => res.json({ rows: order.items.length, last: order.items.at(-1) });

const routes = {
  parambind: async () => [handle(orderSchema(), (order, _req, res) => answer(order, res))],
  async zod() {
    const { order } = await zodSchemas((_, schema) => schema);
    return [express.urlencoded({ extended: true }), (req, res) => answer(order(req.body)[0], res)];
  },
};

const app = express().post("/", ...(await routes[process.argv[2]]()));
const server = app.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("disconnect", () => process.exit());
