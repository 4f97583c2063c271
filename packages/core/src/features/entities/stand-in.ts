/** What a transform below the root gets in an entity's place. */
import type { Named } from "../../model/values.ts";
import { pathOf, type Draft } from "./draft.ts";
import { pathTo, type Journal } from "./journal.ts";
import { overlay, type Observer, type Overlays } from "./overlay.ts";

/** Something that a transform set on a stand-in. */
export interface Edit {
  readonly draft: Draft;
  readonly path: readonly string[];
  readonly value: unknown;
}

/** The transforms of one run that are under way, and the journal of what they change in place. */
export interface Loan {
  readonly journal: Journal;
  running: number;
  record(edit: Edit): void;
}

/**
 * What a transform sets on it waits for the commit. The stored lists and objects that it hands out are the real ones, so
 * their state goes into a journal first: `row.log.push(entry)` can then be undone.
 */
export class StandIn implements Observer {
  readonly view: Named;
  /** That of the latest transform to be given it. */
  loan: Loan | undefined;
  private readonly edits = new Map<string, Edit>();

  constructor(
    private readonly draft: Draft,
    shown: Named,
    overlays: Overlays,
  ) {
    this.view = overlay(draft.entity, shown, draft.nesting, overlays, this);
  }

  edited(path: readonly string[]): Edit | undefined {
    return this.edits.size === 0 ? undefined : this.edits.get(JSON.stringify(path));
  }

  set(path: readonly string[], value: unknown): void {
    const edit = { draft: this.draft, path, value };
    this.show(edit);
    this.loan?.record(edit);
  }

  show(edit: Edit): void {
    this.edits.set(JSON.stringify(edit.path), edit);
  }

  /** Goes back to before any transform, for the checks that are asked again in their order. */
  hideEdits(): void {
    this.edits.clear();
  }

  handOut(path: readonly string[], value: unknown): void {
    if (typeof value === "object") this.openJournal()?.watchValue(value, this.pathTo(path), this.draft.entity);
  }

  call(path: readonly string[], base: object): void {
    this.openJournal()?.watch(base, this.pathTo(path), true);
  }

  private openJournal(): Journal | undefined {
    return this.loan?.running ? this.loan.journal : undefined;
  }

  private pathTo(path: readonly string[]): string {
    return path.reduce(pathTo, pathOf(this.draft));
  }
}
