/** Puts verdicts together. Their paths are relative to the value that was checked. A list belongs to whoever receives it. */
import {
  abandon,
  type Failure,
  type LateVerdict,
  type Step,
  type Verdict,
  type Violation,
} from "@parambind/core/internal";

export type { Verdict };

/** Whether a verdict waits for an async constraint. */
export function isLate(verdict: Verdict): verdict is LateVerdict {
  return verdict !== undefined && !Array.isArray(verdict);
}

/** Fails the value itself. */
export function violation(failure: Failure): Violation[] {
  return [{ path: [], failure }];
}

/** The verdict on what a promise gives. A later check can throw before anything waits for it. */
export function later(answer: PromiseLike<unknown>, judge: (known: unknown) => Verdict): LateVerdict {
  abandon(answer);
  return { answer, judge };
}

/** The violations of a verdict, once they are known. */
function violationsOf(verdict: Verdict): Violation[] | PromiseLike<Violation[]> {
  return isLate(verdict) ? verdict.answer.then((answer) => violationsOf(verdict.judge(answer))) : (verdict ?? []);
}

/** One verdict after the other, whichever is known first. */
export function both(first: Verdict, second: Verdict): Verdict {
  if (first === undefined || second === undefined) return first ?? second;
  if (isLate(first) || isLate(second)) {
    const answer = Promise.all([violationsOf(first), violationsOf(second)]);
    // A late verdict's `judge` gets what its own `answer` gave.
    return later(answer, (lists) => both(...(lists as Awaited<typeof answer>)));
  }
  for (const found of second) first.push(found);
  return first;
}

/** A verdict with `change` applied to it, at once or when it is known. */
export function amended(verdict: NonNullable<Verdict>, change: (found: Violation[]) => Verdict): Verdict {
  if (!isLate(verdict)) return change(verdict);
  return { answer: verdict.answer, judge: (answer) => amended(verdict.judge(answer) ?? [], change) };
}

/** A list of verdicts with one more. The list is made only when there is something to put in it. */
export function noted(verdicts: Verdict[] | undefined, verdict: Verdict): Verdict[] | undefined {
  return verdict === undefined ? verdicts : [...(verdicts ?? []), verdict];
}

/** The verdict on a value, as that of what holds it at `step`. */
export function under(step: Step, verdict: NonNullable<Verdict>): Verdict {
  return amended(verdict, (found) => found.map(({ path, failure }) => ({ path: [step, ...path], failure })));
}
