/** Holds back every write to an entity until the whole call has passed, and undoes them if it fails after all. */
import { isThenable } from "@parambind/expressions/internal";
import { exceptionOf } from "../../messages/validation-exception.ts";
import { NOT_FOUND } from "../../model/failure.ts";
import type { Named } from "../../model/values.ts";
import type { Place } from "../../runtime/place.ts";
import type { Question, Run, StoredList, Transaction } from "../../runtime/run.ts";
import { swapped } from "../../runtime/swapped.ts";
import { isObject } from "./access.ts";
import { countEntities, countRepeated } from "./count.ts";
import { DraftWriter, pathOf, REFUSED, reporterOf, type Draft } from "./draft.ts";
import type { Journal } from "./journal.ts";
import { mentionedIn, nestingOf, type Nesting } from "./nesting.ts";
import { baseOf, noOverlays, type Overlays } from "./overlay.ts";
import { populate } from "./populate.ts";
import { readAheadOf, StandIn, staysInside, type Edit } from "./stand-in.ts";
import { storedRowsAt } from "./stored.ts";
import { mayBeDropped, UndoLog, type SharedJournal } from "./undo-log.ts";
import { WritePlan } from "./write-plan.ts";

/** A stored row that stays in its list takes about as much memory as this many bound values. */
const VALUES_PER_KEPT_ROW = 2;

const NOTHING_BOUND: Named = Object.freeze({});

/** What one run has for the commit, in the order in which it came. That of a trial counts once it is adopted. */
class Work {
  readonly drafts: Draft[] = [];
  /** What follows the write: conditions to ask again, and what transforms have set. */
  readonly steps: (Question | Edit)[] = [];
}

/** The transaction of a call, which starts when it first meets a stored object. */
export function transactionOf(run: Run): EntityTransaction {
  // No other feature starts a transaction, so it is always of this class.
  return ((run.shared ??= {}).transaction ??= new EntityTransaction(run)) as EntityTransaction;
}

/** What the overlays of a call share. */
export function overlaysOf({ shared }: Run): Overlays {
  return shared?.transaction instanceof EntityTransaction ? shared.transaction.overlays : noOverlays();
}

/** Collects the drafts of a call, and writes them all or none. */
class EntityTransaction implements Transaction {
  readonly overlays = noOverlays();
  private readonly work = new Map<Run, Work>();
  private readonly undoLog: UndoLog;
  private readonly entities = new Set<object>();
  private readonly standIns: StandIn[] = [];
  /** The rows of lists with `matchBy`, and whether each is a copy of the stored one. */
  private readonly rows = new Map<object, boolean>();
  /** For each entity, the lists that have been matched with its rows. */
  private readonly matched = new Map<object | undefined, Place["node"][]>();
  /** The conditions that failed on a getter which may answer differently after the write. */
  private readonly doubted = new Set<Question>();
  private isCommitted = false;

  constructor({ settings }: Run) {
    this.undoLog = new UndoLog(settings.limits.entities ?? Infinity);
  }

  private workOf(run: Run): Work {
    const work = this.work.get(run) ?? new Work();
    this.work.set(run, work);
    return work;
  }

  /** Keeps a draft for the commit. For a nested bean, `shown` is what the checks and transforms around it see of it. */
  hold(draft: Draft, shown: Named | undefined, run: Run): void {
    const isNamedAgain = this.entities.has(draft.entity);
    this.entities.add(draft.entity);
    this.workOf(run).drafts.push(draft);
    if (shown === undefined) return;
    if (mayBeDropped(run)) this.undoLog.common.newObjects.startTrial(draft);
    const standIn = new StandIn(draft, shown, this.overlays, this.undoLog.common.newObjects, isNamedAgain);
    this.standIns.push(standIn);
    run.show(draft.entity, standIn);
  }

  holds(value: object): boolean {
    return this.entities.has(value);
  }

