/** All that one call can still undo: its commit, and what its transforms changed in place. */
import { PastLimit } from "../../input/limits.ts";
import type { Run } from "../../runtime/run.ts";
import { Copies } from "./copies.ts";
import { Journal, Common } from "./journal.ts";
import { Rereads } from "./rereads.ts";
import { Snapshot } from "./snapshot.ts";

/** How much work the transforms of trials may repeat, for each object that `limits.entities` allows. */
const REREADS_PER_ENTITY = 600;

/** Whether a run may fail in a call that passes: it tries a choice of `firstOf`, or binds a param with `onInvalid`. */
export function mayBeDropped({ isTrial, lenience }: Run): boolean {
  return isTrial || lenience !== undefined;
}

/** The journal of the transforms of one run that are under way. They share it, since their changes cannot be told apart. */
export class SharedJournal {
  running = 0;
  /** Most transforms touch no stored object, and need none. */
  opened: Journal | undefined;

  constructor(
    readonly run: Run,
    private readonly open: (run: Run) => Journal,
  ) {}

  get journal(): Journal {
    return (this.opened ??= this.open(this.run));
  }
}

/** The journals of one call, which are undone newest first. */
export class UndoLog {
  readonly common: Common;
  /** Oldest first. */
  private readonly journals = new Set<Journal>();
  /** The journals that count if a run passes: its own, and those of the trials that it adopted. */
  private readonly byRun = new Map<Run, Journal[]>();
  /** The run that has last taken each journal. A `firstOf` remembers an inner one's outcome, so its next choice may adopt that too. */
  private readonly owners = new Map<Journal, Run>();
  private readonly underWay = new Map<Run, SharedJournal>();
  /** The trials that have journals, and have not passed yet. */
  private readonly trials = new Set<Run>();
  private readonly rereads: Rereads;
  /** The objects that too many transforms were handed. They cannot be put back, so a change to one is reported. */
  private shared = new Snapshot();
  private commit: Journal | undefined;
  private readonly stayed = new Set<string>();
  private isOver = false;

  /** `entities` is the call's `limits.entities`. */
  constructor(private readonly entities: number) {
    const copies = new Copies(entities);
    this.common = new Common(copies);
    this.rereads = new Rereads(copies);
  }

  private add(journal: Journal, run: Run): void {
    const own = this.byRun.get(run);
    if (own) own.push(journal);
    else this.byRun.set(run, [journal]);
    this.owners.set(journal, run);
    if (mayBeDropped(run)) this.trials.add(run);
  }

  adopt(trial: Run, run: Run): void {
    for (const journal of this.byRun.get(trial) ?? []) this.add(journal, run);
    this.trials.delete(trial);
  }

  isUndone(trial: Run): boolean {
    return this.byRun.get(trial)?.some((journal) => !this.journals.has(journal)) === true;
  }

  startTransform(run: Run): SharedJournal {
    this.undoFailedTrials();
    this.common.copies.check();
    const { entities } = this;
    if (mayBeDropped(run) && this.rereads.cost > entities * REREADS_PER_ENTITY)
      throw new PastLimit("entities", entities);
    let shared = this.underWay.get(run);
    if (shared === undefined) this.underWay.set(run, (shared = new SharedJournal(run, this.open)));
    shared.running++;
    return shared;
  }

  private readonly open = (run: Run): Journal => {
    // A trial may have to be undone in a call that passes, so it never leaves an object to `shared`.
    const snapshot = new Snapshot(this.rereads, mayBeDropped(run) ? undefined : this.shared);
    const journal = new Journal(this.common, snapshot, true);
    this.journals.add(journal);
    this.add(journal, run);
    return journal;
  };

  endTransform(shared: SharedJournal): void {
    const { run, opened } = shared;
    if (--shared.running > 0) return;
    this.underWay.delete(run);
    // A call that throws does not wait for its transforms.
    if (this.isOver) opened?.undo();
    else opened?.seal();
  }

  /** Undoes what the trials did that `run` has not adopted, and gives the journal for its writes. */
  startCommit(run: Run, mayWait: boolean): Journal {
    const adopted = new Set(this.byRun.get(run));
    this.undo([...this.journals].filter((journal) => !adopted.has(journal)));
    this.commit = new Journal(this.common, new Snapshot(), mayWait);
    this.journals.add(this.commit);
    return this.commit;
  }

  /** Notes that the call lets other code run now. */
  seal(): void {
    for (const journal of this.journals) journal.seal();
  }

  /** Undoes everything, and gives the paths of the attributes that stay changed. A second time it gives none. */
  undoAll(): string[] {
    this.isOver = true;
    if (this.commit) this.undo([this.commit]);
    for (const path of this.shared.changedPaths()) this.stayed.add(path);
    this.shared = new Snapshot();
    this.undo([...this.journals]);
    const stayed = [...this.stayed];
    this.stayed.clear();
    return stayed;
  }

  /** The next choice of a `firstOf` must not build on what the last one did. */
  private undoFailedTrials(): void {
    for (const trial of this.trials) {
      if (this.underWay.has(trial) || trial.errors === undefined) continue;
      this.trials.delete(trial);
      this.undo(this.byRun.get(trial)?.filter((journal) => this.owners.get(journal) === trial) ?? []);
      this.byRun.delete(trial);
    }
  }

  private undo(journals: readonly Journal[]): void {
    for (const journal of journals.toReversed()) {
      this.owners.delete(journal);
      if (this.journals.delete(journal)) for (const path of journal.undo()) this.stayed.add(path);
    }
  }
}
