/**
 * Binds the items of a list or a map once one of them has failed or is pending. From then on it has to ask before each
 * item whether the call has all the errors that it takes, and whether there is room for more async code.
 */
import { IS_COPY } from "../model/build.ts";
import { DROPPED, FAILED, NoValue, Pending, type Continuation, type Listener } from "./outcome.ts";
import type { Place } from "./place.ts";
import type { WaitingLoop } from "./queue.ts";
import type { Run } from "./run.ts";

/** What a loop gives when it has stopped after an item whose outcome is no value. That is the last of `outcomes`. */
export class Paused {
  constructor(
    readonly outcomes: unknown[],
    /** The position of the next item. */
    readonly next: number,
  ) {}
}

/** A loop over `count` items that adds to `outcomes`, from the item at `from` to the end or the next pause. */
export function bindFrom(
  from: number,
  count: number,
  outcomes: unknown[],
  bindItem: (position: number) => unknown,
): unknown[] | Paused {
  for (let position = from; position < count; position++) {
    const outcome = bindItem(position);
    if (outcome !== DROPPED) outcomes.push(outcome);
    if (outcome instanceof NoValue) return new Paused(outcomes, position + 1);
  }
  return outcomes;
}

/** A list or a map whose loop has paused. */
export interface PausedItems {
  readonly count: number;
  /** Runs the loop on. */
  bindFrom(from: number, outcomes: unknown[]): unknown[] | Paused;
  /** Gives the outcome of the whole. `reached` is less than `count` if the rest were past the limit on errors. */
  conclude(this: void, outcomes: unknown[], reached: number): unknown;
}

/** Hands a pending item's outcome to its list. Two closures for each item would take five times the memory. */
class ItemListener implements Listener {
  constructor(
    private readonly list: RemainingItems,
    private readonly position: number,
  ) {}

  resolve(known: unknown): void {
    this.list.resolveItem(this.position, known);
  }

  reject(reason: unknown): void {
    this.list.whole?.reject(reason);
  }
}

class RemainingItems implements WaitingLoop, Continuation {
  readonly depth: number;
  private readonly outcomes: unknown[];
  private next = 0;
  private pending = 0;
  private hasEnded = false;
  /** The outcome of the whole, and whether that has been handed out. */
  readonly whole = IS_COPY ? undefined : new Pending(this);
  private isAwaited = false;

  constructor(
    paused: Paused,
    private readonly items: PausedItems,
    private readonly here: Place,
    private readonly run: Run,
  ) {
    this.depth = here.depth;
    this.outcomes = paused.outcomes;
    this.note(paused);
  }

  outcome(): unknown {
    this.bindOn();
    if (IS_COPY || (this.hasEnded && this.pending === 0)) return this.proceed();
    if (!this.hasEnded) this.run.queue?.addLoop(this);
    this.isAwaited = true;
    return this.whole;
  }

  resume(): boolean {
    try {
      this.bindOn();
    } catch (reason) {
      this.whole?.reject(reason);
      return true;
    }
    this.resolveIfDone();
    return this.hasEnded;
  }

  private bindOn(): void {
    const { items, here, run } = this;
    while (this.next < items.count && !run.hasStoppedAt(here, this.next)) {
      // A list whose items have only failed may have no async code, and so no reason to wait.
      if (!IS_COPY && run.queue?.isFull() && (this.pending > 0 || this.isAwaited)) return;
      const bound = items.bindFrom(this.next, this.outcomes);
      if (bound instanceof Paused) this.note(bound);
      else this.next = items.count;
    }
    this.hasEnded = true;
  }

  /** A pending outcome is replaced as soon as it is known, so that it is not kept. */
  private note({ outcomes, next }: Paused): void {
    this.next = next;
    const position = outcomes.length - 1;
    const outcome = outcomes[position];
    if (IS_COPY || !(outcome instanceof Pending)) return;
    this.pending++;
    outcome.listen(new ItemListener(this, position));
  }

  resolveItem(position: number, known: unknown): void {
    this.outcomes[position] = known;
    this.pending--;
    this.resolveIfDone();
  }

  private resolveIfDone(): void {
    if (this.isAwaited && this.hasEnded && this.pending === 0) this.whole?.resolve(undefined);
  }

  /** Gives the outcome of the whole, once every item is known. */
  proceed(): unknown {
    const { outcomes } = this;
    const kept = outcomes.includes(DROPPED) ? outcomes.filter((outcome) => outcome !== DROPPED) : outcomes;
    return this.items.conclude(kept, this.next);
  }
}

/** Binds each item of the list or map at `here`, and gives what `conclude` makes of their outcomes. */
export function bindEvery<Item>(
  items: readonly Item[],
  bindItem: (item: Item, position: number) => unknown,
  here: Place,
  run: Run,
  conclude: PausedItems["conclude"],
): unknown {
  const count = items.length;
  // The loop stays within the array.
  const bindAt = (position: number): unknown => bindItem(items[position] as Item, position);
  const loop: PausedItems["bindFrom"] = (from, outcomes) => bindFrom(from, count, outcomes, bindAt);
  const bound = loop(0, []);
  if (!(bound instanceof Paused)) return conclude(bound, count);
  return bindRemaining(bound, { count, bindFrom: loop, conclude }, here, run);
}

/** A run for finding out which items would be left out. It runs none of the application's code, and enters no list. */
export function dryRunOf(run: Run): Run {
  const trial = run.trial();
  // A trial stops at its first error.
  trial.errorList();
  trial.values = undefined;
  return trial;
}

/** Adds a failure for each of `count` items past the limit on errors, so that `minItems` and `maxItems` still count them. */
export function withUnreached(outcomes: unknown[], count: number): unknown[] {
  return count === 0 ? outcomes : outcomes.concat(new Array<unknown>(count).fill(FAILED));
}

/** The outcome of the list or map at `here`, whose loop has paused. */
export function bindRemaining(paused: Paused, items: PausedItems, here: Place, run: Run): unknown {
  return new RemainingItems(paused, items, here, run).outcome();
}
