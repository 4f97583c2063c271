import type { Compiled, Loop, Operator, Tree } from "../tree.ts";
import { type Code, identifier, joined, js, Program } from "./code.ts";

/** Compiles a tree to JavaScript source, a statement for each of its parts. */
export function generate(root: Tree): Compiled<unknown> {
  const program = new Program();
  let locals = 0;
  /** Declares the variables that keep the values of "once" trees. */
  const remembered: Code[] = [];

  const local = (hint: string): Code => identifier(hint, ++locals);
  const call = (operator: Operator | Loop, ...operands: Code[]): Code =>
    js`${program.constant(operator, operator.name)}(${joined(operands, js`, `)})`;

  /** Statements that evaluate `tree`, and then do with its value what `finish` says. */
  function block(tree: Tree, finish: (value: Code) => Code): Code[] {
    const lines: Code[] = [];
    const value = emit(tree, lines);
    return [...lines, finish(value)];
  }

  /** Adds the statements that evaluate `tree` to `lines`, and gives the name or literal that holds its value. */
  function emit(tree: Tree, lines: Code[]): Code {
    const declare = (hint: string, value: Code): Code => {
      const name = local(hint);
      lines.push(js`const ${name} = ${value};`);
      return name;
    };

    switch (tree.type) {
      case "constant": {
        const { value } = tree;
        const isLiteral = typeof value === "string" || typeof value === "number" || typeof value === "boolean";
        return isLiteral || value === null ? js`${value}` : program.constant(value, "literal");
      }
      case "input":
        return identifier(tree.name);
      case "apply":
        return declare("value", call(tree.operator, ...tree.operands.map((operand) => emit(operand, lines))));
      case "member": {
        const subject = emit(tree.subject, lines);
        const read = js`${program.constant(tree.read, tree.read.name)}(${subject}, ${tree.key})`;
        return declare(tree.key, js`${ownsKey(subject, tree.key)} ? ${subject}[${tree.key}] : ${read}`);
      }
      case "either": {
        const left = emit(tree.left, lines);
        const result = local("either");
        lines.push(js`let ${result} = ${left};
          if (!${call(tree.keeps, result)}) {
            ${block(tree.right, (value) => js`${result} = ${value};`)}
          }`);
        return result;
      }
      case "choice": {
        const test = emit(tree.test, lines);
        const result = local("chosen");
        const assign = (value: Code): Code => js`${result} = ${value};`;
        lines.push(js`let ${result};
          if (${test}) {
            ${block(tree.consequent, assign)}
          } else {
            ${block(tree.alternate, assign)}
          }`);
        return result;
      }
      case "loop": {
        const subject = emit(tree.subject, lines);
        const body = js`(element) => {
          ${block(tree.body, returned)}
        }`;
        return declare(tree.loop.name, call(tree.loop, subject, body));
      }
      case "once": {
        const [result, isKnown] = [local("once"), local("isKnown")];
        remembered.push(js`let ${result}, ${isKnown} = false;`);
        lines.push(js`if (!${isKnown}) {
            ${block(tree.tree, (value) => js`${result} = ${value};`)}
            ${isKnown} = true;
          }`);
        return result;
      }
    }
  }

  const statements = block(root, returned);
  return program.run(js`return function expression(first, second, clock, third, fourth) {
    ${remembered}
    ${statements}
  };`);
}

function returned(value: Code): Code {
  return js`return ${value};`;
}

// Written out at each read, and with `in`, because V8 then learns the one shape that it meets there and folds the
// whole test into a check of that shape. It does neither for a shared function or for Object.hasOwn.
function ownsKey(subject: Code, key: string): Code {
  const has = js`typeof ${subject} === "object" && ${subject} !== null && ${key} in ${subject}`;
  return js`${has} && !Array.isArray(${subject}) && !(${key} in (Object.getPrototypeOf(${subject}) ?? ${subject}))`;
}
