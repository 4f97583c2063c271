/** A plain function that a tree applies to values. The checker, not the type, sees to its number of operands. */
export type Operator = (...operands: unknown[]) => unknown;

/** Where `now()` gets the time. */
export interface Clock {
  now(): Date;
}

/** The clock outside a call. */
export const SYSTEM_CLOCK: Clock = { now: () => new Date() };

/** A compiled expression, which takes up to four variables by position. Those that it never reads can be left out. */
export type Compiled<T> = (first: unknown, second: unknown, clock: Clock, third?: unknown, fourth?: unknown) => T;

/** The arguments that hold the variables, in order. */
export const VARIABLES = ["first", "second", "third", "fourth"] as const;

/** The arguments of a compiled expression, and the element that the nearest loop has reached. */
export type Input = (typeof VARIABLES)[number] | "clock" | "element";

/**
 * A checked expression. What the language means is in the functions that the tree holds, so a back end
 * supplies only the order of evaluation.
 */
export type Tree =
  | { readonly type: "constant"; readonly value: unknown }
  | { readonly type: "input"; readonly name: Input }
  /** `impure` marks a user's function, which may count its calls or change its arguments. */
  | { readonly type: "apply"; readonly operator: Operator; readonly operands: readonly Tree[]; readonly impure?: true }
  /** `read` must give `subject[key]` for an own property of an object that is not a list. */
  | { readonly type: "member"; readonly read: Read; readonly subject: Tree; readonly key: string }
  /** `left` if `keeps` says so, and otherwise `right`, which is not evaluated until then. */
  | { readonly type: "either"; readonly keeps: Operator; readonly left: Tree; readonly right: Tree }
  | { readonly type: "choice"; readonly test: Tree; readonly consequent: Tree; readonly alternate: Tree }
  /** `loop` is given the subject, and a function that evaluates `body` for one element. */
  | { readonly type: "loop"; readonly loop: Loop; readonly subject: Tree; readonly body: Tree }
  /** Evaluated when it is first needed, and remembered until the whole expression has its value. */
  | { readonly type: "once"; readonly tree: Tree };

/** Works through the elements of a value, as a filter or a sum does. */
export type Loop = (subject: unknown, body: (element: unknown) => unknown) => unknown;

/** Reads a named member of any value. */
export type Read = (subject: unknown, key: string) => unknown;

/** A tree that always gives `value`. */
export function constant(value: unknown): Tree {
  return { type: "constant", value };
}

/** A tree that calls `operator` with the values of `operands`. */
export function apply(operator: Operator, ...operands: Tree[]): Tree {
  return { type: "apply", operator, operands };
}
