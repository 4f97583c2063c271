import { ExpressionError } from "../expression-error.ts";
import { empty, size } from "../operators/collections.ts";
import { immediate } from "../thenable.ts";
import { apply, type Clock, type Operator, type Tree } from "../tree.ts";
import { likelyMeant } from "./likely-meant.ts";

/** The functions that an expression may call, by name. Each is also a transform: `x|f(a)` is `f(x, a)`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would refuse a function with typed parameters
export type Functions = Readonly<Record<string, (...args: any[]) => unknown>>;

function now(clock: unknown): Date {
  return (clock as Clock).now(); // The table below gives it the clock and nothing else.
}

const BUILT_IN = /* @__PURE__ */ new Map<string, { arity: number; call: (...operands: Tree[]) => Tree }>([
  ["size", { arity: 1, call: (value) => apply(size, value) }],
  ["empty", { arity: 1, call: (value) => apply(empty, value) }],
  ["now", { arity: 0, call: () => apply(now, { type: "input", name: "clock" }) }],
]);

const AGGREGATES = ["sum", "min", "max"];

/** Whether a name stands for the built-in `sum`, `min` or `max`. */
export function isAggregate(functions: Functions, name: string): boolean {
  return AGGREGATES.includes(name) && !Object.hasOwn(functions, name);
}

/** The tree for any other call in the expression `text`. A user's function hides a built-in one of the same name. */
export function callOf(text: string, functions: Functions, name: string, operands: Tree[]): Tree {
  if (Object.hasOwn(functions, name)) {
    const given = functions[name];
    if (typeof given !== "function") throw new ExpressionError(text, `functions.${name} must be a function.`);
    return { type: "apply", operator: synchronous(text, name, given), operands, impure: true };
  }
  const builtIn = BUILT_IN.get(name);
  if (!builtIn) {
    const meant = likelyMeant(name, [...Object.keys(functions), ...BUILT_IN.keys(), ...AGGREGATES]);
    const fix = meant === undefined ? "Pass it in `functions`." : `Did you mean "${meant}"?`;
    throw new ExpressionError(text, `unknown function "${name}". ${fix}`);
  }
  if (operands.length !== builtIn.arity) {
    const expected = builtIn.arity === 0 ? "no arguments" : "one argument";
    throw new ExpressionError(text, `${name}() takes ${expected}, but is given ${operands.length}.`);
  }
  return builtIn.call(...operands);
}

// A promise is truthy, so a check that returned one would pass whatever its answer.
function synchronous(text: string, name: string, given: Operator): Operator {
  const problem = (): Error =>
    new ExpressionError(text, `${name}() returned a promise. Do asynchronous work in a validator instead.`);
  return function call(...operands) {
    return immediate(given(...operands), problem);
  };
}
