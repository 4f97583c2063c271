/** Code that reads a bean's members into variables, from slots or from a plain object. */
import { identifier, js, type Code, type Program } from "@parambind/expressions/internal";
import { Branch } from "../../input/branch.ts";
import type { BeanPlan } from "../bean/plan.ts";
import type { Level } from "../shapes.ts";
import { variableOf } from "./object.ts";

/** Whether an object is a plain one. The first test tells V8 its shape, which makes the second free. */
export function isPlainCode(object: Code, program: Program): Code {
  const prototype = program.constant(Object.prototype, "objectPrototype");
  return js`(${object}.constructor === Object && Object.getPrototypeOf(${object}) === ${prototype})`;
}

/** A plain object's own property. V8 folds the test away while Object.prototype has no such name. */
export function ownCode(object: Code, name: string, program: Program): Code {
  const prototype = program.constant(Object.prototype, "objectPrototype");
  return js`${name} in ${prototype} && !Object.hasOwn(${object}, ${name}) ? undefined : ${object}[${name}]`;
}

/** Statements that fill each member's variable, or run `otherwise` if what was sent is of another kind. */
export function readCode({ node, members, level }: BeanPlan, otherwise: Code, program: Program): Code {
  // The members have the numbers below this, and one of them may be called "group".
  let groups = members.length;

  function readLevel(sent: Code, names: Level, depth: number, positions: readonly number[]): Code {
    const declarations: Code[] = [];
    const fromSlots: Code[] = [];
    const fromObject: Code[] = [];
    const deeper: Code[] = [];
    for (const [step, { slot, group }] of names.declared) {
      const under = positions.filter((position) => members[position]?.steps[depth] === step);
      if (under.length === 0) continue;
      const variables = group
        ? [identifier("group", groups++)]
        : under.map((position) => variableOf(node.form, position));
      for (const variable of variables) {
        fromSlots.push(js`${variable} = ${sent}.slots[${slot}];`);
        fromObject.push(js`${variable} = ${ownCode(sent, step, program)};`);
        if (!group) continue;
        declarations.push(js`let ${variable};`);
        deeper.push(js`if (${variable} !== undefined) {
          if (${variable} === null || levels <= ${depth + 1}) ${otherwise}
          ${readLevel(variable, group, depth + 1, under)}
        }`);
      }
    }
    return js`${declarations}
      if (${sent}.constructor === ${program.constant(Branch, "Branch")}) {
        if (${sent}.shape !== ${program.constant(names, "level")} || ${sent}.whole !== undefined) ${otherwise}
        ${fromSlots}
      } else {
        if (!${isPlainCode(sent, program)}) ${otherwise}
        ${fromObject}
      }
      ${deeper}`;
  }

  const named = members.flatMap((member, position) => (member.node.isInline ? [] : [position]));
  return readLevel(js`sent`, level, 0, named);
}
