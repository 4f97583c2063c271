import type { Definition } from "../../model/definition.ts";
import { invalidFormat, type Failure } from "../../model/failure.ts";
import { once } from "../../model/once.ts";
import type { Binder } from "../../runtime/binder.ts";
import { unlessEmpty } from "../../runtime/empty.ts";
import { finishInner } from "../../runtime/hooks.ts";
import type { Node } from "../../runtime/node.ts";
import { after, FAILED, isFailed } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import type { Walker } from "../../runtime/walker.ts";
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

/** For each call, which its trials share, one for the first round and one for the second. */
const memosOf = once((_shared: object) => [new Memo(), new Memo()] as const);

/** Whether there can be more levels in what was sent, as in an object or JSON text. Nothing else is worth remembering. */
function mayNest(sent: unknown): boolean {
  return typeof sent === "string" ? /["[{]/.test(sent) : typeof sent === "object";
}

/** Gives the `Winner` among `choices`, or else `NoWinner` or `FAILED`. */
function round(choices: readonly Binder[], isFirst: boolean, sent: unknown, at: Place, run: Run): unknown {
  const hopeful: Binder[] = [];
  function tryFrom(choice: number): unknown {
    const bind = choices[choice];
    if (bind === undefined) return new NoWinner(hopeful);
    const trial = run.trial();
    if (isFirst) trial.firstRound = { hasMore: false };
    return after(bind(sent, at, trial), (value) => {
      // Under `write: false`, a choice whose transform was skipped has passed, though it has no value.
      if (!isFailed(value) || (trial.errors === undefined && !at.lacksOriginal())) return new Winner(value, trial);
      if (trial.firstRound?.hasMore) hopeful.push(bind);
      // With no error, its code could not run for want of `context.original`, and it might have passed.
      return trial.errors === undefined && at.lacksOriginal() ? FAILED : tryFrom(choice + 1);
    });
  }
  return tryFrom(0);
}

/**
 * The binder of `p.firstOf`. A first round leaves out the types' further spellings, so that of `p.date()` and
 * `p.dateTime()` the second gets "2024-03-05T00:00:00", though the first could read it too.
 */
export function firstOfBinder(node: Node, choices: readonly Definition[], walker: Walker): Binder {
  const binders = choices.map((choice) => walker.binderOf(node.inner(choice)));

  function remembered(among: readonly Binder[], isFirst: boolean, sent: unknown, at: Place, run: Run): unknown {
    if (!run.isTrial || !mayNest(sent)) return round(among, isFirst, sent, at, run);
    const memo = memosOf((run.shared ??= {}))[isFirst ? 0 : 1];
    return memo.of(node, sent, at, () => round(among, isFirst, sent, at, run));
  }

  function settle(outcome: unknown, sent: unknown, at: Place, run: Run): unknown {
    if (outcome instanceof Winner) {
      run.adopt(outcome.trial);
      return finishInner(node, outcome.value, at, run);
    }
    if (!(outcome instanceof NoWinner)) return outcome;
    if (outcome.hopeful.length > 0) {
      // A `firstOf` around this one must finish its own first round before any second one starts.
      if (run.firstRound) run.firstRound.hasMore = true;
      else return after(remembered(outcome.hopeful, false, sent, at, run), (second) => settle(second, sent, at, run));
    }
    return run.fail(node, at, NONE_PASSED);
  }

  return unlessEmpty(node, {
    bindSent: (sent, at, run) =>
      after(remembered(binders, true, sent, at, run), (first) => settle(first, sent, at, run)),
  });
}
