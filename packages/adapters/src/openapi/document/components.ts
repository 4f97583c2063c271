/**
 * The schemas of a document that are referred to. Each use of one is first written as a draft, since a PATCH or a response
 * may give it another shape. Drafts that turn out the same then become one component.
 */
import { isRecord, once, type JsonSchema } from "@parambind/core/internal";
import { namesFor, type Naming } from "./names.ts";

/** One use of a schema. */
export interface Draft extends Naming {
  /** Its description and the like, which belong to the component if all its uses have the same. */
  readonly notes: JsonSchema;
  write(): JsonSchema;
}

const schemaOf = once((draft: Draft) => draft.write());

/** A reference to a draft is this and its position. No text of the application's starts so. */
const DRAFT = "\0draft ";

function positionIn(reference: unknown): number | undefined {
  return typeof reference === "string" && reference.startsWith(DRAFT)
    ? Number(reference.slice(DRAFT.length))
    : undefined;
}

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** Examples are no part of a shape, and nor is the `allOf` that lets them stand beside a reference. */
function withoutExamples(part: unknown): unknown {
  if (!isRecord(part) || !Array.isArray(part["examples"])) return part;
  const { examples, ...rest } = part;
  const [only, ...others] = Array.isArray(rest["allOf"]) ? rest["allOf"] : [];
  return only && others.length === 0 && Object.keys(rest).length === 1 ? only : rest;
}

/** The notes that all uses have. Only input has examples, so a response has no say in those. */
function sharedNotes(uses: readonly Draft[]): JsonSchema {
  const inputs = uses.filter(({ traits }) => !traits.includes("Output"));
  const isShared = ([name, note]: [string, unknown]): boolean =>
    note !== undefined && (name === "examples" ? inputs : uses).every(({ notes }) => isSame(notes[name], note));
  return Object.fromEntries(Object.entries((inputs[0] ?? uses[0])?.notes ?? {}).filter(isShared));
}

/** A finished component, as its references need it. */
interface Component {
  readonly name: string;
  readonly notes: JsonSchema;
}

/** The drafts of one document. */
export class Components {
  private readonly drafts: Draft[] = [];

  /** Gives the reference to a new draft, which is written when it is first needed. */
  add(draft: Draft): string {
    return DRAFT + (this.drafts.push(draft) - 1);
  }

  /** What a reference leads to, if that is a draft. */
  resolve(reference: unknown): JsonSchema | undefined {
    const draft = this.draftOf(reference);
    return draft && schemaOf(draft);
  }

  /** The name that all uses of the schema behind a reference have in common. */
  nameOf(reference: unknown): string | undefined {
    return this.draftOf(reference)?.name;
  }

  /** `value` with its final references, and the components that those lead to. `taken` are names in use. */
  settle<Value>(value: Value, taken: readonly string[]): [Value, Record<string, JsonSchema>] {
    const groups = this.alike(this.reachedFrom(value));
    const names = namesFor(groups, taken);
    const byDraft = new Map<Draft | undefined, Component>();
    const written = groups.map((uses, index): [string, JsonSchema] => {
      const component = { name: names[index] ?? "", notes: sharedNotes(uses) };
      for (const use of uses) byDraft.set(use, component);
      const shown = uses.find(({ traits }) => !traits.includes("Output")) ?? uses[0];
      return [component.name, { ...(shown && schemaOf(shown)), ...component.notes }];
    });
    written.sort(([one], [other]) => (one < other ? -1 : 1));

    const final = (_key: string, part: unknown): unknown => {
      const component = byDraft.get(this.draftOf(part));
      if (component) return `#/components/schemas/${component.name}`;
      if (!isRecord(part) || !Array.isArray(part["allOf"]) || part["allOf"].length !== 1) return part;
      // OpenAPI 3.1 allows keywords beside a reference. Those that the component has need not be said again.
      const { $ref, ...beside } = Object(part["allOf"][0]);
      const notes = byDraft.get(this.draftOf($ref))?.notes;
      if (notes === undefined || Object.keys(beside).length > 0) return part;
      const own = Object.entries(part).filter(([name, note]) => name !== "allOf" && !isSame(notes[name], note));
      return { $ref, ...Object.fromEntries(own) };
    };
    return JSON.parse(JSON.stringify([value, Object.fromEntries(written)], final));
  }

  private draftOf(reference: unknown): Draft | undefined {
    const position = positionIn(reference);
    return position === undefined ? undefined : this.drafts[position];
  }

  private reachedFrom(value: unknown): Draft[] {
    const reached = new Set<Draft>();
    const search = (part: unknown): void => {
      const draft = this.draftOf(part);
      if (draft) reached.add(draft);
      else if (typeof part === "object" && part !== null) Object.values(part).forEach(search);
    };
    search(value);
    // Searching one draft may add others, which the loop then reaches.
    for (const draft of reached) search(schemaOf(draft));
    return [...reached];
  }

  /**
   * The drafts, grouped by name and shape. Recursive ones are alike if what they refer to is, so those of one name start
   * in one group, and groups are split until none splits further.
   */
  private alike(drafts: readonly Draft[]): Draft[][] {
    const groupedBy = (keyOf: (draft: Draft) => string): Draft[][] => {
      const groups = new Map<string, Draft[]>();
      for (const [key, draft] of drafts.map((one) => [keyOf(one), one] as const))
        groups.set(key, [...(groups.get(key) ?? []), draft]);
      return [...groups.values()];
    };
    let groups = groupedBy(({ name, isDeclared }) => `${isDeclared} ${name}`);
    for (let before = 0; groups.length > before;) {
      before = groups.length;
      const numbers = new Map<unknown, number>(groups.flatMap((uses, number) => uses.map((use) => [use, number])));
      const shapeOnly = (_key: string, part: unknown): unknown =>
        numbers.get(this.draftOf(part)) ?? withoutExamples(part);
      groups = groupedBy((draft) => JSON.stringify([numbers.get(draft), schemaOf(draft)], shapeOnly));
    }
    return groups;
  }
}
