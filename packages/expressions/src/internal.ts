export { checkExpression, parseExpression, syntaxOf, type Expression, type ParseOptions } from "./check/expression.ts";
export type { Functions } from "./check/functions.ts";
export { likelyMeant } from "./check/likely-meant.ts";
export { ITEM, type Kind, type Literal, type Step } from "./check/paths.ts";
export { canGenerate, type Code, identifier, joined, js, Program } from "./compile/code.ts";
export { interpretCondition } from "./compile/closures.ts";
export { compileCondition, compileFunction } from "./compile/compile.ts";
export { ExpressionError } from "./expression-error.ts";
export { timeOf } from "./operators/dates.ts";
export { compareDecimals, compareExact, toDecimal, type Decimal } from "./operators/decimal.ts";
export { DOUBLE_DIGITS, numeralOf, plainLength, plainText, type Exact, type Numeral } from "./operators/numeral.ts";
export {
  isMatch,
  unicodeSource,
  wholeMatch,
  wholeMatchWith,
  type Pattern,
  type PatternEngine,
} from "./operators/pattern.ts";
export { isBlob, isBytes, isDate, isMap, isPlain, isRegExp, isSet } from "./realm.ts";
export type { Syntax } from "./syntax/grammar.ts";
export { abandon, immediate, isThenable } from "./thenable.ts";
export { SYSTEM_CLOCK, type Clock, type Compiled } from "./tree.ts";
