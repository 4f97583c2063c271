import { escapeHtml, renderForm } from "parambind/forms";
import { de } from "parambind/locales";
import texts from "./de.json" with { type: "json" }; // Machine-written. Each English text is its own key.

export const catalogues = [{ de }, { de: texts }];
const sections = { "About you": ["name", "email", "born", "avatar"], Security: ["password", "repeat"] };
const [name, email, password] = ["name", "email", "new-password"].map((autocomplete) => ({ autocomplete }));
const fields = { name, email, password, repeat: password, interests: { type: "checkbox" } };

export function page(form, user, saved) {
  const t = (english) => (form.state.locale === "de" ? texts[english] : english);
  const portrait = user.avatar ? `<img src="${escapeHtml(user.avatar)}" alt="">` : escapeHtml([...user.name][0]);
  return `<!doctype html><html lang="${form.state.locale}"><meta charset="utf-8"><title>${t("Your profile")}</title>
    <meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
    <link rel="stylesheet" href="/style.css"><script type="module" src="/main.js"></script><main>
    <header><b aria-hidden="true">${portrait}</b><h1>${t("Your profile")}</h1><p>${escapeHtml(user.name)}</p></header>
    ${saved ? `<p class="notice" role="status">${t("Your changes have been saved.")}</p>` : ""}
    ${renderForm(form, { action: "/", submit: "Save changes", sections, fields })}</main>`;
}
