/** What binding one param gives: its value, `undefined` if it is left out, or one of these. */
import { abandon } from "@parambind/expressions/internal";

/** An outcome that is no value. Whoever is handed one must deal with it before building anything. */
export abstract class NoValue {
  /** Keeps the compiler from taking any other object for one. */
  declare private readonly isNoValue: true;
}

/** The param is missing, and whether that is an error depends on a condition of its bean. */
export class Missing extends NoValue {
  /** `sent` is what to bind once that is known: nothing, a blank, an unticked box. */
  constructor(readonly sent: unknown) {
    super();
  }
}

/** The param failed, and its errors are in the run. */
export class Failed extends NoValue {
  /** `remains` gives the value as far as it got, for the checks of the beans around it. */
  constructor(readonly remains?: () => unknown) {
    super();
  }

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
export class Pending extends NoValue {
  constructor(readonly promise: Promise<readonly [unknown]>) {
    super();
    // The call can end, with an exception or at a limit, before anything waits for this.
    abandon(promise);
  }
}

/** An outcome as the promise of a `Pending` resolves to it. */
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

/** Whether each outcome is a value or left out, as they all are for valid input with no async code. */
export function areValues(outcomes: readonly unknown[]): boolean {
  for (let position = 0; position < outcomes.length; position++) {
    const outcome = outcomes[position];
    if (typeof outcome === "object" && outcome instanceof NoValue) return false;
  }
  return true;
}

/** Goes on with several outcomes, which are waited for together. */
export function afterAll(outcomes: unknown[], next: (known: unknown[]) => unknown): unknown {
  if (!outcomes.some(isPending)) return next(outcomes);
  return new Pending(Promise.all(outcomes.map(boxed)).then((boxes) => boxed(next(boxes.map(([known]) => known)))));
}
