import { controlsOf, idOf } from "./controls.js";
import { storedForm } from "./form.js";
import { html } from "./html.js";
import { interests, profile } from "./profile.js";
import { texts } from "./texts.js";

function summary(messages, t) {
  const items = Object.entries(messages).map(([field, [message]]) =>
    field === "" ? html`<li>${message}</li>` : html`<li><a href="#${idOf(field)}">${message}</a></li>`,
  );
  if (items.length === 0) return undefined;
  return html`<div class="notice failed" role="alert" tabindex="-1" autofocus>
    <h2>${t.notSaved}</h2>
    <ul>
      ${items}
    </ul>
  </div>`;
}

function linkRow(form, index, t) {
  const { input } = controlsOf(form);
  return html`<li class="row">
    ${input(`links[${index}].title`, t.linkTitle)} ${input(`links[${index}].url`, t.linkUrl)}
    <button type="button" data-remove>${t.remove}</button>
  </li>`;
}

function links(form, t) {
  const indexes = form.rows("links");
  const next = Math.max(-1, ...indexes) + 1;
  return html`<fieldset id="links" data-rows>
    <legend>${t.links}</legend>
    ${form.messages.links?.map((message) => html`<p class="error">${message}</p>`)}
    <ul>
      ${indexes.map((index) => linkRow(form, index, t))}
    </ul>
    <template data-next="${next}">${linkRow(storedForm(profile, {}), 0, t)}</template>
    <button type="button" data-add>${t.addLink}</button>
  </fieldset>`;
}

function portrait({ avatar, name }, t) {
  if (avatar) return html`<img class="portrait" src="/avatar" alt="${t.avatar}" />`;
  return html`<span class="portrait" aria-hidden="true">${[...name][0]}</span>`;
}

export function profilePage({ user, form, saved, locale }) {
  const t = texts[locale];
  const { input, select, checkbox } = controlsOf(form);
  const password = { type: "password", autocomplete: "new-password" };
  const options = interests.map((interest) => [interest, t[interest]]);

  // With `novalidate` every message comes from the server, in one style. Without it the browser checks first.
  return html`<!doctype html>
    <html lang="${locale}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${t.title}</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="/style.css" />
        <script type="module" src="/rows.js"></script>
      </head>
      <body>
        <main>
          <header>
            ${portrait(user, t)}
            <div>
              <h1>${t.title}</h1>
              <p>${user.name}</p>
            </div>
          </header>
          ${saved && html`<p class="notice" role="status">${t.saved}</p>`} ${summary(form.messages, t)}
          <form method="post" action="/" enctype="multipart/form-data" novalidate>
            <fieldset>
              <legend>${t.about}</legend>
              <div class="columns">
                ${input("name", t.name, { autocomplete: "name" })} ${input("email", t.email, { autocomplete: "email" })}
                ${input("born", t.born, { autocomplete: "bday" })} ${input("avatar", t.avatar, { hint: t.avatarHint })}
              </div>
            </fieldset>
            <fieldset>
              <legend>${t.address}</legend>
              <div class="columns address">
                ${input("address.street", t.street, { autocomplete: "address-line1" })}
                ${input("address.postcode", t.postcode, { autocomplete: "postal-code" })}
                ${input("address.city", t.city, { autocomplete: "address-level2" })}
              </div>
            </fieldset>
            ${links(form, t)}
            <fieldset>
              <legend>${t.preferences}</legend>
              <div class="columns">
                ${select("interests", t.interests, { options, hint: t.interestsHint })}
                <fieldset>
                  <legend>${t.notify}</legend>
                  ${checkbox("notify.replies", t.replies)} ${checkbox("notify.newsletter", t.newsletter)}
                </fieldset>
              </div>
            </fieldset>
            <fieldset>
              <legend>${t.security}</legend>
              <div class="columns">
                ${input("password", t.password, { ...password, hint: t.passwordHint })}
                ${input("confirmPassword", t.confirmPassword, password)}
              </div>
            </fieldset>
            <button class="primary">${t.save}</button>
          </form>
        </main>
      </body>
    </html>`.toString();
}
