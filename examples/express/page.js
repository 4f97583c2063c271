import { escapeHtml, renderForm } from "parambind/forms";
import { locales } from "parambind/locales";
// The German texts are machine-written, and no native speaker has reviewed them.
import texts from "./texts.json" with { type: "json" };

// `Accept-Language` is matched against these, so they hold only languages that the page has.
export const catalogues = [{ de: locales.de }, texts];

const sections = {
  about: ["name", "email", "born", "avatar"],
  preferences: ["interests", "notify"],
  security: ["password", "repeat"],
};
const [name, email, password] = ["name", "email", "new-password"].map((autocomplete) => ({ autocomplete }));
const fields = { name, email, password, repeat: password };

export function page(form, user, saved) {
  const t = texts[form.state.locale];
  const portrait = user.avatar
    ? `<img src="/avatar" alt="${t.avatar}">`
    : `<span aria-hidden="true">${escapeHtml([...user.name][0])}</span>`;
  return `<!doctype html><html lang="${form.state.locale}"><meta charset="utf-8"><title>${t.title}</title>
    <meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
    <link rel="stylesheet" href="/style.css"><script type="module" src="/main.js"></script>
    <main><header>${portrait}<h1>${t.title}</h1><p>${escapeHtml(user.name)}</p></header>
    ${saved ? `<p class="notice" role="status">${t.saved}</p>` : ""}
    ${renderForm(form, { action: "/", submit: "save", sections, fields })}</main>`;
}
