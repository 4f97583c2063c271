/** What the snapshots of a call cost, counted in values that are read. */
import type { Contents } from "./contents.ts";
import type { Copies } from "./copies.ts";

/** Below this cost, a call spares no effort to tell what each transform or setter has changed. */
export const SMALL_COST = 200_000;

/** The most that the transforms of a call repeat, where they have the choice. */
const MOST_COST = 2_000_000;

/** A few transforms may read the same row, and that is no repeated work. */
const FREE_READINGS = 4;

/** To read or keep an object at all costs as much as 20 of its values. */
export const PER_OBJECT = 20;
/** A list's items are only copied, which is quick. */
const PER_ITEM = 1 / 25;
/** What has changed takes memory for the rest of the call, as it was before and after. */
const PER_KEPT_VALUE = 3;

/** What it costs to read an object. */
export function costOf(held: readonly Contents[]): number {
  return held.reduce((sum, one) => sum + one.inner().length * (one.storage.isList ? PER_ITEM : 1), PER_OBJECT);
}

function sizeOf(held: readonly Contents[]): number {
  return held.reduce((sum, contents) => sum + contents.inner().length, PER_OBJECT);
}

/**
 * Counts the work that the transforms of a call repeat. Each has its own snapshot, so that what other code changes between
 * two of them is never undone. But where 10,000 rows each read `row.order`, the order and all that it holds is read 10,000 times.
 */
export class Rereads {
  private readonly read = new WeakSet<object>();
  /** It goes down for each object that is read for the first time. */
  cost = 0;
  private keptUnchanged = 0;

  constructor(private readonly copies: Copies) {}

  /** Whether an object has been read before, by a call that can afford no more of that. */
  isTooCostly(object: object): boolean {
    return this.cost > MOST_COST && this.read.has(object);
  }

  /** Notes that a snapshot has read an object at this `cost`, and gives whether another had read it before. */
  note(object: object, cost: number): boolean {
    const isAgain = this.read.has(object);
    this.read.add(object);
    // Once it is too costly, it stays so: a later snapshot must not undo on its own what `isTooCostly` has left to another.
    if (isAgain || this.cost <= MOST_COST) this.cost += cost * (isAgain ? 1 : 1 - FREE_READINGS);
    return isAgain;
  }

  /** Notes that a snapshot keeps an object which its transform has changed. One that nobody read before may be a getter's copy. */
  keepChanged(held: readonly Contents[], isReadAgain: boolean): void {
    if (isReadAgain) this.cost += sizeOf(held) * PER_KEPT_VALUE;
    else this.copies.add(sizeOf(held));
  }

  /** Whether there is room to keep one that has not changed. That matters only if putting another back changes it. */
  keepsUnchanged(held: readonly Contents[]): boolean {
    return (this.keptUnchanged += sizeOf(held)) <= SMALL_COST;
  }
}
