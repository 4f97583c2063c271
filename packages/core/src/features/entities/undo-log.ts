/** All that one call can still undo: its commit, and what its transforms changed in place. */
import { PastLimit } from "../../input/limits.ts";
import type { Run } from "../../runtime/run.ts";
import { Journal, Knowledge } from "./journal.ts";
import { Rereads } from "./rereads.ts";
import { Snapshot } from "./snapshot.ts";

/** How many values transforms may have read again, for each object that `limits.entities` allows. */
const REREADS_PER_ENTITY = 300;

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
  readonly known = new Knowledge();
  /** Oldest first. */
  private readonly journals = new Set<Journal>();
  /** The journals that count if a run passes: its own, and those of the trials that it adopted. */
  private readonly byRun = new Map<Run, Journal[]>();
  /** The run that has last taken each journal. A `firstOf` remembers an inner one's outcome, so its next choice may adopt that too. */
  private readonly owners = new Map<Journal, Run>();
  private readonly underWay = new Map<Run, SharedJournal>();
  /** The trials that have journals, and have not passed yet. */
  private readonly trials = new Set<Run>();
  private readonly rereads = new Rereads<Snapshot>();
  /** The journals that stay unsealed for the later transforms of one run. */
  private kept: { readonly run: Run; readonly journals: Journal[] } | undefined;
  private readonly stayed = new Set<string>();
  private isOver = false;

  private add(journal: Journal, run: Run): void {
    const own = this.byRun.get(run);
    if (own) own.push(journal);
    else this.byRun.set(run, [journal]);
    this.owners.set(journal, run);
    if (run.isTrial) this.trials.add(run);
  }

  adopt(trial: Run, run: Run): void {
    for (const journal of this.byRun.get(trial) ?? []) this.add(journal, run);
    this.trials.delete(trial);
  }

  hasUndone(trial: Run): boolean {
    return this.byRun.get(trial)?.some((journal) => !this.journals.has(journal)) === true;
  }

  startTransform(run: Run): SharedJournal {
    this.undoFailedTrials();
    const { entities = Infinity } = run.settings.limits;
    if (this.rereads.excess > entities * REREADS_PER_ENTITY) throw new PastLimit("entities", entities);
    let shared = this.underWay.get(run);
    if (shared === undefined) this.underWay.set(run, (shared = new SharedJournal(run, this.open)));
    shared.running++;
    return shared;
  }

  private readonly open = (run: Run): Journal => {
    this.keepOnlyFor(run);
    const journal = new Journal(this.known, new Snapshot(this.rereads, run));
    this.journals.add(journal);
    this.add(journal, run);
    return journal;
  };

  /** A trial may be undone alone, so its changes and those of another run must never share a journal. */
  private keepOnlyFor(run: Run): Journal[] {
    if (this.kept?.run === run) return this.kept.journals;
    for (const journal of this.kept?.journals ?? []) journal.seal();
    return (this.kept = { run, journals: [] }).journals;
  }

  endTransform(shared: SharedJournal): void {
    const { run, opened } = shared;
    if (--shared.running > 0) return;
    this.underWay.delete(run);
    // A call that throws does not wait for its transforms.
    if (this.isOver) opened?.undo();
    else if (opened?.isKeptOpen) this.keepOnlyFor(run).push(opened);
    else opened?.seal();
  }

  /** Undoes what the trials did that `run` has not adopted, and gives the journal for its writes. */
  startCommit(run: Run): Journal {
    const adopted = new Set(this.byRun.get(run));
    this.seal();
    this.undo([...this.journals].filter((journal) => !adopted.has(journal)));
    const journal = new Journal(this.known, new Snapshot());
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
