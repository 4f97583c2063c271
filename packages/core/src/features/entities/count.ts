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
