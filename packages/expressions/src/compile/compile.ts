import type { Expression } from "../check/expression.ts";
import type { Compiled, Tree } from "../tree.ts";
import { interpret } from "./closures.ts";
import { canGenerate } from "./code.ts";
import { generate } from "./generate.ts";

/** Which back end to use. */
export interface CompileOptions {
  /** Whether to generate source. Where the runtime forbids that, closures are used all the same. */
  readonly generate: boolean;
}

function compile(tree: Tree, options: CompileOptions): Compiled<unknown> {
  return options.generate && canGenerate() ? generate(tree) : interpret(tree);
}

/** Compiles an expression to a function that gives its value. */
export function compileFunction(expression: Expression, options: CompileOptions): Compiled<unknown> {
  return compile(expression.value, options);
}

/** Compiles an expression to a function that says whether it holds, by the language's truthiness. */
export function compileCondition(expression: Expression, options: CompileOptions): Compiled<boolean> {
  return compile(expression.condition, options) as Compiled<boolean>; // That tree ends in a test of truth.
}
