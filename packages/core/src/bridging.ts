/** What it takes to build beans from another library's rules. */
export { abandon, isThenable, joined, js, Program, type Code } from "@parambind/expressions/internal";
export { shortened, type Step } from "./model/key-path.ts";
export { isBlank, isPlain, isRecord, ownOf, type Named } from "./input/sent.ts";
export { inspectedBean } from "./types/bean/bean.ts";
export { scalar, type Scalar } from "./model/scalar.ts";
