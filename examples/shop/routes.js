// The shop's routes. A handler with `responses` never touches the framework, so Express and Fastify share these.
import { bean } from "parambind";
import { openApi } from "parambind/openapi";
import * as schemas from "./schemas.js";
import { catalogue, products, save } from "./store.js";

const ok = (body) => ({ status: 200, body });

function listProducts({ filter: { tags, price: { min = 0, max = Infinity } = {} }, page, sort }) {
  const found = products
    .filter((product) => tags.every((tag) => product.tags.includes(tag)))
    .filter(({ price }) => Number(price) >= min && Number(price) <= max)
    .sort((one, other) => (sort === "price" ? one.price - other.price : one.title.localeCompare(other.title)));
  return ok({ items: found.slice((page.number - 1) * page.size, page.number * page.size), total: found.length });
}

function addProduct(product) {
  products.push(product);
  save(products);
  return { status: 201, body: product };
}

function setPhoto({ product, file, caption }) {
  product.photo = { type: file.type, size: file.size, caption };
  return ok(product);
}

function changeOrder(order) {
  save(order.lines);
  return ok(order);
}

function setCategories(root) {
  catalogue.root = root;
  return { status: 204 };
}

/** Puts the routes on a router that is mounted at /v1, and gives their API. `configure` is that of the router's adapter. */
export function shop(router, configure) {
  const { category, order, product } = schemas;
  const api = openApi({ info: { title: "Shop", version: "1", description: "An example of parambind." } });
  const routes = api.on(router, { prefix: "/v1" });

  const forProducts = configure({ tags: ["Products"] });
  routes.get(
    "/products",
    forProducts.handle(schemas.search, listProducts, {
      operationId: "listProducts",
      summary: "Find products",
      responses: { 200: schemas.productPage },
    }),
  );
  routes.post(
    "/products",
    forProducts.handle(schemas.newProduct, addProduct, {
      operationId: "addProduct",
      summary: "Add a product",
      responses: { 201: product },
    }),
  );
  routes.put(
    "/products/:id/photo",
    forProducts.handle(schemas.photoUpload, setPhoto, {
      operationId: "setPhoto",
      summary: "Upload a product's photo",
      responses: { 200: product },
    }),
  );

  const forOrders = configure({ tags: ["Orders"] });
  routes.patch(
    "/orders/:id",
    forOrders.handle(schemas.orderChange, changeOrder, {
      operationId: "changeOrder",
      summary: "Change an order",
      description: "A line with an `id` changes that line, and one without is added.",
      partial: true,
      responses: { 200: order },
    }),
  );
  routes.put(
    "/orders/:id/payment",
    forOrders.handle(schemas.orderPayment, ok, {
      operationId: "setPayment",
      summary: "Choose how to pay",
      responses: { 200: order },
    }),
  );

  const forCategories = configure({ tags: ["Categories"] });
  routes.get(
    "/categories",
    forCategories.handle(bean({}), () => ok(catalogue.root), {
      operationId: "getCategories",
      summary: "Read the tree of categories",
      responses: { 200: category },
    }),
  );
  routes.put(
    "/categories",
    forCategories.handle(category, setCategories, {
      operationId: "setCategories",
      summary: "Replace the tree of categories",
      responses: { 204: null },
    }),
  );

  return api;
}
