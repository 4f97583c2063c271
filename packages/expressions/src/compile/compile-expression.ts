import { parseExpression } from "../check/expression.ts";
import type { Functions } from "../check/functions.ts";
import { SYSTEM_CLOCK } from "../tree.ts";
import { compileFunction } from "./compile.ts";

/** The options of `compileExpression`. */
export interface ExpressionOptions {
  /** Synchronous functions that the expression may call, as `f(x, a)` or `x|f(a)`. */
  readonly functions?: Functions;
}

/** Compiles a Jexl expression to a function of its context. A mistake in the text throws a `SyntaxError`. */
export function compileExpression(text: string, options: ExpressionOptions = {}): (context?: unknown) => unknown {
  if (typeof text !== "string") throw new TypeError(`An expression must be a string, but this is ${typeof text}.`);
  const evaluate = compileFunction(parseExpression(text, { functions: options.functions }), { generate: true });
  return (context) => evaluate(context, undefined, SYSTEM_CLOCK);
}
