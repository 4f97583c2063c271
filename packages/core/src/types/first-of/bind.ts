import { invalidFormat } from "../../model/failure.ts";
import type { FirstOfForm } from "../../model/definition.ts";
import type { Drafts } from "../../features/entities/drafts.ts";
import { isUnloaded } from "../../features/entities/stored.ts";
import type { Findings } from "../../runtime/error-list.ts";
import { finishInner } from "../../runtime/hooks.ts";
import type { Node } from "../../runtime/node.ts";
import { after, FAILED, isFailed, isPending, type Binder } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import { guarded } from "../../runtime/empty.ts";
import type { Walker } from "../../runtime/walker.ts";
import { Verdicts } from "./memo.ts";

const NONE_PASSED = invalidFormat("firstOf");

/** The choice that passed: its value, and the warnings and drafts of its trial. */
class Winner {
  constructor(
    readonly value: unknown,
    readonly warnings: Findings | undefined,
    readonly drafts: Drafts | undefined,
  ) {}
}

export function firstOfBinder(node: Node<FirstOfForm>, walker: Walker): Binder {
  const binders = node.form.alternatives.map((alternative) => walker.binderOf(node.inner(alternative)));

  function tryFrom(choice: number, sent: unknown, at: Place, run: Run): unknown {
    const bind = binders[choice];
    if (bind === undefined) return undefined;
    const trial = run.trial();
    return after(bind(sent, at, trial), (value) => {
      if (!isFailed(value)) return new Winner(value, trial.warnings, trial.drafts);
      // With no error, it only lacked the object of a factory whose params have failed, and might have passed.
      return trial.errors === undefined && isUnloaded(at) ? FAILED : tryFrom(choice + 1, sent, at, run);
    });
  }

  function remembered(sent: unknown, at: Place, run: Run): unknown {
    return ((run.shared ??= {}).verdicts ??= new Verdicts()).of(node, sent, at, () => tryFrom(0, sent, at, run));
  }

  return guarded(node, {
    bindSent(sent, at, run) {
      const verdict = run.isTrial ? remembered(sent, at, run) : tryFrom(0, sent, at, run);
      if (verdict === FAILED || isPending(verdict)) run.snags++;
      return after(verdict, (winner) => {
        if (!(winner instanceof Winner)) return winner ?? run.fail(node, at, NONE_PASSED);
        run.adopt(winner);
        return finishInner(node, winner.value, at, run);
      });
    },
  });
}
