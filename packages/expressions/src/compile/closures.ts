import { filter } from "../operators/members.ts";
import type { Clock, Input, Tree } from "../tree.ts";

type Closure = (first: unknown, second: unknown, clock: Clock, element?: unknown) => unknown;

const INPUTS: Record<Input, Closure> = {
  first: (first) => first,
  second: (_first, second) => second,
  clock: (_first, _second, clock) => clock,
  element: (_first, _second, _clock, element) => element,
};

/** Compiles a tree to nested closures, for where source cannot be generated. */
export function toClosure(tree: Tree): Closure {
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
      if (left && !right) return (...inputs) => operator(left(...inputs));
      if (left && right && !more) return (...inputs) => operator(left(...inputs), right(...inputs));
      return (...inputs) => operator(...operands.map((operand) => operand(...inputs)));
    }
    case "member": {
      const { read, key } = tree;
      const subject = toClosure(tree.subject);
      return (...inputs) => read(subject(...inputs), key);
    }
    case "either": {
      const { keeps } = tree;
      const [left, right] = [toClosure(tree.left), toClosure(tree.right)];
      return (...inputs) => {
        const value = left(...inputs);
        return keeps(value) ? value : right(...inputs);
      };
    }
    case "choice": {
      const test = toClosure(tree.test);
      const [consequent, alternate] = [toClosure(tree.consequent), toClosure(tree.alternate)];
      return (...inputs) => (test(...inputs) ? consequent(...inputs) : alternate(...inputs));
    }
    case "filter": {
      const [subject, test] = [toClosure(tree.subject), toClosure(tree.test)];
      return (first, second, clock, outer) =>
        filter(subject(first, second, clock, outer), (element) => test(first, second, clock, element));
    }
  }
}
