import { SYSTEM_CLOCK, type Clock } from "@parambind/expressions/internal";
import type { Scalar } from "./scalar.ts";

/** Whether a converted value passes each of its type's rules. */
export function passesRules({ rules }: Scalar, value: unknown, clock: Clock = SYSTEM_CLOCK): boolean {
  return rules.every(({ holds, bound }) => holds(value, bound, clock));
}
