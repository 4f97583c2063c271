export { compileExpression, type ExpressionOptions } from "./compile/compile-expression.ts";
