/** What binding one param gives: its value, `undefined` if it is left out, or one of these. */
import { abandon } from "@parambind/expressions/internal";
import type { Place } from "./place.ts";
import type { Run } from "./run.ts";

/** Binds what was sent for one param. `at` is the place of whatever holds the param. */
export type Binder = (sent: unknown, at: Place, run: Run) => unknown;

/** The param failed, and its errors are in the run. */
export class Failed {
  /** `remains` gives the value as far as it got, for the checks of the beans around it. */
  constructor(readonly remains?: () => unknown) {}

  /** Whether the attribute that `steps` lead to inside the value has failed. */
  includes(_steps: readonly string[]): boolean {
    return true;
  }
}

export const FAILED: Failed = new Failed();

/** The value of an outcome as far as it got. */
export function remainsOf(outcome: unknown): unknown {
  return typeof outcome === "object" && outcome instanceof Failed ? outcome.remains?.() : outcome;
}

/** An item that is no part of its list. */
export const DROPPED: unique symbol = Symbol("dropped");

/** The outcome is not known yet. It comes in a box, so that a value with a `then` of its own is not awaited. */
export class Pending {
  constructor(readonly promise: Promise<readonly [unknown]>) {
    // The call can end, with an exception or at a limit, before anything waits for this.
    abandon(promise);
  }
}

export function boxed(outcome: unknown): readonly [unknown] | Promise<readonly [unknown]> {
  return outcome instanceof Pending ? outcome.promise : [outcome];
}

/** Goes on with an outcome: at once, or when it is known. */
export function after(outcome: unknown, next: (known: unknown) => unknown): unknown {
  return outcome instanceof Pending
    ? new Pending(outcome.promise.then(([known]) => boxed(next(known))))
    : next(outcome);
}

export function isPending(outcome: unknown): boolean {
  return outcome instanceof Pending;
}

export function isFailed(outcome: unknown): boolean {
  return outcome instanceof Failed;
}

/** Goes on with several outcomes, which are waited for together. */
export function afterAll(outcomes: unknown[], next: (known: unknown[]) => unknown): unknown {
  if (!outcomes.some(isPending)) return next(outcomes);
  return new Pending(Promise.all(outcomes.map(boxed)).then((boxes) => boxed(next(boxes.map(([known]) => known)))));
}
