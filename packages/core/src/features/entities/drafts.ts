import { attributeAt, type Named } from "../../model/values.ts";
import type { Run, Transaction } from "../../runtime/run.ts";
import { swapped } from "../../runtime/swapped.ts";
import type { Nesting } from "./nesting.ts";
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

/** The drafts of a run. */
export function draftsOf(run: Run): Drafts {
  // No other feature starts a transaction.
  return (run.transaction ??= new Drafts()) as Drafts;
}

/** Holds back every write to an entity until the whole call has passed. */
export class Drafts implements Transaction {
  /** Each entity, with the view that transforms are given in its place. The root's needs none. */
  private readonly entities = new Map<object, object | undefined>();
  private readonly waiting: Draft[] = [];
  private readonly undo: (() => void)[] = [];

  hold(draft: Draft, view: object | undefined): void {
    if (view) watch(view, (...edit) => draft.edits.push(edit));
    this.entities.set(draft.entity, view ?? this.entities.get(draft.entity));
    this.waiting.push(draft);
  }

  holds(value: object): boolean {
    return this.entities.has(value);
  }

  joinedTo(outer: Transaction | undefined): Transaction {
    const drafts = outer instanceof Drafts ? outer : new Drafts();
    this.entities.forEach((view, entity) => drafts.entities.set(entity, view));
    for (const draft of this.waiting) drafts.waiting.push(draft);
    return drafts;
  }

  /** A transform sees entities as they will be. The last one can have the entities themselves, written. */
  forTransform(value: unknown, isLast: boolean): unknown {
    if (!isLast) return swapped(value, (object) => this.entities.get(object));
    this.commit();
    return value;
  }

  /** Puts each entity back in the place of its view. */
  fromTransform(result: unknown): unknown {
    return swapped(result, (object) => baseOf(object) ?? (this.holds(object) ? object : undefined));
  }

  commit(): void {
    for (const { entity, bound, nesting, edits } of this.waiting.splice(0)) {
      populate(entity, bound, nesting, this.write);
      for (const [path, name, value] of edits)
        this.write(Object(attributeAt(entity, path)), name, this.fromTransform(value));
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
