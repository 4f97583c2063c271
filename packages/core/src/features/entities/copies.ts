import { PastLimit } from "../../input/limits.ts";

/** How many values may be copied for each object that `limits.entities` allows. 10,000 times this take about 50 MB. */
const VALUES_PER_ENTITY = 200;

/** A lower `limits.entities` does not allow less, since a single entity can be large. */
const FEWEST_ENTITIES = 10_000;

/**
 * Counts the values that a call reads for an undo, and that the application itself may not hold at all. A getter such as
 * `get items() { return [...this.#items]; }` makes a new list for each of 10,000 rows, even if all of them name one entity.
 */
export class Copies {
  private count = 0;

  constructor(private readonly entities: number) {}

  add(values: number): void {
    this.count += values;
  }

  /** Ends a call that has too many. It is apart from `add`, which may run inside a transform that would catch the error. */
  check(): void {
    const { count, entities } = this;
    if (count > Math.max(entities, FEWEST_ENTITIES) * VALUES_PER_ENTITY) throw new PastLimit("entities", entities);
  }
}
