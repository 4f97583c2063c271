import { fileURLToPath } from "node:url";
import express from "express";
import { bean, p, ValidationException, type Infer } from "parambind";
import { handle, submitRequest } from "parambind/express";
import { line, linesOf, order } from "./order.ts";

const stock = { Huila: 40, Sidamo: 5, Tarrazú: 25 };

const lineInStock = line.with({
  validator({ coffee, kilos }) {
    if (Number(kilos) <= stock[coffee]) return;
    const message = `Only ${stock[coffee]} kg of ${coffee} in stock`;
    throw new ValidationException("kilos", "stock.short", { message });
  },
});
const orderInStock = order.extend({ lines: linesOf(lineInStock) });

/** An upload is gone once its request is answered, so a real shop would copy it. This one keeps its name and size. */
function recordOf({ logo, ...rest }: Infer<typeof order>): object {
  return { ...rest, logo: logo && { name: logo.name, size: logo.size } };
}

const orders: object[] = [];
const root = fileURLToPath(new URL("public", import.meta.url));
const app = express();

app.post("/api/orders", async (req, res) => {
  const form = await submitRequest(req, orderInStock);
  if (form.done) res.status(201).json({ id: orders.push(recordOf(form.value)) });
  else res.status(form.status).json({ errors: form.errors });
});
app.get(
  "/api/orders/:id",
  handle(bean({ id: p.int({ source: "path", mandatory: true }) }), ({ id }, _req, res) => {
    const found = orders[id - 1];
    return found ? res.json(found) : res.sendStatus(404);
  }),
);
app.use(express.static(root));
app.get("/*page", (_req, res) => res.sendFile("index.html", { root }));

const server = app.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", (error) => {
  if (error) throw error;
  const address = server.address();
  if (typeof address === "object") console.log(`http://127.0.0.1:${address?.port}`);
});
