/** What a transform below the root gets in an entity's place. */
import type { Named } from "../../model/values.ts";
import { pathOf, type Draft } from "./draft.ts";
import type { Journal } from "./journal.ts";
import type { NewObjects } from "./new-objects.ts";
import type { Notes } from "./notes.ts";
import { relatedAt } from "./orms.ts";
import { overlay, type Observer, type Overlays } from "./overlay.ts";
import { pathTo, type Path } from "./path.ts";
import type { SharedJournal } from "./undo-log.ts";

/** Something that a transform set on a stand-in. */
export interface Edit {
  readonly standIn: StandIn;
  readonly path: readonly string[];
  readonly value: unknown;
}

/** Whether the way to an edit's attribute leads only through the `kept` objects, and through none that the call replaces. */
export function staysInside({ standIn, path }: Edit, kept: ReadonlySet<unknown>): boolean {
  let object: unknown = standIn.draft.entity;
  return path.slice(0, -1).every((name) => kept.has((object = relatedAt(Object(object), name))));
}

/** Reads the attribute that an edit will set, and gives the journal's notes on the object that has it. */
export function readAheadOf({ standIn, path }: Edit, journal: Journal): Notes {
  const way = path.slice(0, -1);
  const target = way.reduce((object, name) => Object(relatedAt(object, name)), standIn.draft.entity);
  return journal.readAhead(target, standIn.pathTo(way), path.slice(-1));
}

/**
 * What a transform sets on it waits for the commit. The stored lists and objects that it hands out are the real ones, so
 * their state goes into a journal first: `row.log.push(entry)` can then be undone.
 */
export class StandIn implements Observer {
  private made: Named | undefined;
  /** Those of the latest transform to be given it. */
  private shared: SharedJournal | undefined;
  private record: ((edit: Edit) => void) | undefined;
  private edits: Map<string, Edit> | undefined;

  constructor(
    readonly draft: Draft,
    private readonly shown: Named,
    private readonly overlays: Overlays,
    private readonly newObjects: NewObjects,
    /** An earlier draft of the call has the same entity. */
    private readonly isNamedAgain: boolean,
  ) {}

  /** Made on first use, since most schemas have no check or transform around an entity. */
  get view(): Named {
    return (this.made ??= overlay(this.draft.entity, this.shown, this.draft.nesting, this.overlays, this));
  }

  /** Is told that a transform gets it. */
  handTo(shared: SharedJournal, record: (edit: Edit) => void): void {
    this.shared = shared;
    this.record = record;
  }

  edited(path: readonly string[]): Edit | undefined {
    return this.edits?.get(JSON.stringify(path));
  }

  set(path: readonly string[], value: unknown): void {
    const edit = { standIn: this, path, value };
    this.show(edit);
    this.record?.(edit);
  }

  show(edit: Edit): void {
    (this.edits ??= new Map()).set(JSON.stringify(edit.path), edit);
  }

  /** Goes back to before any transform, for the checks that are asked again in their order. */
  hideEdits(): void {
    this.edits = undefined;
  }

  handOut(path: readonly string[], value: unknown): void {
    if (typeof value === "object")
      this.openJournal()?.watchValue(value, this.pathTo(path), this.draft.entity, this.isNamedAgain);
  }

  newObject(parent: object, name: string, blank: object): object {
    return this.newObjects.show(this.draft, parent, name, blank);
  }

  call(path: readonly string[], base: object): void {
    this.openJournal()?.watch(base, this.pathTo(path), true);
  }

  private openJournal(): Journal | undefined {
    return this.shared?.running ? this.shared.journal : undefined;
  }

  /** Where the object under these attributes is. */
  pathTo(path: readonly string[]): Path {
    return path.reduce(pathTo, pathOf(this.draft));
  }
}
