/** What binding one param gives: its value, `undefined` if it is left out, or one of these. */
import { IS_COPY } from "../model/build.ts";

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

/** A failure that leaves nothing of the value. */
export const FAILED: Failed = new Failed();

/** The value of an outcome as far as it got. */
export function remainsOf(outcome: unknown): unknown {
  return typeof outcome === "object" && outcome instanceof Failed ? outcome.remains?.() : outcome;
}

/** An item that is no part of its list. */
export const DROPPED: unique symbol = Symbol("dropped");

/** Hears what a pending outcome comes to. */
export interface Listener {
  resolve(outcome: unknown): void;
  /** An exception is ending the call. */
  reject(reason: unknown): void;
}

/** How to go on with an outcome once it is known. On a hot path it is an object that is there anyway, and no new closure. */
export interface Continuation {
  proceed(known: unknown): unknown;
}

/** Nearly every outcome has one listener. One that `firstOf` remembers can have a few. */
function both(first: Listener, second: Listener): Listener {
  return {
    resolve: (outcome) => [first, second].forEach((listener) => listener.resolve(outcome)),
    reject: (reason) => [first, second].forEach((listener) => listener.reject(reason)),
  };
}

/**
 * The outcome is not known yet. Unlike a promise, it tells its listeners at once, does not wait for a value that has a
 * `then` of its own, and may be left unheard when the call ends early. Each row passes through several, and promises
 * there would take most of an async call's time.
 */
export class Pending extends NoValue implements Listener {
  declare private listener: Listener | undefined;
  declare private state: "waiting" | "resolved" | "rejected";
  declare private result: unknown;
  declare private next: Continuation | undefined;

  /** `next` makes its outcome of what it is resolved with. */
  constructor(next?: Continuation) {
    super();
    this.listener = undefined;
    this.state = "waiting";
    this.result = undefined;
    this.next = next;
  }

  listen(listener: Listener): void {
    if (this.state === "resolved") listener.resolve(this.result);
    else if (this.state === "rejected") listener.reject(this.result);
    else this.listener = this.listener ? both(this.listener, listener) : listener;
  }

  resolve(known: unknown): void {
    let outcome = known;
    try {
      if (this.next) outcome = this.next.proceed(known);
    } catch (reason) {
      return this.reject(reason);
    }
    if (!(outcome instanceof Pending)) return this.settle("resolved", outcome);
    // What that one comes to is the outcome as it is.
    this.next = undefined;
    outcome.listen(this);
  }

  /** Takes its outcome from `proceed`, in the place of `next`. */
  resolveBy(proceed: () => unknown): void {
    this.next = { proceed };
    this.resolve(undefined);
  }

  reject(reason: unknown): void {
    this.settle("rejected", reason);
  }

  private settle(state: "resolved" | "rejected", result: unknown): void {
    if (this.state !== "waiting") return;
    const { listener } = this;
    this.state = state;
    this.result = result;
    this.listener = undefined;
    if (listener) this.listen(listener);
  }
}

/** Goes on with an outcome: at once, or when it is known. */
export function after(outcome: unknown, proceed: (known: unknown) => unknown): unknown {
  return !IS_COPY && isPending(outcome) ? whenKnown(outcome, { proceed }) : proceed(outcome);
}

/** Goes on with a pending outcome. */
export function whenKnown(outcome: Pending, next: Continuation): Pending {
  const later = new Pending(next);
  outcome.listen(later);
  return later;
}

/** Whether an outcome waits for async code. */
export function isPending(outcome: unknown): outcome is Pending {
  return !IS_COPY && outcome instanceof Pending;
}

/** Whether an outcome is known to have failed. */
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
  if (IS_COPY || !outcomes.some(isPending)) return next(outcomes);
  const known = outcomes.slice();
  const all = new Pending({ proceed: () => next(known) });
  const reject = (reason: unknown): void => all.reject(reason);
  let left = outcomes.filter(isPending).length;
  outcomes.forEach((outcome, position) => {
    if (!(outcome instanceof Pending)) return;
    const resolve = (value: unknown): void => {
      known[position] = value;
      if (--left === 0) all.resolve(undefined);
    };
    outcome.listen({ resolve, reject });
  });
  return all;
}
