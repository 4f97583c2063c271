/** Writes HTML. */

/** Attributes by name. `true` is one without a value, and `false` or `undefined` is none. */
export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/**
 * Text that is safe between tags and in a quoted attribute.
 * @example escapeHtml("a < b"); // "a &#60; b"
 */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Attributes as they stand in a start tag, each after a space. */
export function attributesText(attributes: Attributes): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== false && value !== undefined)
    .map(
      ([name, value]) => ` ${escapeHtml(name.toLowerCase())}${value === true ? "" : `="${escapeHtml(String(value))}"`}`,
    )
    .join("");
}

/** An element around markup that is escaped already. An `<input>` has no content and no end tag. */
export function element(tag: string, attributes: Attributes, ...content: readonly string[]): string {
  const start = `<${tag}${attributesText(attributes)}>`;
  return tag === "input" ? start : `${start}${content.join("")}</${tag}>`;
}

/** An element around text. */
export function textElement(tag: string, attributes: Attributes, text: string): string {
  return element(tag, attributes, escapeHtml(text));
}
