import { ORDERINGS } from "../operators/comparison.ts";
import type { PatternEngine } from "../operators/pattern.ts";
import type { Syntax } from "../syntax/grammar.ts";
import { parse } from "../syntax/parse.ts";
import type { Tree } from "../tree.ts";
import { Checker } from "./checker.ts";
import { type Functions, isAggregate } from "./functions.ts";
import { type Kind, Paths, type Step } from "./paths.ts";
import { condition, plain } from "./term.ts";

/** A checked expression, ready to be compiled. */
export interface Expression {
  readonly text: string;
  /** Each distinct path that it reads, variable first, cut before the first `ITEM`. */
  readonly reads: readonly (readonly string[])[];
  /** Whether the whole of it is one `<`, `<=`, `>` or `>=`. */
  readonly comparison: boolean;
  /** Whether it runs a pattern, with `=~` or `!~`. */
  readonly usesPattern: boolean;
  /** Whether it calls one of the `functions` that it was given. */
  readonly usesFunction: boolean;
  /** How deep its filters and totals lie inside each other: 1 for `items[.qty > 1]`. */
  readonly loopDepth: number;
  /** Gives its value. */
  readonly value: Tree;
  /** Gives its truth. */
  readonly condition: Tree;
}

/** What an expression may name. */
export interface ParseOptions {
  readonly functions?: Functions;
  /** Up to four names, for the compiled function's variables. Without them, a name is a member of the first. */
  readonly variables?: readonly string[];
  /** Says what a path holds. It is asked about each prefix first, and what it throws passes through. */
  readonly kindOf?: (path: readonly Step[]) => Kind;
  /** Compiles the patterns of `=~` and `!~`, in place of `new RegExp`. */
  readonly pattern?: PatternEngine;
}

/** Parses and checks an expression, or throws an `ExpressionError`. */
export function parseExpression(text: string, options: ParseOptions = {}): Expression {
  return checkExpression(text, syntaxOf(text, options), options);
}

/** The first half of `parseExpression`. Its result is plain data, which may be sent as JSON. */
export function syntaxOf(text: string, { functions = {}, variables }: ParseOptions): Syntax {
  return parse(text, {
    isVariable: (name) => variables?.includes(name) ?? true,
    isFunction: (name) => Object.hasOwn(functions, name),
    takesTerm: (name) => isAggregate(functions, name),
  });
}

/** The second half of `parseExpression`, which needs no parser. */
export function checkExpression(text: string, syntax: Syntax, options: ParseOptions): Expression {
  const { functions = {}, variables, pattern, kindOf = (): Kind => "other" } = options;
  const paths = new Paths(kindOf);
  const checker = new Checker(text, functions, variables, paths, pattern);
  const term = checker.term(syntax);
  const { usesPattern, usesFunction, loopDepth } = checker;
  const comparison = syntax.type === "binary" && Object.hasOwn(ORDERINGS, syntax.operator);
  return {
    text,
    reads: paths.reads,
    comparison,
    usesPattern,
    usesFunction,
    loopDepth,
    value: plain(term),
    condition: condition(term),
  };
}
