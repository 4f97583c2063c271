import { IS_COPY, IS_SMALL } from "../../model/build.ts";
import type { Definition } from "../../model/definition.ts";
import { invalidFormat, type Failure } from "../../model/failure.ts";
import type { Binder } from "../../runtime/binder.ts";
import { unlessEmpty } from "../../runtime/empty.ts";
import { finishInner } from "../../runtime/hooks.ts";
import type { Node } from "../../runtime/node.ts";
import { after, FAILED, isFailed, isPending, whenKnown, type Continuation } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import type { Walker } from "../../runtime/walker.ts";
import { closestOf } from "./closest.ts";
import { Memo } from "./memo.ts";
import { shortcutFor } from "./shortcut.ts";

/** No choice has passed. */
export const NONE_PASSED: Failure = invalidFormat("firstOf");

/** The choice that passed: its value, and the run that tried it. */
class Winner {
  constructor(
    readonly value: unknown,
    readonly trial: Run,
  ) {}
}

/** No choice has passed in a round. */
class NoWinner {
  /** `hopeful` are the choices that met one of their types' further spellings, and may pass with those. */
  constructor(readonly hopeful: readonly Binder[]) {}
}

const NONE: readonly Binder[] = [];

/** A call's two memos, one for each round. Its trials share them. */
const memos = new WeakMap<object, readonly [Memo, Memo]>();

function memosOf(shared: object): readonly [Memo, Memo] {
  let both = memos.get(shared);
  if (both === undefined) memos.set(shared, (both = [new Memo(), new Memo()]));
  return both;
}

/** Whether there can be more levels in what was sent, as in an object or JSON text. Nothing else is worth remembering. */
function mayNest(sent: unknown): boolean {
  return typeof sent === "string" ? /["[{]/.test(sent) : typeof sent === "object";
}

/** Goes on with what a round came to: the `Winner`, or else `NoWinner` or `FAILED`. */
type End = (result: unknown, sent: unknown, at: Place, run: Run) => unknown;

const AS_IT_IS: End = (result) => result;

/** Tries `choices` in turn on what was sent. A closure for each try would take most of a recursive schema's time. */
class Round implements Continuation {
  /** The choice at hand has met a further spelling. In a first round, its trial notes that here. */
  hasMore = false;
  private hopeful: readonly Binder[] = NONE;
  /** The position of the choice at hand, and the run that tries it. */
  private choice = 0;
  private trial: Run;

  constructor(
    private readonly choices: readonly Binder[],
    private readonly isFirst: boolean,
    private readonly sent: unknown,
    private readonly at: Place,
    private readonly run: Run,
    private readonly end: End,
  ) {
    this.trial = run.trial();
  }

  /** Tries the choice at hand and those after it, and gives what `end` makes of that. */
  tryOn(): unknown {
    const { choices, sent, at, run } = this;
    for (let bind = choices[this.choice]; bind; bind = choices[this.choice]) {
      this.hasMore = false;
      if (this.isFirst) this.trial.firstRound = this;
      const value = bind(sent, at, this.trial);
      if (!IS_COPY && isPending(value)) return whenKnown(value, this);
      const result = this.judge(value);
      if (result) return this.end(result, sent, at, run);
      this.trial = run.retrial(this.trial);
    }
    return this.end(new NoWinner(this.hopeful), sent, at, run);
  }

  /** Goes on with the outcome of a choice that had to wait. */
  proceed(value: unknown): unknown {
    const result = this.judge(value);
    if (result) return this.end(result, this.sent, this.at, this.run);
    this.trial = this.run.trial();
    return this.tryOn();
  }

  /** What the round has come to. With `undefined`, it has moved on to the next choice. */
  private judge(value: unknown): unknown {
    const { trial, choice } = this;
    // Under `write: false`, a choice whose transform was skipped has passed, though it has no value.
    if (!isFailed(value) || (trial.errors === undefined && !this.at.lacksOriginal())) return new Winner(value, trial);
    if (trial.firstRound?.hasMore) this.hopeful = this.hopeful.concat(this.choices.slice(choice, choice + 1));
    this.choice++;
    // With no error, its code could not run for want of `context.original`, and it might have passed.
    return trial.errors === undefined ? FAILED : undefined;
  }
}

/**
 * The binder of `p.firstOf`. A first round leaves out the types' further spellings, so that of `p.date()` and
 * `p.dateTime()` the second gets "2024-03-05T00:00:00", though the first could read it too.
 */
export function firstOfBinder(
  node: Node,
  choices: readonly Definition[],
  namesClosest: boolean,
  walker: Walker,
): Binder {
  const nodes = choices.map((choice) => node.inner(choice));
  const binders = nodes.map((choice) => walker.binderOf(choice));
  const shortcuts = IS_SMALL ? [] : nodes.map(shortcutFor);
  const remaining = binders.map((_, first) => binders.slice(first));

  function tryAll(among: readonly Binder[], isFirst: boolean, sent: unknown, at: Place, run: Run): unknown {
    if (run.isTrial && mayNest(sent)) return tryOrRecall(among, isFirst, sent, at, run);
    return new Round(among, isFirst, sent, at, run, settle).tryOn();
  }

  function tryOrRecall(among: readonly Binder[], isFirst: boolean, sent: unknown, at: Place, run: Run): unknown {
    const path = memosOf((run.shared ??= {}))[isFirst ? 0 : 1].pathOf(at);
    const result =
      path.recall(node, sent) ?? path.keep(node, sent, new Round(among, isFirst, sent, at, run, AS_IT_IS).tryOn());
    return !IS_COPY && isPending(result) ? settleLater(result, sent, at, run) : settle(result, sent, at, run);
  }

  function forget(at: Place, { shared }: Run): void {
    if (shared) memos.get(shared)?.forEach((memo) => memo.forget(node, at));
  }

  function settleLater(pending: unknown, sent: unknown, at: Place, run: Run): unknown {
    return after(pending, (outcome) => settle(outcome, sent, at, run));
  }

  function settle(outcome: unknown, sent: unknown, at: Place, run: Run): unknown {
    if (outcome instanceof Winner) {
      // The outcome may be a remembered one, from a choice of an outer `firstOf` that has failed since.
      if (!IS_COPY && run.transaction?.mustRepeat(outcome.trial))
        return new Round(binders, true, sent, at, run, settle).tryOn();
      run.adopt(outcome.trial);
      if (!run.isTrial && mayNest(sent)) forget(at, run);
      return finishInner(node, outcome.value, at, run);
    }
    if (!(outcome instanceof NoWinner)) return outcome;
    if (outcome.hopeful.length > 0) {
      // A `firstOf` around this one must finish its own first round before any second one starts.
      if (run.firstRound) run.firstRound.hasMore = true;
      else return tryAll(outcome.hopeful, false, sent, at, run);
    }
    // A trial makes no errors, so the closest choice is bound once more for them. Nobody reads those of an outer trial.
    const bindClosest = namesClosest && !run.isTrial ? binders[closestOf(nodes, sent)] : undefined;
    return bindClosest ? finishInner(node, bindClosest(sent, at, run), at, run) : run.fail(node, at, NONE_PASSED);
  }

  function bindSent(sent: unknown, at: Place, run: Run): unknown {
    let first = 0;
    let outcome = shortcuts[0]?.(sent, at, run);
    while (outcome === FAILED) outcome = shortcuts[++first]?.(sent, at, run);
    if (outcome !== undefined) return finishInner(node, outcome, at, run);
    return tryAll(remaining[first] ?? NONE, true, sent, at, run);
  }

  return unlessEmpty(node, { bindSent });
}