  storedList(here: Place, run: Run): StoredList {
    const { rows, copies } = storedRowsAt(here, (entity) => this.rows.get(entity) === true);
    if (this.isMatchedAgain(here)) countEntities(rows?.length ?? 0, run);
    for (const row of rows ?? []) this.rows.set(row, copies.has(row));
    let nesting: Nesting | undefined;
    return { rows, keep: (entity, bean) => this.keep(entity, (nesting ??= nestingOf(bean, true)), here, run) };
  }

  /** A request can name one entity in 10,000 rows, and each of those would go through all of its stored list. */
  private isMatchedAgain(here: Place): boolean {
    const owner = here.nearestOriginal();
    const lists = this.matched.get(owner) ?? [];
    if (lists.includes(here.node)) return true;
    this.matched.set(owner, [...lists, here.node]);
    return false;
  }

  /** A row that was not sent has no values, but a transform of its list may still set some. */
  private keep(entity: object, nesting: Nesting, here: Place, run: Run): void {
    run.values?.add(VALUES_PER_KEPT_ROW);
    this.hold({ entity, bound: NOTHING_BOUND, nesting, here }, NOTHING_BOUND, run);
  }

  adopt(trial: Run, run: Run): void {
    const adopted = this.work.get(trial);
    if (adopted === undefined) return;
    const { drafts, steps } = this.workOf(run);
    for (const draft of adopted.drafts) drafts.push(draft);
    if (!mayBeDropped(run)) for (const draft of adopted.drafts) this.undoLog.common.newObjects.accept(draft);
    for (const step of adopted.steps) steps.push(step);
    this.undoLog.adopt(trial, run);
  }

  mustRepeat(trial: Run): boolean {
    if (!this.undoLog.isUndone(trial)) return false;
    // In a recursive schema, each level can double this work.
    countRepeated(trial.values?.own ?? 0, trial);
    return true;
  }

  ask(question: Question, run: Run): boolean {
    const { storedReads, staleReads } = this.overlays;
    const holds = question.holds();
    // A trial has to know now whether it has passed.
    const isDoubted = !holds && this.overlays.staleReads > staleReads && !run.isTrial;
    if (isDoubted) this.doubted.add(question);
    if (isDoubted || (holds && this.overlays.storedReads > storedReads)) this.workOf(run).steps.push(question);
    return holds || isDoubted;
  }

  transform(value: unknown, apply: (given: unknown) => unknown, run: Run): unknown {
    if (this.isCommitted) {
      const result = apply(value);
      if (isThenable(result)) this.undoLog.seal();
      return result;
    }
    let shared: SharedJournal | undefined;
    const given = swapped(value, (object) => {
      const standIn = run.views?.get(object);
      if (!(standIn instanceof StandIn)) return undefined;
      standIn.handTo((shared ??= this.undoLog.startTransform(run)), (edit) => this.workOf(run).steps.push(edit));
      return standIn.view;
    });
    const end = (): void => shared && this.undoLog.endTransform(shared);
    let result: unknown;
    try {
      result = apply(given);
    } finally {
      if (isThenable(result)) result = Promise.resolve(result).finally(end);
      else end();
    }
    return result;
  }

  fromTransform(result: unknown): unknown {
    return swapped(result, (object) => baseOf(object) ?? (this.holds(object) ? object : undefined));
  }

  commit(run: Run, isTransformed = false): void {
    if (this.isCommitted) return;
    this.isCommitted = true;
    const work = this.workOf(run);
    try {
      this.writeIfValid(work, isTransformed, run);
    } catch (error) {
      // A getter or a constructor may throw a `ValidationException` too. The last draft is the outermost.
      const outermost = work.drafts.at(-1);
      if (outermost === undefined) throw error;
      if (error !== REFUSED) reporterOf(outermost, run).caught(error);
    }
  }

