import type { Definition } from "../../model/definition.ts";
import { invalidFormat, type Failure } from "../../model/failure.ts";
import { once } from "../../model/once.ts";
import type { Binder } from "../../runtime/binder.ts";
import { unlessEmpty } from "../../runtime/empty.ts";
import { finishInner } from "../../runtime/hooks.ts";
import type { Node } from "../../runtime/node.ts";
import { after, FAILED, isFailed } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Effects, Run } from "../../runtime/run.ts";
import type { Walker } from "../../runtime/walker.ts";
import { Memo } from "./memo.ts";

/** No choice has passed. */
export const NONE_PASSED: Failure = invalidFormat("firstOf");

/** The choice that passed: its value, and the run that tried it. */
class Winner {
  constructor(
    readonly value: unknown,
    readonly trial: Effects,
  ) {}
}

/** One for each call, which its trials share. */
const memoOf = once((_shared: object) => new Memo());

/** The binder of `p.firstOf`. */
export function firstOfBinder(node: Node, choices: readonly Definition[], walker: Walker): Binder {
  const binders = choices.map((choice) => walker.binderOf(node.inner(choice)));

  function tryFrom(choice: number, sent: unknown, at: Place, run: Run): unknown {
    const bind = binders[choice];
    if (bind === undefined) return undefined;
    const trial = run.trial();
    return after(bind(sent, at, trial), (value) => {
      if (!isFailed(value)) return new Winner(value, trial);
      // With no error, its code could not run for want of `context.original`, and it might have passed.
      return trial.errors === undefined && at.lacksOriginal() ? FAILED : tryFrom(choice + 1, sent, at, run);
    });
  }

  function remembered(sent: unknown, at: Place, run: Run): unknown {
    return memoOf((run.shared ??= {})).of(node, sent, at, () => tryFrom(0, sent, at, run));
  }

  return unlessEmpty(node, {
    bindSent: (sent, at, run) =>
      after(run.isTrial ? remembered(sent, at, run) : tryFrom(0, sent, at, run), (winner) => {
        if (!(winner instanceof Winner)) return winner ?? run.fail(node, at, NONE_PASSED);
        run.adopt(winner.trial);
        return finishInner(node, winner.value, at, run);
      }),
  });
}
