import { PastLimit } from "../../input/limits.ts";
import type { Run } from "../../runtime/run.ts";

/** Ends the call past `limits.entities`. A choice of `firstOf` that fails has loaded its own too. */
export function countEntities(count: number, run: Run): void {
  const { entities = Infinity } = run.settings.limits;
  const shared = (run.shared ??= {});
  if ((shared.entities = (shared.entities ?? 0) + count) > entities) throw new PastLimit("entities", entities);
}

/** An entity takes about as much time as this many plain values. */
const VALUES_PER_ENTITY = 20;

/** Counts work on some values that the input makes a call do once more. */
export function countRepeated(values: number, run: Run): void {
  countEntities(Math.floor(values / VALUES_PER_ENTITY), run);
}

/** An object inside an entity needs a journal too, and takes nearly as much memory. */
const NESTED_PER_ENTITY = 3;

/** Ends a call that would write into this many objects inside its entities, if `limits.entities` does not allow for that. */
export function checkNested(count: number, run: Run): void {
  const { entities = Infinity } = run.settings.limits;
  if (count > entities * NESTED_PER_ENTITY) throw new PastLimit("entities", entities);
}
