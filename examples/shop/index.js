// A shop's API on Express, with its OpenAPI document in Swagger UI.
//   node examples/shop                       then open the address that it prints
//   npm run client --prefix examples/shop    generates types from the document, and calls every route with them
import { fileURLToPath } from "node:url";
import express from "express";
import { configure } from "parambind/express";
import { shop } from "./routes.js";

const router = express.Router();
const document = shop(router, configure).document();

const app = express();
app.use("/v1", router);
app.get("/openapi.json", (_req, res) => res.json(document));
app.get("/", (_req, res) => res.sendFile("index.html", { root: fileURLToPath(new URL(".", import.meta.url)) }));
app.use("/swagger-ui", express.static(fileURLToPath(new URL(".", import.meta.resolve("swagger-ui-dist")))));

const server = app.listen(process.env.PORT ?? 3000, "127.0.0.1", () => {
  console.log(`http://127.0.0.1:${server.address().port}/`);
});
