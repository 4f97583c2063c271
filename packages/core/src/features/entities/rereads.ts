import type { Contents } from "./contents.ts";

/** How many values a call may read to tell the effects of one transform, or one setter, from those of the next. */
export const MOST_VALUES = 200_000;

/** What it costs to read an object, in values. To read it at all costs as much as 20. */
export function costOf(held: readonly Contents[]): number {
  return held.reduce((sum, contents) => sum + contents.inner().length, 20);
}

/**
 * Counts how much the snapshots of a call's transforms read that an earlier one has read too. Each transform has its own,
 * so that what other code changes between two of them is never undone. But where 10,000 rows each read `row.order`, that
 * would be 10,000 copies of the order and all its lines. So past a bound, one snapshot stays open and serves the rest.
 */
export class Rereads<Snapshot> {
  private readonly readers = new Map<object, Snapshot>();
  /** The cost of reading objects again, beyond three times that of first reading them. A few transforms of one row stay below 0. */
  excess = 0;

  /** The snapshot that has last read an object. */
  readerOf(object: object): Snapshot | undefined {
    return this.readers.get(object);
  }

  /** Notes that a snapshot has read an object, and gives whether that was once too often. */
  note(object: object, held: readonly Contents[], reader: Snapshot): boolean {
    const isAgain = this.readers.has(object);
    this.readers.set(object, reader);
    this.excess += costOf(held) * (isAgain ? 1 : -3);
    return isAgain && this.excess > MOST_VALUES;
  }
}
