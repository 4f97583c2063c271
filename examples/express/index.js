// A profile page on Express: `node examples/express`, then open the address that it prints.
import { fileURLToPath } from "node:url";
import express from "express";
import { configure } from "parambind/express";
import { formOf } from "parambind/forms";
import { catalogues, page } from "./page.js";
import { profile } from "./profile.js";
import { save, users } from "./users.js";

const user = users[0]; // A real application takes this from its login.
const { submitRequest, contextOf } = configure({ catalogues, locals: { user } });

const app = express();
app.use(express.static(fileURLToPath(new URL("public", import.meta.url))));
app.use("/parambind", express.static(fileURLToPath(new URL(".", import.meta.resolve("parambind/browser")))));
app.use((req, res, next) => {
  res.set({ "Content-Security-Policy": "script-src 'self'", Vary: "Accept-Language" });
  // Another site's form must not edit the profile. Browsers say where a form came from.
  if (req.method === "GET" || (req.get("Sec-Fetch-Site") ?? "same-origin") === "same-origin") next();
  else res.sendStatus(403);
});
app.get("/", (req, res) => {
  const form = formOf(profile, { value: user, catalogues, locale: contextOf(req).locale });
  res.send(page(form, user, "saved" in req.query));
});
app.post("/", async (req, res) => {
  const form = await submitRequest(req, profile);
  if (!form.done) return res.status(form.status).send(page(form, user));
  save(form.value);
  res.redirect(303, "/?saved");
});

const server = app.listen(process.env.PORT ?? 3000, "127.0.0.1");
server.on("listening", () => console.log(`http://127.0.0.1:${server.address().port}/`));
