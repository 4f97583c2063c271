// What the shop reads and sends. A schema with a `name` is a component of the document, and a type of its clients.
import { bean, factory, p } from "parambind";
import { findIn, orders, products } from "./store.js";

const mandatory = { mandatory: true };
const id = p.int({ mandatory: true, minValue: 1, example: 1 });
const sku = p.string({ mandatory: true, match: /^[A-Z]{3}-\d+$/, example: "TEA-3" });
const money = p.decimal({ minValue: "0", example: "7.50" });

export const newProduct = bean(
  {
    sku,
    title: p.string({ mandatory: true, maxLength: 80, example: "Earl Grey" }),
    price: money.with(mandatory),
    stock: p.int({ default: 0, minValue: 0 }),
    tags: p.list(p.string({ example: "tea" }), { default: [] }),
    cost: money.with({ sensitive: true, description: "What the shop pays. No response has it." }),
  },
  { name: "NewProduct" },
);

const photo = bean({ type: p.string(mandatory), size: p.int(mandatory), caption: p.string() }, { name: "Photo" });

export const product = bean({ id }).extend(newProduct).extend({ photo }, { name: "Product" });

export const search = bean({
  // A mandatory bean is bound even when nothing is sent for it, so its defaults always apply.
  filter: bean(
    {
      tags: p.list(p.string(), { default: [], description: "Only products that have all of these." }),
      price: bean({ min: p.number({ minValue: 0 }), max: p.number({ minValue: 0 }) }),
    },
    mandatory,
  ),
  page: bean(
    { number: p.int({ default: 1, minValue: 1 }), size: p.int({ default: 20, minValue: 1, maxValue: 100 }) },
    mandatory,
  ),
  sort: p.enum(["title", "price"], { default: "title" }),
});

export const productPage = bean(
  { items: p.list(product, mandatory), total: p.int(mandatory) },
  { name: "ProductPage" },
);

// A factory loads the row that the path names, or the request is a 404.
export const storedProduct = bean({}, { factory: factory({ id }, findIn(products)) });

export const photoUpload = bean({
  product: storedProduct.with({ inline: true }),
  file: p.file({ mandatory: true, accepts: ["image/png", "image/jpeg"], maxFileSize: "2MB" }),
  caption: p.string({ maxLength: 200 }),
});

export const payment = p.union(
  "method",
  {
    card: bean({ token: p.string({ mandatory: true, sensitive: true }) }),
    invoice: bean({ company: p.string(mandatory), days: p.int({ default: 30, minValue: 1, maxValue: 90 }) }),
  },
  { name: "Payment", example: { method: "card", token: "tok_123" } },
);

const line = bean({ id: p.int({ minValue: 1 }), sku, quantity: p.int({ default: 1, minValue: 1 }) }, { name: "Line" });

const email = p.email({ mandatory: true, example: "ann@example.org" });

export const order = bean({ id, email, lines: p.list(line, mandatory), payment }, { name: "Order" });

export const orderChange = bean(
  { email, lines: p.list(line, { matchBy: "id", unique: "sku", maxItems: 50 }) },
  {
    name: "OrderChange",
    example: { lines: [{ id: 2, quantity: 3 }, { sku: "TEA-2" }] },
    factory: factory({ id }, findIn(orders)),
  },
);

export const orderPayment = bean(
  { payment: payment.with({ source: "wholeBody", mandatory: true }) },
  { factory: factory({ id }, findIn(orders)) },
);

export const category = bean(
  { title: p.string({ mandatory: true }), children: p.list(p.lazy(() => category)) },
  { name: "Category", example: { title: "Shop", children: [{ title: "Tea" }] } },
);
