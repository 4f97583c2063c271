/** The bounds on the work of a request, where its options set none. */
import { DEFAULT_LIMITS } from "../../input/limits.ts";
import { containerOf, type Definition } from "../../model/definition.ts";
import { once } from "../../model/once.ts";
import { everyParam } from "../../model/visit.ts";
import { USUAL_CONCURRENCY } from "../../runtime/call-options.ts";
import type { Settings } from "../../runtime/settings.ts";

const FEWEST_VALUES = 200_000;
/** The shortest member of a JSON object, `"a":1,`. */
const BYTES_PER_VALUE = 6;

const maxItemsIn = once((root: Definition): number[] =>
  everyParam(root).flatMap((param) => containerOf(param)?.size?.maxItems ?? []),
);

/** The settings of a request for a schema. */
export function boundedForRequest(settings: Settings, root: Definition): Settings {
  const { limits, concurrency = USUAL_CONCURRENCY } = settings;
  const asked = maxItemsIn(root).reduce((sum, maxItems) => (maxItems > limits.items ? sum + maxItems : sum), 0);
  const values = limits.values ?? Math.max(FEWEST_VALUES, Math.floor(limits.bodySize / BYTES_PER_VALUE)) + asked;
  // An entity needs a journal of what it held, and so costs as much time and memory as twenty plain values.
  const entities = limits.entities ?? Math.max(limits.items, DEFAULT_LIMITS.items) + asked;
  return { ...settings, concurrency, limits: { ...limits, values, entities } };
}
