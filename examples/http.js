// An order API on node:http.
//   node examples/http
//   curl localhost:3000/orders --json '{"email":"ann@example.org","items":[{"sku":"TEA-1","quantity":2}]}'
//   curl localhost:3000/orders -d 'email=ann&items[0][sku]=TEA-1&items[0][quantity]=none'
import { createServer } from "node:http";
import { bean, p } from "parambind";
import { handle } from "parambind/http";

const item = bean({
  sku: p.string({ mandatory: true, match: "[A-Z]+-\\d+" }),
  quantity: p.int({ default: 1, minValue: 1, maxValue: 99 }),
});

const order = bean({
  email: p.email({ mandatory: true, attributeName: "customer.email" }),
  deliverOn: p.date({ future: true }),
  items: p.list(item, { mandatory: true, minItems: 1, maxItems: 20 }),
});

const placeOrder = handle(order, (value, _req, res) => {
  res.writeHead(201, { "content-type": "application/json" });
  res.end(JSON.stringify(value));
});

const server = createServer((req, res) => {
  if (req.method === "POST" && req.url === "/orders") placeOrder(req, res);
  else res.writeHead(404).end();
});

server.listen(process.env.PORT ?? 3000, "127.0.0.1", () => {
  console.log(`http://127.0.0.1:${server.address().port}/orders`);
});
