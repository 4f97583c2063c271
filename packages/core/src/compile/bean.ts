/** Generates a bean's code: one pass that reads, converts, checks and builds. */
import { joined, js, Program, type Code } from "@parambind/expressions/internal";
import { conclude, failCheck } from "../runtime/bean/conclude.ts";
import type { BeanPlan, CheckPlan } from "../runtime/bean/plan.ts";
import { unknownIn } from "../runtime/bean/read.ts";
import { FailedBean } from "../runtime/bean/view.ts";
import { FAILED, type Binder } from "../runtime/outcome.ts";
import { isSkippable } from "../runtime/empty.ts";
import { objectCode, variableOf } from "./object.ts";
import { readCode } from "./read.ts";
import { isFilledCode, scalarCode } from "./scalar.ts";

/** Where a bean's code stands: in a function of its own, or in its list's loop. */
export interface Site {
  /** The place that holds the bean. */
  readonly at: Code;
  /** Statements that end the bean's code with this outcome. */
  exit(outcome: Code): Code;
}

/** The site of a function that is given `at`. */
export const IN_FUNCTION: Site = { at: js`at`, exit: (outcome) => js`return ${outcome};` };

/** The place inside the bean. It is made when something first needs it, which for valid input may be never. */
function hereCode({ node }: BeanPlan, { at }: Site, program: Program): Code {
  return js`(here ??= ${at}.enter(${program.constant(node, "bean")}))`;
}

function every(conditions: readonly Code[]): Code {
  return conditions.length > 0 ? joined(conditions, js` && `) : js`true`;
}

function variablesOf({ node, members }: BeanPlan): Code[] {
  return members.map((_, position) => variableOf(node.form, position));
}

/** Statements that run one of the bean's expressions on the members that it reads, unless one of them has failed. */
function checkCode(check: CheckPlan, plan: BeanPlan, site: Site, program: Program): Code {
  const { form } = plan.node;
  const read = new Set(check.reads.map(({ member }) => member));
  const passed = [...read].map((member) => js`${variableOf(form, member)} !== ${program.constant(FAILED, "failed")}`);
  const where = js`${program.constant(plan, "plan")}, ${site.at}, ${hereCode(plan, site, program)}, run`;
  return js`if (${every(passed)}) {
    ${objectCode(form, (member) => read.has(member))}
    if (!${program.constant(check.holds, "expression")}(value, run.settings.locals, run)) {
      ${program.constant(failCheck, "failCheck")}(${program.constant(check, "check")}, ${where});
    }
  }`;
}

/** Statements that end the bean's code. One that is its own view needs `conclude` only in unusual calls. */
function endCode(plan: BeanPlan, site: Site, program: Program): Code {
  const self = program.constant(plan, "plan");
  const values = js`[${joined(variablesOf(plan), js`, `)}]`;
  const where = js`${site.at}, ${hereCode(plan, site, program)}, run`;
  const concluded = site.exit(js`${program.constant(conclude, "conclude")}(${self}, ${values}, sent, ${where})`);
  if (!plan.isItsOwnView) return concluded;

  const conditions: Code[] = [];
  // A plain value that fails is `FAILED`. Any other member may be pending, or have failed only in part.
  if (plan.members.some(({ node }) => !node.is("scalar") || node.hasHooks)) conditions.push(js`run.snags === snags`);
  if (plan.checks.length > 0) conditions.push(js`!run.settings.partial && run.drafts === undefined`);
  if (plan.rejectsUnknown) {
    const level = program.constant(plan.level, "level");
    conditions.push(js`${program.constant(unknownIn, "unknownIn")}(sent, ${level}).length === 0`);
  }
  const failed =
    plan.node.position.role === "root"
      ? program.constant(FAILED, "failed")
      : js`new ${program.constant(FailedBean, "FailedBean")}(${self}, ${values}, here, run)`;
  return js`${conditions.length > 0 ? js`if (!(${every(conditions)})) ${concluded}` : js``}
    ${plan.checks.map((check) => checkCode(check, plan, site, program))}
    if (run.snags !== snags) ${site.exit(failed)}
    ${objectCode(plan.node.form, () => true)}
    ${site.exit(js`value`)}`;
}

/** Statements that bind the members, once `read` has put what was sent for each into its variable. */
export function membersCode(plan: BeanPlan, read: Code, site: Site, program: Program): Code {
  const here = hereCode(plan, site, program);
  const bindings = plan.members.map(({ node, bind }, position) => {
    const variable = variableOf(plan.node.form, position);
    if (node.is("scalar")) return scalarCode(node, bind, variable, here, program);
    const sent = node.isInline ? js`sent` : variable;
    return js`${variable} = ${program.constant(bind, `bind ${node.position.name}`)}(${sent}, ${here}, run);`;
  });
  return js`let ${joined([js`here`, js`given`, ...variablesOf(plan)], js`, `)};
    ${read}
    const snags = run.snags;
    ${bindings}
    ${endCode(plan, site, program)}`;
}

/**
 * Statements that bind `sent`, where the limit leaves `levels` of nesting. `general` binds whatever
 * they do not: nothing here decides what unusual input means.
 */
export function beanCode(plan: BeanPlan, general: Binder, site: Site, program: Program): Code {
  const { node } = plan;
  const otherwise = site.exit(js`${program.constant(general, "general")}(sent, ${site.at}, run)`);
  const unusual = [js`typeof sent !== "object"`, js`sent === null`, js`levels <= 0`];
  if (plan.readsSources) unusual.push(js`run.request !== undefined`);

  const unfilled = variablesOf(plan).map((variable) => js`!${isFilledCode(variable, program)}`);
  const read = js`${readCode(plan, otherwise, program)}
    ${isSkippable(node) ? js`if (${every(unfilled)}) ${otherwise}` : js``}`;
  return js`if (${joined(unusual, js` || `)}) ${otherwise}
    ${membersCode(plan, read, site, program)}`;
}

export function generateBean(plan: BeanPlan, general: Binder): Binder {
  const program = new Program();
  return program.run(js`return function bindBean(sent, at, run) {
    const levels = run.settings.limits.depth - at.depth - ${plan.node.steps.length};
    ${beanCode(plan, general, IN_FUNCTION, program)}
  };`);
}
