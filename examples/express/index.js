// A profile page on Express: `node examples/express`, then open the address that it prints.
import { fileURLToPath } from "node:url";
import express from "express";
import { configure } from "parambind/express";
import { rejectedForm, storedForm } from "./form.js";
import { profilePage } from "./page.js";
import { profile } from "./profile.js";
import { catalogues } from "./texts.js";
import { users } from "./users.js";

// A real application takes this from its login.
const signedIn = () => ({ userId: 1 });

const { bindRequest, contextOf } = configure({ catalogues, locals: signedIn });

function show(req, res, state) {
  const { locale } = contextOf(req);
  res.vary("Accept-Language").set("Content-Language", locale);
  res.send(profilePage({ ...state, locale }));
}

const app = express();
app.use(express.static(fileURLToPath(new URL("public", import.meta.url))));

app.get("/", (req, res) => {
  const user = users.get(signedIn(req).userId);
  show(req, res, { user, form: storedForm(profile, user), saved: "saved" in req.query });
});

app.post("/", async (req, res) => {
  // Another site's form must not edit the profile. Browsers say where a form came from.
  if ((req.get("Sec-Fetch-Site") ?? "same-origin") !== "same-origin") return res.sendStatus(403);
  const result = await bindRequest(req, profile);
  // The stored user now holds the changes: with a database, save `result.value` here.
  if (result.ok) return res.redirect(303, "/?saved");

  const user = users.get(signedIn(req).userId);
  // A request that could not be read, such as one that is too large, has no text to put back.
  const form = result.original ? rejectedForm(profile, result) : storedForm(profile, user, result.errors);
  show(req, res.status(result.status), { user, form });
});

app.get("/avatar", (req, res) => {
  const { avatar } = users.get(signedIn(req).userId);
  if (!avatar) return res.sendStatus(404);
  res.type(avatar.type).set("X-Content-Type-Options", "nosniff").send(avatar.bytes);
});

const server = app.listen(process.env.PORT ?? 3000, "127.0.0.1", (error) => {
  if (error) throw error;
  console.log(`http://127.0.0.1:${server.address().port}/`);
});
