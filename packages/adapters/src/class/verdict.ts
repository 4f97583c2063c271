/** What a check finds. One that passes at once allocates nothing. */
import { abandon, type Failure, type Violation, type Step } from "@parambind/core/internal";

/** Paths are relative to the value that was checked. A list belongs to whoever receives it. */
export type Verdict = Violation[] | Promise<Violation[]> | undefined;

/** Fails the value itself. */
export function violation(failure: Failure): Violation[] {
  return [{ path: [], failure }];
}

/** The verdict on what a promise gives. A later check can throw before anything waits for it. */
export function later<Known>(promise: Promise<Known>, judge: (known: Known) => Verdict): Promise<Violation[]> {
  const verdict = promise.then((known) => judge(known) ?? []);
  abandon(verdict);
  return verdict;
}

/** One verdict after the other, whichever is known first. */
export function both(first: Verdict, second: Verdict): Verdict {
  if (first === undefined || second === undefined) return first ?? second;
  if (first instanceof Promise || second instanceof Promise) {
    return later(Promise.all([first, second]), ([early, late]) => both(early, late));
  }
  for (const found of second) first.push(found);
  return first;
}

/** A verdict with `change` applied to it, at once or when it is known. */
export function amended(verdict: NonNullable<Verdict>, change: (found: Violation[]) => Verdict): Verdict {
  return verdict instanceof Promise ? later(verdict, change) : change(verdict);
}

/** A list of verdicts with one more. The list is made only when there is something to put in it. */
export function noted(verdicts: Verdict[] | undefined, verdict: Verdict): Verdict[] | undefined {
  return verdict === undefined ? verdicts : [...(verdicts ?? []), verdict];
}

/** The verdict on a value, as that of what holds it at `step`. */
export function under(step: Step, verdict: NonNullable<Verdict>): Verdict {
  return amended(verdict, (found) => found.map(({ path, failure }) => ({ path: [step, ...path], failure })));
}
