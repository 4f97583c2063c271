/** All that one call can still undo: its commit, and what its transforms changed in place. */
import type { Run } from "../../runtime/run.ts";
import { Journal } from "./journal.ts";
import type { NewObjects } from "./new-objects.ts";

/** The journal of the transforms of one run that are under way. They share it, since their changes cannot be told apart. */
export class SharedJournal {
  running = 0;
  /** Most transforms touch no stored object, and need none. */
  opened: Journal | undefined;

  constructor(private readonly open: () => Journal) {}

  get journal(): Journal {
    return (this.opened ??= this.open());
  }
}

/** The journals of one call, which are undone newest first. */
export class UndoLog {
  /** Oldest first. */
  private readonly journals = new Set<Journal>();
  /** The journals that count if a run passes: its own, and those of the trials that it adopted. */
  private readonly byRun = new Map<Run, Journal[]>();
  private readonly latest = new Map<Run, SharedJournal>();
  private readonly trials = new Set<Run>();
  private readonly stayed = new Set<string>();
  private isOver = false;

  constructor(private readonly newObjects: NewObjects) {}

  private add(journal: Journal, run: Run): Journal {
    const own = this.byRun.get(run) ?? [];
    this.byRun.set(run, own);
    own.push(journal);
    return journal;
  }

  adopt(trial: Run, run: Run): void {
    for (const journal of this.byRun.get(trial) ?? []) this.add(journal, run);
  }

  startTransform(run: Run): SharedJournal {
    this.undoFailedTrials();
    let shared = this.latest.get(run);
    if (!shared?.running) this.latest.set(run, (shared = new SharedJournal(() => this.open(run))));
    shared.running++;
    return shared;
  }

  private open(run: Run): Journal {
    const journal = this.add(new Journal(this.newObjects), run);
    this.journals.add(journal);
    if (run.isTrial) this.trials.add(run);
    return journal;
  }

  endTransform(shared: SharedJournal): void {
    if (--shared.running > 0) return;
    // A call that throws does not wait for its transforms.
    if (this.isOver) shared.opened?.undo();
    else shared.opened?.seal();
  }

  /** Undoes what the trials did that `run` has not adopted, and gives the journal for its writes. */
  startCommit(run: Run): Journal {
    const adopted = new Set(this.byRun.get(run));
    this.undo([...this.journals].filter((journal) => !adopted.has(journal)));
    const journal = new Journal(this.newObjects);
    this.journals.add(journal);
    return journal;
  }

  /** Notes that the call lets other code run now. */
  seal(): void {
    for (const journal of this.journals) journal.seal();
  }

  /** Undoes everything, and gives the paths of the attributes that stay changed. A second time it gives none. */
  undoAll(): string[] {
    this.isOver = true;
    this.undo([...this.journals]);
    const stayed = [...this.stayed];
    this.stayed.clear();
    return stayed;
  }

  /** The next choice of a `firstOf` must not build on what the last one did. */
  private undoFailedTrials(): void {
    for (const trial of this.trials) {
      if (this.latest.get(trial)?.running || trial.errors === undefined) continue;
      this.trials.delete(trial);
      this.undo(this.byRun.get(trial) ?? []);
    }
  }

  private undo(journals: readonly Journal[]): void {
    for (const journal of journals.toReversed())
      if (this.journals.delete(journal)) for (const path of journal.undo()) this.stayed.add(path);
  }
}
