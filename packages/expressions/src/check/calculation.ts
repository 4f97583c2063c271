/** Picks floating-point or exact arithmetic. A calculation is exact throughout if any of its operands is. */
import { ExpressionError } from "../expression-error.ts";
import { aggregateOf } from "../operators/aggregates.ts";
import { ARITHMETIC, negate } from "../operators/arithmetic.ts";
import { toDecimal } from "../operators/decimal.ts";
import { EXACT_ARITHMETIC, negateExactly } from "../operators/exact-arithmetic.ts";
import { apply, type Operator, type Tree } from "../tree.ts";
import { loopOver } from "./invariants.ts";
import { spell } from "./paths.ts";
import { plain, type Term } from "./term.ts";

function unrounded(term: Term): Tree {
  return term.unrounded ?? term.tree;
}

function calculated(rounding: Operator, exactly: Operator, ...operands: Term[]): Term {
  const tree = apply(exactly, ...operands.map(unrounded));
  const exact = operands.find((operand) => operand.exact)?.exact;
  if (exact) return { tree, marked: true, exact };
  const hasSum = operands.some((operand) => operand.hasSum);
  return { tree: apply(rounding, ...operands.map(plain)), unrounded: tree, hasSum };
}

/** A total that is compared with an exact value is exact too, as stored prices are that no param declares. */
export function totalBeside({ exact }: Term, term: Term): Term {
  return exact && term.hasSum ? { tree: unrounded(term), marked: true, exact } : term;
}

function isText({ tree }: Term): boolean {
  return tree.type === "constant" && typeof tree.value === "string" && !toDecimal(tree.value);
}

/** `-operand`. */
export function negation(operand: Term): Term {
  return calculated(negate, negateExactly, operand);
}

/** `left + right` and the other arithmetic in the expression `text`. */
export function calculation(text: string, operator: keyof typeof ARITHMETIC, left: Term, right: Term): Term {
  const exact = left.exact ?? right.exact;
  if (operator === "+" || operator === "-" || operator === "*") {
    if (exact && (isText(left) || isText(right))) {
      throw new ExpressionError(text, `${spell(exact)} is an exact number, so ${operator} needs a number beside it.`);
    }
    return calculated(ARITHMETIC[operator], EXACT_ARITHMETIC[operator], left, right);
  }
  if (!exact) return { tree: apply(ARITHMETIC[operator], plain(left), plain(right)) };
  const problem = `${spell(exact)} is an exact number, and the only arithmetic on those is +, - and *.`;
  throw new ExpressionError(text, `${problem} Write a > b * 2 for a / 2 > b, or calculate in a function.`);
}

/** `sum`, `min` or `max` of `term`, which is evaluated for each item of `list`. */
export function aggregation(name: string, list: Tree, term: Term): Term {
  const { exact, quoted } = term;
  const exactTree = loopOver(aggregateOf(name, true), list, unrounded(term));
  if (exact) return { tree: exactTree, marked: true, exact };
  const tree = loopOver(aggregateOf(name, false), list, plain(term));
  return name === "sum" ? { tree, unrounded: exactTree, hasSum: true } : { tree, quoted };
}
