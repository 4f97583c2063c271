/** What a client would send for a value, before it is spelled as a form or as JSON. */
export type Part = Single | Items | Group;

/** What goes into one field. */
export interface Single {
  readonly kind: "single";
  readonly text: string;
  /** What stands for it inside a JSON field. */
  readonly json: unknown;
  /** A form leaves it out: an unticked box, an empty multi-select, or a `null` that a blank does not stand for. */
  readonly implied?: boolean;
}

export interface Items {
  readonly kind: "items";
  readonly items: readonly Part[];
  readonly separator?: string | undefined;
  /** Without indexes, it would not be read as a list. */
  readonly needsIndexes?: boolean;
}

/** A part under the steps of a name. */
export type Field = readonly [steps: readonly string[], part: Part];

export interface Group {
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
