// Calls every route of a running shop, with types that openapi-typescript has generated from its document.
import createClient from "openapi-fetch";
import type { components, paths } from "./dist/api.js";

const shop = createClient<paths>({ baseUrl: process.argv[2] ?? "http://127.0.0.1:3000" });
const show = (what: string, value: unknown): void => console.log(`${what}: ${JSON.stringify(value)}`);
const first = { path: { id: 1 } };

const added = await shop.POST("/v1/products", {
  body: { sku: "TEA-3", title: "Earl Grey", price: "6.20", cost: "2.50", tags: ["tea", "black"] },
});
show("added", added.data);

const found = await shop.GET("/v1/products", {
  params: { query: { "filter[tags]": ["tea", "black"], "filter[price][max]": 10, "page[size]": 1, sort: "price" } },
});
show("found", [found.data?.total, found.data?.items.map(({ title }) => title)]);
show("all", (await shop.GET("/v1/products")).data?.total);

const png = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";
const form = new FormData();
form.set("file", new File([Buffer.from(png, "base64")], "sencha.png", { type: "image/png" }));
const pictured = await shop.PUT("/v1/products/{id}/photo", {
  params: first,
  // openapi-typescript types a file as a string, and openapi-fetch leaves it to us to make the form.
  body: { file: "", caption: "Loose leaves" },
  bodySerializer({ caption = "" }) {
    form.set("caption", caption);
    return form;
  },
});
show("photo", pictured.data?.photo);

const changed = await shop.PATCH("/v1/orders/{id}", {
  params: first,
  body: { lines: [{ id: 2, quantity: 3 }, { sku: "TEA-3" }] },
});
show("lines", changed.data?.lines);

const paid = await shop.PUT("/v1/orders/{id}/payment", { params: first, body: { method: "invoice", company: "Acme" } });
const payment = paid.data?.payment;
show("days to pay", payment?.method === "invoice" ? payment.days : 0);

const tree: components["schemas"]["Category"] = {
  title: "Shop",
  children: [{ title: "Tea", children: [{ title: "Green" }] }],
};
show("replaced", (await shop.PUT("/v1/categories", { body: tree })).response.status);
show("deepest", (await shop.GET("/v1/categories")).data?.children?.[0]?.children?.[0]?.title);

// @ts-expect-error A card has a token, and no company.
const refused = await shop.PUT("/v1/orders/{id}/payment", { params: first, body: { method: "card", company: "Acme" } });
show(
  "refused",
  refused.error?.errors.map(({ field, code }) => `${field}: ${code}`),
);
