import { invalidFormat } from "../../messages/failure.ts";
import type { FirstOfForm } from "../../schema/definition.ts";
import { Drafts } from "../entity/drafts.ts";
import { Findings } from "../findings.ts";
import { finishInner } from "../hooks.ts";
import type { Node } from "../node.ts";
import { after, isFailed, isPending, type Binder } from "../outcome.ts";
import type { Place } from "../place.ts";
import type { Run } from "../run.ts";
import { guarded } from "../vacancy.ts";
import type { Walker } from "../walker.ts";

const NONE_PASSED = invalidFormat("firstOf");

/** The choice that passed: its value, and the trial that holds its warnings and drafts. */
class Winner {
  constructor(
    readonly value: unknown,
    readonly trial: Run,
  ) {}

  adopt(run: Run): unknown {
    const { warnings, drafts } = this.trial;
    if (warnings) (run.warnings ??= new Findings(run.settings.limits.errors)).absorb(warnings);
    if (drafts) (run.drafts ??= new Drafts()).absorb(drafts);
    return this.value;
  }
}

export function firstOfBinder(node: Node<FirstOfForm>, walker: Walker): Binder {
  const binders = node.form.alternatives.map((alternative) => walker.binderOf(node.inner(alternative)));

  function tryFrom(choice: number, sent: unknown, at: Place, run: Run): unknown {
    const bind = binders[choice];
    if (bind === undefined) return undefined;
    const trial = run.trial();
    return after(bind(sent, at, trial), (value) =>
      isFailed(value) ? tryFrom(choice + 1, sent, at, run) : new Winner(value, trial),
    );
  }

  /** Each choice of an outer `firstOf` may bind this one again. Without memory, each level would double the work. */
  function remembered(sent: unknown, at: Place, run: Run): unknown {
    const verdicts = ((run.shared ??= {}).verdicts ??= new Map());
    const byPath = verdicts.get(node) ?? new Map();
    verdicts.set(node, byPath);
    const path = JSON.stringify(at.steps());
    const known = byPath.get(path);
    if (known && (known.sent === sent || (typeof sent === "object" && typeof known.sent === "object")))
      return known.verdict;
    const verdict = tryFrom(0, sent, at, run);
    byPath.set(path, { sent, verdict });
    return verdict;
  }

  return guarded(node, {
    bindSent(sent, at, run) {
      const verdict = run.isTrial ? remembered(sent, at, run) : tryFrom(0, sent, at, run);
      if (isPending(verdict)) run.snags++;
      return after(verdict, (winner) =>
        winner instanceof Winner ? finishInner(node, winner.adopt(run), at, run) : run.fail(node, at, NONE_PASSED),
      );
    },
  });
}
