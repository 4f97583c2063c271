import { localNotation } from "../../types/number/local-notation.ts";
import { extra, type Extra } from "./wiring.ts";

/** For `use`: a number's `numberLocale`. */
export const numberLocale: Extra = extra({ numberLocale: localNotation });
