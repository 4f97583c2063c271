export { parseExpression, type Expression } from "./check/expression.ts";
export type { Functions } from "./check/functions.ts";
export { likelyMeant } from "./check/likely-meant.ts";
export { ITEM, type Kind, type Step } from "./check/paths.ts";
export { canGenerate, Code, identifier, joined, js, Program } from "./compile/code.ts";
export { compileCondition, compileFunction } from "./compile/compile.ts";
export { ExpressionError } from "./expression-error.ts";
export { compareExact } from "./operators/decimal.ts";
export { isMatch, wholeMatch } from "./operators/pattern.ts";
