import type { Clock } from "@parambind/expressions/internal";
import { PastLimit } from "../input/limits.ts";
import { fieldError } from "../messages/field-error.ts";
import { IS_COPY } from "../model/build.ts";
import type { BeanType } from "../model/definition.ts";
import type { Failure } from "../model/failure.ts";
import type { Step } from "../model/key-path.ts";
import type { Source } from "../model/param-options.ts";
import type { FieldError } from "../model/result.ts";
import { ErrorList } from "./error-list.ts";
import type { Node } from "./node.ts";
import { FAILED, type Failed } from "./outcome.ts";
import type { Place } from "./place.ts";
import type { Queue } from "./queue.ts";
import type { Settings } from "./settings.ts";
import { swapped } from "./swapped.ts";
import { ValueCount } from "./value-count.ts";

/** Tells where params were read, for input that has several parts. */
export interface Origin {
  /** The source of an error at a param, or with no `node` at the bean that is read at the place. */
  sourceAt(node: Node | undefined, at: Place): Source | undefined;
  /** The same for the param that `steps` name in the bean at `at`. */
  sourceOfName(at: Place, steps: readonly Step[]): Source | undefined;
  /** A param's failure, with a more exact text where another part of the input shows its cause. */
  explain(failure: Failure, node: Node, at: Place): Failure;
}

/** A condition that may have to be asked again once the application's objects are written. */
export interface Question {
  holds(): boolean;
  /** Reports that it does not hold. */
  fail(run: Run): void;
}

/** What is stored where a list will be written. */
export interface StoredList {
  /** `undefined` where it was not loaded. */
  readonly rows: readonly object[] | undefined;
  /** Notes that a row stays in the list, though nothing was sent for its `bean`. */
  keep(row: object, bean: BeanType): void;
}

/** A call's changes to the application's objects, which are held back until all of it has passed. */
export interface Transaction {
  /** Whether an object is one of those to be changed. */
  holds(value: object): boolean;
  /** Whether a condition holds for now. If the write may change the answer, `commit` asks again and reports a failure. */
  ask(question: Question, run: Run): boolean;
  /** Runs a transform, which sees the objects in `value` as they will be. */
  transform(value: unknown, apply: (given: unknown) => unknown, run: Run): unknown;
  /** What a transform gave, as its param's value. */
  fromTransform(result: unknown): unknown;
  storedList(here: Place, run: Run): StoredList;
  /** Makes the changes of a trial that passed those of `run`. */
  adopt(trial: Run, run: Run): void;
  /** Whether a trial that passed has to run again: a choice around it failed, and what its transforms changed was undone. */
  mustRepeat(trial: Run): boolean;
  /**
   * Writes the changes, once, unless the run has errors or may not write. It can add errors. `isTransformed` says that the
   * root's transform comes next, whose own changes may have to be undone too.
   */
  commit(run: Run, isTransformed?: boolean): void;
  /** Undoes all that was written, or throws an error that says what could not be. `thrown` is what ended the call. */
  rollBack(run: Run, thrown?: unknown): void;
}

/** The fields that a call checks, where that is not all of them. */
export interface Selection {
  /** A factory has refused, so no more validators run. */
  isRefused: boolean;
  has(node: Node, at: Place): boolean;
  /** Whether an error that was found at a place is on one of them. */
  hasError(error: FieldError, at: Place): boolean;
  runsValidators(node: Node, at: Place): boolean;
}

/** Holds the view of a value. It may make that only when it is asked for. */
export interface Shown {
  readonly view: object;
}

/** The state of one call. It starts empty, and valid input with no custom code adds nothing to it. */
export class Run implements Clock {
  declare readonly settings: Settings;
  /** Whether the call can wait for a promise. */
  declare readonly isAsync: boolean;

  declare errors: ErrorList | undefined;
  declare warnings: ErrorList | undefined;
  declare origin: Origin | undefined;
  /** Each nested value that checks must see differently, with its view. */
  declare views: Map<object, Shown> | undefined;
  /** It tries something out, such as a choice of `firstOf`. */
  declare isTrial: boolean;
  /** Set while a `firstOf` tries a choice without `convertMore`. It notes whether that would have read anything. */
  declare firstRound: { hasMore: boolean } | undefined;
  /** Each of these is set only by an option: `only`, `concurrency`, `limits.values`. */
  declare selection: Selection | undefined;
  declare queue: Queue | undefined;
  declare values: ValueCount | undefined;
  /** Set while a param with `onInvalid` is bound. Its errors become warnings, unless the application's code gave one. */
  declare lenience: { hasCodeFailed: boolean } | undefined;
  /** What a call and its trials share. */
  declare shared: Shared | undefined;

  constructor(settings: Settings, isAsync: boolean) {
    this.settings = settings;
    this.isAsync = isAsync;
    this.errors = undefined;
    this.warnings = undefined;
    this.origin = undefined;
    this.views = undefined;
    this.isTrial = false;
    this.firstRound = undefined;
    this.lenience = undefined;
    this.selection = undefined;
    this.queue = undefined;
    const { values } = settings.limits;
    // The root is the first value.
    this.values = IS_COPY || values === undefined ? undefined : new ValueCount(values, 1);
    this.shared = undefined;
  }

  /** Set once the call has loaded one of the application's objects. */
  get transaction(): Transaction | undefined {
    return this.shared?.transaction;
  }

  /** The time, which stands still for the length of a call. */
  now(): Date {
    const { now } = this.settings;
    return ((this.shared ??= {}).time ??= typeof now === "function" ? now() : (now ?? new Date()));
  }

  /** Ends the call if a bean, a list or a map at this depth would nest too deeply. */
  checkDepth(depth: number): void {
    if (depth >= this.settings.limits.depth) throw new PastLimit("depth", this.settings.limits.depth);
  }

