/** Code that reads a bean's members into variables, from slots or from a plain object. */
import { identifier, js, type Code, type Program } from "@parambind/expressions/internal";
import { Branch } from "../input/branch.ts";
import type { BeanPlan } from "../runtime/bean/plan.ts";
import { variableOf } from "./object.ts";
import { readingOf, type Reading } from "./reading.ts";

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

/** Whether a plain object has a property of its own. It runs no getter. */
export function hasOwnCode(object: Code, name: string, program: Program): Code {
  const prototype = program.constant(Object.prototype, "objectPrototype");
  return js`(${name} in ${prototype} ? Object.hasOwn(${object}, ${name}) : ${name} in ${object})`;
}

/** Statements that fill each member's variable, or run `otherwise` if what was sent is of another kind. */
export function readCode({ node, level, members }: BeanPlan, otherwise: Code, program: Program): Code {
  // The members have the numbers below this, and one of them may be called "group".
  let groups = members.length;

  function readLevel(sent: Code, { level, steps }: Reading, depth: number): Code {
    const declarations: Code[] = [];
    const fromSlots: Code[] = [];
    const fromObject: Code[] = [];
    const deeper: Code[] = [];
    for (const { name, slot, member, inner } of steps) {
      const variable = inner ? identifier("group", groups++) : variableOf(node.type, member);
      fromSlots.push(js`${variable} = ${sent}.slots[${slot}];`);
      fromObject.push(js`${variable} = ${ownCode(sent, name, program)};`);
      if (!inner) continue;
      declarations.push(js`let ${variable};`);
      deeper.push(js`if (${variable} !== undefined) {
        if (${variable} === null || levels <= ${depth + 1}) ${otherwise}
        ${readLevel(variable, inner, depth + 1)}
      }`);
    }
    return js`${declarations}
      if (${sent}.constructor === ${program.constant(Branch, "Branch")}) {
        if (${sent}.shape !== ${program.constant(level, "level")} || ${sent}.whole !== undefined) ${otherwise}
        ${fromSlots}
      } else {
        if (!${isPlainCode(sent, program)}) ${otherwise}
        ${fromObject}
      }
      ${deeper}`;
  }

  return readLevel(js`sent`, readingOf(level, members), 0);
}
