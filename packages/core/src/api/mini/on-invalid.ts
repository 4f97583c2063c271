import { withFallback } from "../../features/on-invalid.ts";
import { extra, type Extra } from "./wiring.ts";

/** For `use`: a param's `onInvalid`. */
export const onInvalid: Extra = extra({ onInvalid: withFallback });
