/** The regex engine of a stranger's definition. It is kept among a param's options, so that every copy of the param has it. */
import type { PatternEngine } from "@parambind/expressions/internal";
import { brand } from "./brand.ts";

/** The key of the engine among a param's options. */
export const PATTERN_ENGINE: symbol = /* @__PURE__ */ brand("patternEngine");

/** The engine for the patterns in these options, or `undefined` for the built-in one. */
export function engineOf(options: object): PatternEngine | undefined {
  return Reflect.get(options, PATTERN_ENGINE);
}
