/** Generates a bean's function: one pass that reads, converts, checks and builds. */
import { joined, js, Program, type Code } from "@parambind/expressions/internal";
import { isFilled } from "../../input/sent.ts";
import { conclude, failCheck } from "../bean/conclude.ts";
import type { BeanPlan } from "../bean/plan.ts";
import { unknownIn } from "../bean/read.ts";
import { FailedBean } from "../bean/view.ts";
import type { Binder } from "../outcome.ts";
import { isSkippable } from "../vacancy.ts";
import { objectCode, variableOf } from "./object.ts";
import { readCode } from "./read.ts";
import { scalarCode } from "./scalar.ts";

/** The place inside the bean. It is made when something first needs it, which for valid input may be never. */
const HERE = js`(here ??= at.enter(self))`;

/** Whether the members are bound in the order in which they are declared, each from its own name. */
export function isStraight({ node, members }: BeanPlan): boolean {
  return !node.form.factory && members.every(({ conditional, overlaps }) => !conditional && !overlaps);
}

/** Whether the object of the members' values is both what checks see and the bean's outcome. */
function isItsOwnView({ node, checks, hasTransient }: BeanPlan): boolean {
  const { type, inspect } = node.form;
  return !type && !inspect && !node.hasHooks && !hasTransient && !(node.position.update && checks.length > 0);
}

/** Statements that end the function when every member has passed. */
function passedCode(plan: BeanPlan, values: Code, program: Program): Code {
  const self = program.constant(plan, "plan");
  const conditions = [js`run.snags === snags`];
  if (plan.checks.length > 0) conditions.push(js`!run.settings.partial && run.drafts === undefined`);
  if (plan.rejectsUnknown) {
    conditions.push(
      js`${program.constant(unknownIn, "unknownIn")}(sent, ${program.constant(plan.level, "level")}).length === 0`,
    );
  }
  const checks = plan.checks.map((check) => {
    const report = js`${program.constant(failCheck, "failCheck")}(${program.constant(check, "check")}, ${self}, at, ${HERE}, run)`;
    return js`if (!${program.constant(check.holds, "expression")}(value, run.settings.locals, run)) ${report};`;
  });
  const failed = js`new ${program.constant(FailedBean, "FailedBean")}(${self}, ${values}, here, run)`;
  return js`if (${joined(conditions, js` && `)}) {
    ${objectCode(plan.node.form, false)}
    ${checks}
    return ${checks.length > 0 ? js`run.snags === snags ? value : ${failed}` : js`value`};
  }`;
}

/** `general` binds whatever this function does not: nothing here decides what unusual input means. */
export function generateBean(plan: BeanPlan, general: Binder): Binder {
  const { node, members } = plan;
  const program = new Program();
  const otherwise = js`return ${program.constant(general, "general")}(sent, at, run);`;
  const variables = members.map((_, position) => variableOf(node.form, position));
  const values = js`[${joined(variables, js`, `)}]`;

  const unusual = [js`typeof sent !== "object"`, js`sent === null`, js`depth >= run.settings.limits.depth`];
  const readsSources =
    (node.position.top && node.position.role !== "member") ||
    members.some((member) => member.node.position.top || member.node.source);
  if (readsSources) unusual.push(js`run.request !== undefined`);
  const filled = variables.map((variable) => js`!${program.constant(isFilled, "isFilled")}(${variable})`);

  const bindings = members.map(({ node: member, bind }, position) => {
    const variable = variableOf(node.form, position);
    if (member.is("scalar")) return scalarCode(member, bind, variable, HERE, program);
    const sent = member.isInline ? js`sent` : variable;
    return js`${variable} = ${program.constant(bind, `bind ${member.position.name}`)}(${sent}, ${HERE}, run);`;
  });

  return program.run(js`const self = ${program.constant(node, "bean")};
  return function bindBean(sent, at, run) {
    const depth = at.depth + ${node.steps.length};
    if (${joined(unusual, js` || `)}) ${otherwise}
    let ${joined([js`here`, ...variables], js`, `)};
    ${readCode(plan, otherwise, program)}
    ${isSkippable(node) ? js`if (${joined([...filled, js`true`], js` && `)}) ${otherwise}` : js``}
    const snags = run.snags;
    ${bindings}
    ${isItsOwnView(plan) ? passedCode(plan, values, program) : js``}
    return ${program.constant(conclude, "conclude")}(${program.constant(plan, "plan")}, ${values}, sent, at, ${HERE}, run);
  };`);
}
