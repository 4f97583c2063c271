import { notExactly, truthyExactly, unmark } from "../operators/exact.ts";
import { not, truthy } from "../operators/logic.ts";
import { apply, constant, type Operator, type Tree } from "../tree.ts";
import type { Literal, Step } from "./paths.ts";

/** A checked part of an expression, with what is known of its value before it runs. */
export interface Term {
  readonly tree: Tree;
  /** Whether the tree may give a marked value, which only the exact operators understand. */
  readonly marked?: boolean;
  /** The path of an exact value that it may give. */
  readonly exact?: readonly Step[];
  /** Calculates it without rounding, for when it is part of an exact calculation: `qty * 0.1` in `qty * 0.1 * price`. */
  readonly unrounded?: Tree;
  /** Whether a `sum` is in it, so that beside an exact value it is `unrounded`. */
  readonly hasSum?: boolean;
  /** The path that it reads, if text that is compared with it stands for a value of another kind. */
  readonly quoted?: { readonly path: readonly Step[]; readonly as: Literal };
}

/** The term's value as anything but an exact operator must see it. */
export function plain({ tree, marked }: Term): Tree {
  if (!marked) return tree;
  return tree.type === "constant" ? constant(unmark(tree.value)) : apply(unmark, tree);
}

/** The operator that tells whether the term's value has the given truth. */
export function truthTest({ marked }: Term, truth: boolean): Operator {
  if (marked) return truth ? truthyExactly : notExactly;
  return truth ? truthy : not;
}

/** The term's value as a boolean. */
export function condition(term: Term): Tree {
  return apply(truthTest(term, true), term.tree);
}

/** A term whose tree gives the value of one of two others. */
export function oneOf(tree: Tree, first: Term, second: Term): Term {
  return { tree, marked: first.marked || second.marked, exact: first.exact ?? second.exact };
}
