import type { Definition } from "../../model/definition.ts";
import { invalidFormat, type Failure } from "../../model/failure.ts";
import type { Binder } from "../../runtime/binder.ts";
import { unlessEmpty } from "../../runtime/empty.ts";
import { finishInner } from "../../runtime/hooks.ts";
import type { Node } from "../../runtime/node.ts";
import { after, FAILED, isFailed, isPending } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import type { Walker } from "../../runtime/walker.ts";
import { closestOf } from "./closest.ts";
import { Memo } from "./memo.ts";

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

/** Tries `choices` in turn on what was sent. A closure for each try would take most of a recursive schema's time. */
class Round {
  /** The choice at hand has met a further spelling. In a first round, its trial notes that here. */
  hasMore = false;
  private hopeful: readonly Binder[] = NONE;

  constructor(
    private readonly choices: readonly Binder[],
    private readonly isFirst: boolean,
    private readonly sent: unknown,
    private readonly at: Place,
    private readonly run: Run,
  ) {}

  /** Gives the `Winner`, or else `NoWinner` or `FAILED`. */
  from(first: number): unknown {
    const { choices } = this;
    let trial: Run | undefined;
    for (let choice = first, bind = choices[choice]; bind; bind = choices[++choice]) {
      trial = trial ? this.run.retrial(trial) : this.run.trial();
      this.hasMore = false;
      if (this.isFirst) trial.firstRound = this;
      const value = bind(this.sent, this.at, trial);
      const outcome = isPending(value) ? this.waitFor(value, choice, bind, trial) : this.judge(value, bind, trial);
      if (outcome) return outcome;
    }
    return new NoWinner(this.hopeful);
  }

  private waitFor(pending: unknown, choice: number, bind: Binder, trial: Run): unknown {
    return after(pending, (value) => this.judge(value, bind, trial) ?? this.from(choice + 1));
  }

  /** The round's outcome, or `undefined` to go on with the next choice. */
  private judge(value: unknown, bind: Binder, trial: Run): unknown {
    // Under `write: false`, a choice whose transform was skipped has passed, though it has no value.
    if (!isFailed(value) || (trial.errors === undefined && !this.at.lacksOriginal())) return new Winner(value, trial);
    if (trial.firstRound?.hasMore) this.hopeful = [...this.hopeful, bind];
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

  function remembered(among: readonly Binder[], isFirst: boolean, sent: unknown, at: Place, run: Run): unknown {
    const round = new Round(among, isFirst, sent, at, run);
    return run.isTrial && mayNest(sent) ? fromMemo(round, isFirst, sent, at, run) : round.from(0);
  }

  function fromMemo(round: Round, isFirst: boolean, sent: unknown, at: Place, run: Run): unknown {
    const memo = memosOf((run.shared ??= {}))[isFirst ? 0 : 1];
    return memo.of(node, sent, at, () => round.from(0));
  }

  function forget(at: Place, { shared }: Run): void {
    if (shared) memos.get(shared)?.forEach((memo) => memo.forget(node, at));
  }

  function settleLater(pending: unknown, sent: unknown, at: Place, run: Run): unknown {
    return after(pending, (outcome) => settle(outcome, sent, at, run));
  }

  function settle(outcome: unknown, sent: unknown, at: Place, run: Run): unknown {
    if (outcome instanceof Winner) {
      run.adopt(outcome.trial);
      if (!run.isTrial && mayNest(sent)) forget(at, run);
      return finishInner(node, outcome.value, at, run);
    }
    if (!(outcome instanceof NoWinner)) return isPending(outcome) ? settleLater(outcome, sent, at, run) : outcome;
    if (outcome.hopeful.length > 0) {
      // A `firstOf` around this one must finish its own first round before any second one starts.
      if (run.firstRound) run.firstRound.hasMore = true;
      else return settle(remembered(outcome.hopeful, false, sent, at, run), sent, at, run);
    }
    // A trial makes no errors, so the closest choice is bound once more for them. Nobody reads those of an outer trial.
    const bindClosest = namesClosest && !run.isTrial ? binders[closestOf(nodes, sent)] : undefined;
    return bindClosest ? finishInner(node, bindClosest(sent, at, run), at, run) : run.fail(node, at, NONE_PASSED);
  }

  return unlessEmpty(node, {
    bindSent: (sent, at, run) => settle(remembered(binders, true, sent, at, run), sent, at, run),
  });
}