  private writeIfValid(work: Work, isTransformed: boolean, run: Run): void {
    const plan = run.errors ? undefined : this.planOf(work, run);
    if (!plan || run.errors || !run.settings.write || plan.isRisky) {
      for (const question of this.doubted) question.fail(run);
      return;
    }
    this.write(work, plan, isTransformed, run);
  }

  /** Works out the writes, and reports what is wrong with them as a whole. */
  private planOf({ drafts, steps }: Work, run: Run): WritePlan {
    const plan = new WritePlan(drafts, this.doubted.size > 0, run);
    for (const [draft, problem, field] of plan.conflicts) reporterOf(draft, run).fail(problem, field);
    if (plan.movedLists.length > 0) this.dropStoredRows(plan.movedLists, drafts, run);
    if (!plan.hasOverlap || run.errors) return plan;
    this.overlays.planned = (object) => plan.valuesFor(object);
    // Each bean's conditions have seen only its own values so far.
    const { doubted, overlays } = this;
    for (const step of steps) {
      const { staleReads } = overlays;
      if ("holds" in step && !step.holds() && overlays.staleReads === staleReads && !doubted.has(step)) step.fail(run);
    }
    return plan;
  }

  /** When a nested object is replaced, its stored rows do not move to the new one. Naming one is `bean.not.found`. */
  private dropStoredRows(lists: readonly unknown[][], drafts: readonly Draft[], run: Run): void {
    const stored = new Set(lists.flatMap((list) => list.filter((row) => isObject(row) && this.rows.has(row))));
    for (const draft of drafts)
      if (stored.has(draft.entity) && draft.bound !== NOTHING_BOUND) reporterOf(draft, run).fail(NOT_FOUND);
    for (const list of lists) for (const row of list.splice(0)) if (!stored.has(row)) list.push(row);
  }

  private write({ drafts, steps }: Work, plan: WritePlan, isTransformed: boolean, run: Run): void {
    const journal = this.undoLog.startCommit(run, isTransformed);
    const runsCode = isTransformed || plan.runsSetters;
    // The journal hears of all writes before the first, since a row's setter may also change its parent.
    const sent = drafts.filter(({ bound }) => bound !== NOTHING_BOUND);
    const writers = sent.map((draft) => {
      const notes = journal.readAhead(draft.entity, pathOf(draft), mentionedIn(draft.nesting, draft.bound), runsCode);
      return { draft, writer: new DraftWriter(draft, journal, run, notes) };
    });
    for (const { object, path, names } of plan.nested) journal.readAhead(object, path, names);
    const kept = new Set(plan.nested.map(({ object }) => object));
    for (const step of steps) if (!("holds" in step) && staysInside(step, kept)) readAheadOf(step, journal);

    for (const { draft, writer } of writers) {
      const { entity, bound, nesting } = draft;
      populate(entity, bound, nesting, writer, this.rows.get(entity) ? entity : undefined);
    }
    this.overlays.isWritten = true;
    for (const standIn of this.standIns) standIn.hideEdits();
    this.takeSteps(steps, journal, run);
  }

  private takeSteps(steps: Work["steps"], journal: Journal, run: Run): void {
    for (const step of steps) {
      if ("holds" in step) {
        if (!step.holds()) step.fail(run);
      } else if (run.errors === undefined) {
        // The write may have replaced an object on its path.
        const notes = readAheadOf(step, journal);
        const writer = new DraftWriter(step.standIn.draft, journal, run, notes);
        writer.write(notes.object, String(step.path.at(-1)), this.fromTransform(step.value));
        step.standIn.show(step);
      }
    }
  }

  rollBack(run: Run, thrown?: unknown): void {
    const stayed = this.undoLog.undoAll().map((path) => JSON.stringify(path));
    if (stayed.length === 0) return;
    throw new Error(
      `The update could not be undone, so do not save its objects. These attributes stay written: ${stayed.join(", ")}.`,
      { cause: thrown ?? (run.errors && exceptionOf(run.errors.errors)) },
    );
  }
}
