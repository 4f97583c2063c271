// A labelled control for each kind of field, with its hint and errors tied to it for screen readers.
import { attributes, html } from "./html.js";

/** The id of a field's control, which the list of errors links to. */
export const idOf = (field) => field.replace(/\W+/g, "-");

export function controlsOf(form) {
  function labelled(field, label, hint, control) {
    const { attributes: own, texts, errors } = form.field(field);
    const id = idOf(field);
    const failed = errors.length > 0;
    const aria = {
      "aria-invalid": failed && "true",
      "aria-describedby": (failed || hint !== undefined) && `${id}-notes`,
    };
    return html`<div class="field">
      <label for="${id}">${label}</label>
      ${control({ ...own, ...aria, id }, texts)}
      <div id="${id}-notes">
        ${errors.map((message) => html`<p class="error">${message}</p>`)} ${hint && html`<p class="hint">${hint}</p>`}
      </div>
    </div>`;
  }

  return {
    input: (field, label, { hint, ...more } = {}) =>
      labelled(field, label, hint, (own, [value]) => html`<input ${attributes({ ...own, value, ...more })} />`),

    select: (field, label, { hint, options }) =>
      labelled(field, label, hint, ({ type, ...own }, texts) => {
        const option = ([value, text]) =>
          html`<option ${attributes({ value, selected: texts.includes(value) })}>${text}</option>`;
        return html`<select ${attributes({ ...own, size: options.length })}>
          ${options.map(option)}
        </select>`;
      }),

    checkbox(field, label) {
      const { attributes: own, texts } = form.field(field);
      const box = html`<input ${attributes({ ...own, checked: texts.includes("on") })} />`;
      return html`<label class="check">${box} ${label}</label>`;
    },
  };
}
