import { isPlain, type Named } from "../../input/sent.ts";
import { attributeAt, type Nesting } from "./nesting.ts";
import { baseOf, watch, type Watcher } from "./overlay.ts";
import { assign, populate, type Write } from "./populate.ts";

/** Values that wait to be written into a factory's object. */
export interface Draft {
  readonly entity: object;
  readonly bound: Named;
  readonly nesting: Nesting;
  /** What transforms have written to its view, in order. */
  readonly edits: Parameters<Watcher>[];
}

/** A value with some of the objects in it exchanged. Arrays and plain objects are copied only if they hold one. */
function swapped(value: unknown, swap: (object: object) => object | undefined, visited = new Set<object>()): unknown {
  if (typeof value !== "object" || value === null) return value;
  const other = swap(value);
  if (other !== undefined) return other;
  if (!(Array.isArray(value) || isPlain(value)) || visited.has(value)) return value;
  visited.add(value);
  const entries = Object.entries(value);
  const after = entries.map(([name, inner]) => [name, swapped(inner, swap, visited)] as const);
  if (after.every(([, inner], position) => Object.is(inner, entries[position]?.[1]))) return value;
  return Array.isArray(value) ? after.map(([, inner]) => inner) : Object.fromEntries(after);
}

/**
 * Holds back every write to an entity until the whole call has passed. Meanwhile a bean's value
 * can differ from what checks must see, its view: an entity not yet written, or transient params.
 */
export class Drafts {
  private readonly views = new Map<object, object>();
  private readonly entities = new Set<object>();
  private readonly waiting: Draft[] = [];
  private readonly undo: (() => void)[] = [];

  show(value: object, view: object): void {
    this.views.set(value, view);
  }

  /** `view` is what transforms are given in the entity's place. */
  hold(draft: Draft, view?: object): void {
    if (view) watch(view, (...edit) => draft.edits.push(edit));
    this.entities.add(draft.entity);
    this.waiting.push(draft);
  }

  isEntity(value: object): boolean {
    return this.entities.has(value);
  }

  /** Takes over the drafts of a trial that passed. */
  absorb(trial: Drafts): void {
    trial.views.forEach((view, value) => this.show(value, view));
    trial.waiting.forEach((draft) => this.hold(draft));
  }

  /** A value as checks see it. */
  withViews(value: unknown): unknown {
    return swapped(value, (object) => this.views.get(object));
  }

  /** A value as a transform sees it: entities as they will be, and no transient params. */
  withEntityViews(value: unknown): unknown {
    if (this.entities.size === 0) return value;
    return swapped(value, (object) => (this.isEntity(object) ? this.views.get(object) : undefined));
  }

  /** A transform's result, with each entity back in the place of its view. */
  withoutViews(value: unknown): unknown {
    return this.entities.size === 0
      ? value
      : swapped(value, (object) => baseOf(object) ?? (this.isEntity(object) ? object : undefined));
  }

  commit(): void {
    for (const { entity, bound, nesting, edits } of this.waiting.splice(0)) {
      populate(entity, bound, nesting, this.write);
      for (const [path, name, value] of edits)
        this.write(Object(attributeAt(entity, path)), name, this.withoutViews(value));
    }
  }

  /** Puts back what `commit` wrote, for when a setter or the root's transform fails after all. */
  rollBack(): void {
    for (const undo of this.undo.splice(0).reverse()) {
      try {
        undo();
      } catch {
        // A setter may refuse its old value. The failure that is reported is the one that started this.
      }
    }
  }

  private readonly write: Write = (target, name, value) => {
    const existed = name in target;
    const old = readable(target, name);
    assign(target, name, value);
    this.undo.push(() => (existed ? assign(target, name, old) : Reflect.deleteProperty(target, name)));
  };
}

/** An attribute's value, or `undefined` where its getter refuses to give one before it is set. */
function readable(target: object, name: string): unknown {
  try {
    return Reflect.get(target, name);
  } catch {
    return undefined;
  }
}
