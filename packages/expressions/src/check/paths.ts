/** The step to any one item: a numeric index, a computed key, or the element in a filter. */
export const ITEM: unique symbol = /* @__PURE__ */ Symbol("item");

/** One step of a path: a name, or `ITEM`. */
export type Step = string | typeof ITEM;

/** How a value for which the language has no literal, such as a date, is written as quoted text. */
export interface Literal {
  readonly expected: string;
  /** The value, or `undefined` if the text is none. */
  read(text: string): unknown;
}

/** What a path holds, as far as the language cares. An exact value is decimal text or a bigint. */
export type Kind = "exact" | "list" | Literal | "other";

/** Where a value comes from. */
export interface Place {
  readonly path: readonly Step[];
  /** "matches" is what a filter kept of the list at `path`. */
  readonly kind: Kind | "matches";
}

/** Follows the paths of one expression, asking what each holds and noting which are read. */
export class Paths {
  readonly #reads = new Map<string, readonly string[]>();

  constructor(private readonly kindOf: (path: readonly Step[]) => Kind) {}

  /** Each distinct path that was read, cut before its first `ITEM`. */
  get reads(): (readonly string[])[] {
    return [...this.#reads.values()];
  }

  /** The place of a variable. */
  start(name: string): Place {
    return { path: [name], kind: this.kindOf([name]) };
  }

  /** The place one step on. A value that was computed has none, and neither has what is inside it. */
  follow(from: Place | undefined, step: Step): Place | undefined {
    if (!from) return undefined;
    if (step === "length" && isList(from)) {
      this.read(from);
      return undefined;
    }
    if (step === ITEM) this.read(from);
    else if (from.kind === "matches") return this.follow(this.follow(from, ITEM), step);
    const path: Step[] = [...from.path, step];
    return { path, kind: this.kindOf(path) };
  }

  /** Notes that the value at a place is used. */
  read({ path }: Place): void {
    const names: string[] = [];
    for (const step of path) {
      if (step === ITEM) break;
      names.push(step);
    }
    this.#reads.set(JSON.stringify(names), names);
  }
}

/** Whether a place is known to hold a list. */
export function isList(place: Place | undefined): boolean {
  return place?.kind === "list" || place?.kind === "matches";
}

/** A path as a message spells it: `bean.items[0].qty`. */
export function spell(path: readonly Step[]): string {
  return path
    .map((step) => (step === ITEM ? "[0]" : `.${step}`))
    .join("")
    .replace(/^\./, "");
}
