import type { Expression } from "../check/expression.ts";
import type { Clock, Compiled, Input, Tree } from "../tree.ts";

/** The state of one evaluation. */
interface Frame {
  readonly first: unknown;
  readonly second: unknown;
  readonly third: unknown;
  readonly fourth: unknown;
  readonly clock: Clock;
  /** The value of each "once" tree that has been needed so far. */
  remembered: Map<Tree, unknown> | undefined;
}

type Closure = (frame: Frame, element?: unknown) => unknown;

const INPUTS: Record<Input, Closure> = {
  first: (frame) => frame.first,
  second: (frame) => frame.second,
  third: (frame) => frame.third,
  fourth: (frame) => frame.fourth,
  clock: (frame) => frame.clock,
  element: (_frame, element) => element,
};

/** Compiles a tree to nested closures, for where source cannot be generated. */
export function interpret(tree: Tree): Compiled<unknown> {
  const closure = toClosure(tree);
  return (first, second, clock, third, fourth) =>
    closure({ first, second, third, fourth, clock, remembered: undefined });
}

/** `compileCondition` with closures alone, which keeps the generator out of a bundle. */
export function interpretCondition(expression: Expression): Compiled<boolean> {
  return interpret(expression.condition) as Compiled<boolean>; // That tree ends in a test of truth.
}

function toClosure(tree: Tree): Closure {
  switch (tree.type) {
    case "constant":
      return () => tree.value;
    case "input":
      return INPUTS[tree.name];
    case "apply": {
      const { operator } = tree;
      const operands = tree.operands.map(toClosure);
      const [left, right, more] = operands;
      // Nearly every operator takes one or two operands, and those need no array.
      if (left && !right) return (frame, element) => operator(left(frame, element));
      if (left && right && !more) return (frame, element) => operator(left(frame, element), right(frame, element));
      return (frame, element) => operator(...operands.map((operand) => operand(frame, element)));
    }
    case "member": {
      const { read, key } = tree;
      const subject = toClosure(tree.subject);
      return (frame, element) => read(subject(frame, element), key);
    }
    case "either": {
      const { keeps } = tree;
      const [left, right] = [toClosure(tree.left), toClosure(tree.right)];
      return (frame, element) => {
        const value = left(frame, element);
        return keeps(value) ? value : right(frame, element);
      };
    }
    case "choice": {
      const test = toClosure(tree.test);
      const [consequent, alternate] = [toClosure(tree.consequent), toClosure(tree.alternate)];
      return (frame, element) => (test(frame, element) ? consequent : alternate)(frame, element);
    }
    case "loop": {
      const { loop } = tree;
      const [subject, body] = [toClosure(tree.subject), toClosure(tree.body)];
      return (frame, outer) => loop(subject(frame, outer), (element) => body(frame, element));
    }
    case "once": {
      const evaluate = toClosure(tree.tree);
      return (frame) => {
        const remembered = (frame.remembered ??= new Map<Tree, unknown>());
        if (!remembered.has(tree)) remembered.set(tree, evaluate(frame));
        return remembered.get(tree);
      };
    }
  }
}