  /**
   * Asked by a param that has met one of its type's further spellings, such as `[]` for an empty map. The answer is no
   * while a `firstOf` looks for a choice that takes the input as it is.
   */
  takesMore(): boolean {
    if (this.firstRound) this.firstRound.hasMore = true;
    return this.firstRound === undefined;
  }

  /** Whether what comes at this position need not be bound: the call is over, or has all the errors that it takes. */
  hasStoppedAt(at: Place, order: number): boolean {
    return this.errors?.endsBefore(at, order) === true || this.shared?.hasEnded === true;
  }

  /** Notes that an exception is ending the call, so that none of its waiting code is started. */
  end(): void {
    (this.shared ??= {}).hasEnded = true;
  }

  /** Reports a param's own error. */
  fail(node: Node, at: Place, failure: Failure): Failed {
    if (!IS_COPY && this.selection?.has(node, at) === false && !this.isTrial && !isUnreadable(at, failure))
      return FAILED;
    const errors = this.errorList();
    if (errors.admits(at, node.order))
      errors.add(at, node.order, this.errorOf(node, at, this.origin?.explain(failure, node, at) ?? failure));
    return FAILED;
  }

  /** Reports an error as the `order`th thing at a place. It is made only if there is room for it. */
  report(at: Place, order: number, make: () => FieldError): Failed {
    if (IS_COPY || this.selection === undefined || this.isTrial) return this.add(at, order, make);
    const error = make();
    return this.selection.hasError(error, at) ? this.add(at, order, () => error) : FAILED;
  }

  /** Reports a factory's error, whichever fields the call checks. */
  refuse(at: Place, order: number, make: () => FieldError): Failed {
    if (this.selection && !this.isTrial) this.selection.isRefused = true;
    return this.add(at, order, make);
  }

  warn(at: Place, order: number, make: () => FieldError): void {
    const warnings = (this.warnings ??= new ErrorList(this.settings.limits.errors));
    if (!warnings.hasRoomFor(at, order)) return;
    const warning = make();
    if (this.selection?.hasError(warning, at) !== false) warnings.add(at, order, warning);
  }

  /** A param's own error. At the top level and in English it is the same in every call, and is made once. */
  errorOf(node: Node, at: Place, failure: Failure): FieldError {
    const { settings } = this;
    const source = this.origin?.sourceAt(node, at);
    const isFixed = at.depth === 0 && !settings.translate && settings.catalogues.length === 0;
    let error = isFixed ? node.errors.get(failure) : undefined;
    if (error === undefined || error.source !== source) {
      error = fieldError(at.path(node.steps), failure, node.wording, settings, source);
      if (isFixed && node.errors.size < MOST_KEPT_ERRORS) node.errors.set(failure, error);
    }
    return error;
  }

  /** A run for trying a schema out. Nothing that happens in it counts until it is adopted. */
  trial(): Run {
    const trial = new Run(this.settings, this.isAsync);
    trial.isTrial = true;
    trial.firstRound = this.firstRound;
    trial.origin = this.origin;
    trial.selection = this.selection;
    trial.queue = this.queue;
    trial.values = this.values?.trial();
    trial.shared = this.shared ??= {};
    return trial;
  }

  /** `trial`, after one that has failed and is no longer pending. That one serves again, unless a transaction knows it. */
  retrial(failed: Run): Run {
    if (this.transaction) return this.trial();
    failed.errors = failed.warnings = failed.views = undefined;
    if (this.values) failed.values?.restart(this.values);
    return failed;
  }

  /** Takes over what happened in a trial that passed. */
  adopt(trial: Run): void {
    const { warnings, views } = trial;
    if (warnings) (this.warnings ??= new ErrorList(this.settings.limits.errors)).absorb(warnings);
    views?.forEach((shown, value) => this.show(value, shown));
    if (trial.values) this.values?.adopt(trial.values);
    this.transaction?.adopt(trial, this);
  }

  /** Makes the checks of outer beans see a view, which has the transient params, in place of `value`. */
  show(value: object, shown: Shown): void {
    (this.views ??= new Map()).set(value, shown);
  }

  /** A value as checks see it. */
  withViews(value: unknown): unknown {
    return this.views ? asViewed(value, this.views) : value;
  }

  private add(at: Place, order: number, make: () => FieldError): Failed {
    const errors = this.errorList();
    if (errors.admits(at, order)) errors.add(at, order, make());
    return FAILED;
  }

  /** The list of errors, made on first use. A trial only needs to know that it failed, so its list holds none. */
  errorList(): ErrorList {
    return (this.errors ??= this.isTrial && !this.lenience ? TRIAL_FAILED : new ErrorList(this.settings.limits.errors));
  }
}

/** Apart from `withViews`, so that a call without views does not pay for the closure. */
function asViewed(value: unknown, views: Map<object, Shown>): unknown {
  return swapped(value, (object) => views.get(object)?.view);
}

/** Whether an error says that the input as a whole is of the wrong kind, so that no field of it was checked. */
function isUnreadable({ parent }: Place, { code }: Failure): boolean {
  return parent === undefined && code === "invalid.format";
}

/** The errors of every trial that has failed. It has no room for any, so the trial stops there. */
const TRIAL_FAILED = new ErrorList(0);
TRIAL_FAILED.isTruncated = true;

/** A validator makes a new failure each time, and those must not pile up. */
const MOST_KEPT_ERRORS = 16;

interface Shared {
  time?: Date;
  hasEnded?: boolean;
  /** How many nested beans have run their factory. */
  entities?: number;
  /** The root's `context.original`. */
  original?: object;
  transaction?: Transaction;
}
