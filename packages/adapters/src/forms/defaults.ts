/** Defaults in a form: a blank form starts with them, and a short URL does without them. */
import { fits, freshDefault, isBlank, reach, unbind, type Definition, type Part } from "@parambind/core/internal";
import type { Entered } from "./entered.ts";
import { entriesOf, type Entry } from "./flatten.ts";

/** The fields of a part that a form sends. Under a name, a list's items repeat that name rather than have indexes. */
function sentEntries(part: Part | undefined): Entry[] {
  const entries = part ? entriesOf(part, [""]) : [];
  return entries.filter(({ implied }) => !implied).map(({ path, text }) => ({ path: path.slice(1), text }));
}

/** A person does fill in a transient param, though no value holds one. */
function defaultPart(definition: Definition): Part | undefined {
  const { options } = definition;
  const value = freshDefault(options.default);
  const filledIn = { ...definition, options: { ...options, transient: false } };
  // A default is never checked, and one of another type has no text.
  return fits(filledIn, value, "type") ? unbind(filledIn, value, []) : undefined;
}

/** Enters a param's default, if it has one. */
export function enterDefault(definition: Definition, entered: Entered): void {
  if (definition.options.default === undefined) return;
  for (const { path, text } of sentEntries(defaultPart(definition))) entered.at(path).texts.push(text);
}

/** A function may give another default tomorrow, so a URL has to say today's. */
function isDefault(part: Part, params: readonly Definition[]): boolean {
  const equals = (param: Definition): boolean =>
    param.options.default !== undefined &&
    typeof param.options.default !== "function" &&
    JSON.stringify(sentEntries(defaultPart(param))) === JSON.stringify(sentEntries(part));
  return params.length > 0 && params.every(equals);
}

/** A part less the params that equal their defaults, as far as binding gives those back. */
export function withoutDefaults(part: Part, root: Definition, steps: readonly string[] = []): Part {
  if (part.kind === "single") return part;
  if (part.kind === "items") {
    return { ...part, items: part.items.map((item, index) => withoutDefaults(item, root, [...steps, `${index}`])) };
  }
  const { params } = reach(root, steps);
  // A stored object keeps what an update does not send, and a map has no entry that is not sent.
  if (params.some(({ type }) => (type.kind === "bean" ? type.factory : type.kind === "container" && !type.variants)))
    return part;
  const fields = part.fields
    .filter(([own, inner]) => !isDefault(inner, reach(root, [...steps, ...own]).params))
    .map(([own, inner]) => [own, withoutDefaults(inner, root, [...steps, ...own])] as const);
  const shorter = { ...part, fields };
  // With nothing left in it, a row or an optional bean would be left out whole.
  const isKept =
    steps.length === 0 || part.alwaysBound === true || entriesOf(shorter, [""]).some(({ text }) => !isBlank(text));
  return isKept ? shorter : part;
}
