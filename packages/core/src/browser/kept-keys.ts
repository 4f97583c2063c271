/** A bean's `unknown: "keep"`. */
import { keptKeys } from "../features/kept-keys.ts";
import type { Feature } from "../runtime/walker.ts";
import { any } from "../types/any/any.ts";
import type { Wired } from "../types/param.ts";

/** The feature that keeps unknown keys. */
export const stage: Wired<Feature> = (wiring) => keptKeys(() => any(wiring)({ blank: "check" })["~definition"]);
