/** Generates a bean's code: one pass that reads, converts, checks and builds. */
import { joined, js, Program, type Code } from "@parambind/expressions/internal";
import { Branch } from "../input/branch.ts";
import { membersBinder } from "../runtime/bean/bind.ts";
import type { BeanPlan } from "../runtime/bean/plan.ts";
import type { Binder, BindMembers } from "../runtime/binder.ts";
import { isSkippable } from "../runtime/empty.ts";
import type { Node } from "../runtime/node.ts";
import { isLeftUntouched } from "../runtime/rows.ts";
import { endCode, partialCode } from "./checks.ts";
import { variableOf } from "./object.ts";
import { readCode } from "./read.ts";
import { isFilledCode, scalarCode } from "./scalar.ts";
import { every, hereCode, IN_FUNCTION, noteCode, variablesOf, type Site } from "./site.ts";
import { isOrderKnown, underConditions } from "./when.ts";

/** A statement that counts the members that have an outcome, in a call with `limits.values`. */
function countCode({ node, members }: BeanPlan): Code {
  const counts = members
    .filter((member) => !member.node.isInline)
    .map((member) => js`(${variableOf(node.type, member.node.order)} === undefined ? 0 : 1)`);
  return counts.length > 0 ? js`if (run.values !== undefined) run.values.add(${joined(counts, js` + `)});` : js``;
}

/** Statements that bind the members, once `read` has put what was sent for each into its variable. */
export function membersCode(plan: BeanPlan, read: Code, site: Site, program: Program): Code {
  const here = hereCode(plan, site, program);
  const bindings = plan.members.map(({ boundAs, bind }, position) => {
    const variable = variableOf(plan.node.type, position);
    const note = noteCode(variable, boundAs, program);
    // Under `onInvalid`, the binder has to hear of a broken rule too.
    if (boundAs.is("scalar") && !boundAs.options.onInvalid)
      return scalarCode(boundAs, bind, variable, here, note, program);
    const sent = boundAs.isInline ? js`sent` : variable;
    return js`${variable} = ${program.constant(bind, `bind ${boundAs.inherited.name}`)}(${sent}, ${here}, run);
      ${note}`;
  });
  return js`let ${joined([js`given`, js`areValues = true`, ...variablesOf(plan)], js`, `)};
    ${read}
    ${underConditions(bindings, plan, program)}
    ${countCode(plan)}
    ${endCode(plan, site, program)}`;
}

/** Whether any value that is not blank shows that a param was filled in. A container may hold a checkbox. */
function isTelling({ type }: Node): boolean {
  return type.kind === "scalar" && type.unset === undefined;
}

/** Whether a bean's code can read its members for itself, or must have the general binder find them. */
export function readsForItself(plan: BeanPlan): boolean {
  return !plan.target?.load && plan.members.every(({ overlaps }) => !overlaps) && isOrderKnown(plan);
}

/**
 * Statements that bind `sent`, where the limit leaves `levels` of nesting. `general` binds whatever
 * they do not: nothing here decides what unusual input means.
 */
export function beanCode(plan: BeanPlan, general: Binder, site: Site, program: Program): Code {
  const { node, lookup } = plan;
  const otherwise = site.exit(js`${program.constant(general, "general")}(sent, ${site.at}, run)`);
  const unusual = [js`typeof sent !== "object"`, js`sent === null`, js`levels <= 0`];
  if (plan.schedule) unusual.push(partialCode(plan));
  if (lookup) unusual.push(js`${program.constant(lookup.appliesTo, "needsLookup")}(run)`);

  // In a form library's state, an unticked box is `false`.
  const telling = plan.members.filter((member) => !node.inherited.read || isTelling(member.node));
  const unfilled = telling.map((member) => js`!${isFilledCode(variableOf(node.type, member.node.order), program)}`);
  // An item that is an object of its own is never left out, unless the call says that it is a form's.
  if (node.inherited.role !== "member" && !node.inherited.read)
    unfilled.unshift(js`sent.constructor === ${program.constant(Branch, "Branch")}`);
  const untouched = js`${program.constant(isLeftUntouched, "isLeftUntouched")}(${program.constant(node, "bean")}, sent, run.settings.limits.depth)`;
  const read = js`${readCode(plan, otherwise, program)}
    ${isSkippable(node) ? js`if (${every([...unfilled, untouched])}) ${otherwise}` : js``}`;
  return js`if (${joined(unusual, js` || `)}) ${otherwise}
    let here;
    ${membersCode(plan, read, site, program)}`;
}

/** The function that reads and binds a bean. */
export function generateBean(plan: BeanPlan, general: Binder): Binder {
  const program = new Program();
  return program.run(js`return function bindBean(sent, at, run) {
    const levels = run.settings.limits.depth - at.depth - ${plan.node.steps.length};
    ${beanCode(plan, general, IN_FUNCTION, program)}
  };`);
}

/** The function that binds a bean whose members the general binder has found. */
export function generateMembers(plan: BeanPlan): BindMembers {
  if (!isOrderKnown(plan)) return membersBinder(plan);
  const program = new Program();
  const read = variablesOf(plan).map((variable, position) => js`${variable} = found[${position}];`);
  const general = plan.schedule && program.constant(membersBinder(plan), "general");
  return program.run(js`return function bindMembers(found, sent, at, here, run) {
    ${general ? js`if (${partialCode(plan)}) return ${general}(found, sent, at, here, run);` : js``}
    ${membersCode(plan, js`${read}`, IN_FUNCTION, program)}
  };`);
}
