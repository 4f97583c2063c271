// A template tag that escapes whatever is put into it, except its own results.
class Markup {
  constructor(text) {
    this.text = text;
  }

  toString() {
    return this.text;
  }
}

function markupOf(value) {
  if (value instanceof Markup) return value.text;
  if (Array.isArray(value)) return value.map(markupOf).join("");
  if (value === undefined || value === false) return "";
  return String(value).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function html(pieces, ...values) {
  return new Markup(String.raw({ raw: pieces }, ...values.map(markupOf)));
}

/** An element's attributes. `true` is one without a value, and `false` or `undefined` is none. */
export function attributes(byName) {
  return Object.entries(byName)
    .filter(([, value]) => value !== false && value !== undefined)
    .map(([name, value]) => (value === true ? html` ${name}` : html` ${name}="${value}"`));
}
