// The live form. The page also plays the server, with the same `submit` that a real one would call.
import { enhance } from "parambind/browser";
import { formOf, renderForm, submit } from "parambind/forms";
import { byId } from "./elements.js";
import { showPosted, showResult } from "./output.js";

// The page's Content Security Policy forbids generated code, so the interpreter binds.
const options = { compile: false };
const holder = byId("form");

let schema;
let enhancing = new AbortController();

/** What the form would post now. */
export const posted = (button) => new FormData(holder.firstElementChild, button);

async function report(isSaved = false) {
  const data = posted();
  showPosted(data, byId("encoded").checked);
  showResult(await submit(data, schema, options), isSaved);
}

async function draw(form) {
  enhancing.abort();
  enhancing = new AbortController();
  holder.innerHTML = renderForm(form); // Every text in it is escaped.
  await enhance(holder.firstElementChild, { signal: enhancing.signal });
  await report();
}

/** Draws the form of another schema, with the texts that `data` has for its fields. Without any, it has its defaults. */
export async function showForm(next, data) {
  const { state } = await submit(data, next, options);
  const isBlank = [...data.values()].every((value) => value === "");
  schema = next;
  await draw(formOf(schema, { ...options, state: isBlank ? null : { ...state, errors: [], warnings: [], again: [] } }));
}

// `enhance` listens on the form, and so has dealt with row buttons and with errors by now. The rest is a server's work.
holder.addEventListener("submit", async (event) => {
  if (event.defaultPrevented) return report();
  event.preventDefault();
  const form = await submit(posted(event.submitter), schema, options);
  if (form.done) return report(true);
  await draw(form);
  (holder.querySelector("[autofocus]") ?? holder.querySelector(".pb-save")).focus();
});
holder.addEventListener("input", () => report());
byId("encoded").addEventListener("change", () => report());
