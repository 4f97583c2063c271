import type { FormHints } from "../model/hints.ts";

/** What a client would send for a value, before it is spelled as a form or as JSON. */
export type Part = SinglePart | ItemsPart | GroupPart;

/** What goes into one field. */
export interface SinglePart {
  readonly kind: "single";
  readonly text: string;
  /** What stands for it inside a JSON field. */
  readonly json: unknown;
  /** A form leaves it out: an unticked box, an empty multi-select, or a `null` that a blank does not stand for. */
  readonly implied?: boolean;
}

/** The items of a list or a tuple. */
export interface ItemsPart {
  readonly kind: "items";
  readonly items: readonly Part[];
  readonly separator?: string | undefined;
  /** Without indexes, it would not be read as a list. */
  readonly needsIndexes?: boolean;
}

/** A part under the steps of a name. */
export type Field = readonly [steps: readonly string[], part: Part];

/** The fields of a bean, or the entries of a map. */
export interface GroupPart {
  readonly kind: "group";
  readonly fields: readonly Field[];
  /** The bean that holds it binds it even when nothing in it is sent. */
  readonly alwaysBound?: boolean;
}

/** A part for a place that is there only if something is sent for it: an item, a map's entry or a choice. */
export function stated(part: Part): Part {
  if (part.kind === "group") return { ...part, alwaysBound: false };
  return part.kind === "single" ? { ...part, implied: false } : part;
}

const NULL: SinglePart = { kind: "single", text: "", json: null };

/** An empty list. */
export const NO_ITEMS: SinglePart = { kind: "single", text: "", json: [] };

/** `null`. Where a blank would be read as text or as an empty list, only JSON can say it. */
export function nullPart(hints: FormHints | undefined): SinglePart {
  return hints?.isClearable === false ? { ...NULL, implied: true } : NULL;
}

/** The parts of a list's items, less those that are withheld. */
export function itemParts<Item>(
  items: readonly Item[],
  partOf: (item: Item, index: number) => Part | undefined,
): Part[] {
  return items.flatMap((item, index) => partOf(item, index) ?? []).map(stated);
}

/** The part of a map, less the entries that are withheld. */
export function entriesPart(
  entries: readonly (readonly [string, unknown])[],
  partOf: (value: unknown, key: string) => Part | undefined,
): GroupPart {
  const fields = entries.flatMap(([key, value]): Field[] => {
    const part = partOf(value, key);
    return part ? [[[key], stated(part)]] : [];
  });
  return { kind: "group", fields };
}
