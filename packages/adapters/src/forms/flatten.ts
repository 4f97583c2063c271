/** Spells a part as the fields of a form. */
import {
  isBlank,
  type GroupPart,
  type ItemsPart,
  type Part,
  type SinglePart,
  type Step,
} from "@parambind/core/internal";

type Path = readonly Step[];

/** One field of a form. */
export interface Entry extends Pick<SinglePart, "text" | "implied"> {
  readonly path: Path;
}

function isFilled(part: Part): part is SinglePart {
  return part.kind === "single" && !isBlank(part.text);
}

function itemEntries({ items, separator, needsIndexes }: ItemsPart, path: Path): Entry[] {
  if (needsIndexes || path.length === 0 || !items.every(isFilled)) {
    return items.flatMap((item, index) => {
      // The separator would split an inner list's text before that list saw it.
      const isAtRisk = separator !== undefined && item.kind === "items";
      return entriesOf(isAtRisk ? { ...item, needsIndexes: true } : item, [...path, index]);
    });
  }
  const texts = items.map(({ text }) => text);
  return (separator === undefined ? texts : [texts.join(separator)]).map((text) => ({ path, text }));
}

function groupEntries({ fields, alwaysBound }: GroupPart, path: Path): Entry[] {
  const entries = fields.flatMap(([steps, part]) => entriesOf(part, [...path, ...steps]));
  const isTouched = entries.some(({ text, implied }) => !implied && !isBlank(text));
  if (isTouched || alwaysBound || path.length === 0) return entries;
  // Binding would take the group for untouched and leave it out, so its unticked boxes have to speak up.
  return entries.map((entry) => (isBlank(entry.text) ? entry : { ...entry, implied: false }));
}

/** The fields of a part, in the schema's order. */
export function entriesOf(part: Part, path: Path): Entry[] {
  if (part.kind === "single") return [{ path, text: part.text, implied: part.implied }];
  return part.kind === "items" ? itemEntries(part, path) : groupEntries(part, path);
}
