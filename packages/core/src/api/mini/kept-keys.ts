import { keptKeys as keptKeyStage } from "../../features/kept-keys.ts";
import { any } from "../../types/any/any.ts";
import { extra, wiring, type Extra } from "./wiring.ts";

/** For `use`: a bean's `unknown: "keep"`. */
export const keptKeys: Extra = extra({ keptKeys: keptKeyStage(() => any(wiring)({ blank: "check" })["~definition"]) });
