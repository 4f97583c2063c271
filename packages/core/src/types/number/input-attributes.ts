import { compareExact, type Exact } from "@parambind/expressions/internal";
import type { Range } from "./range.ts";

/** An `<input type=number>`. A browser counts steps from `min`, which is why a range starts on a multiple. */
export function numberInput(
  { min, max, step }: Range,
  write: (figure: Exact) => string | number,
): Record<string, string | number> {
  return {
    type: "number",
    ...(min !== undefined && { min: write(min) }),
    ...(max !== undefined && { max: write(max) }),
    step: step === undefined ? "any" : write(step),
  };
}

/** A text box, for numbers that an `<input type=number>` would round or send in another notation. */
export function textInput({ min }: Range, inputmode: "numeric" | "decimal"): Record<string, string> {
  // The numeric keyboards of some phones have no minus key.
  return min !== undefined && compareExact(min, 0) >= 0 ? { type: "text", inputmode } : { type: "text" };
}
