/** Generates a bean's code: one pass that reads, converts, checks and builds. */
import { joined, js, Program, type Code } from "@parambind/expressions/internal";
import { conclude, failCheck } from "../bean/conclude.ts";
import type { BeanPlan } from "../bean/plan.ts";
import { unknownIn } from "../bean/read.ts";
import { FailedBean } from "../bean/view.ts";
import type { Binder } from "../outcome.ts";
import { isSkippable } from "../vacancy.ts";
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

function variablesOf({ node, members }: BeanPlan): Code[] {
  return members.map((_, position) => variableOf(node.form, position));
}

/** Statements that end the bean's code when every member has passed. */
function passedCode(plan: BeanPlan, values: Code, site: Site, program: Program): Code {
  const self = program.constant(plan, "plan");
  const here = hereCode(plan, site, program);
  const conditions = [js`run.snags === snags`];
  if (plan.checks.length > 0) conditions.push(js`!run.settings.partial && run.drafts === undefined`);
  if (plan.rejectsUnknown) {
    const level = program.constant(plan.level, "level");
    conditions.push(js`${program.constant(unknownIn, "unknownIn")}(sent, ${level}).length === 0`);
  }
  const checks = plan.checks.map((check) => {
    const report = js`${program.constant(failCheck, "failCheck")}(${program.constant(check, "check")}, ${self}, ${site.at}, ${here}, run)`;
    return js`if (!${program.constant(check.holds, "expression")}(value, run.settings.locals, run)) ${report};`;
  });
  const failed = js`new ${program.constant(FailedBean, "FailedBean")}(${self}, ${values}, here, run)`;
  return js`if (${joined(conditions, js` && `)}) {
    ${objectCode(plan.node.form, false)}
    ${checks}
    ${site.exit(checks.length > 0 ? js`run.snags === snags ? value : ${failed}` : js`value`)}
  }`;
}

/** Statements that bind the members, once `read` has put what was sent for each into its variable. */
export function membersCode(plan: BeanPlan, read: Code, site: Site, program: Program): Code {
  const here = hereCode(plan, site, program);
  const variables = variablesOf(plan);
  const values = js`[${joined(variables, js`, `)}]`;
  const bindings = plan.members.map(({ node, bind }, position) => {
    const variable = variableOf(plan.node.form, position);
    if (node.is("scalar")) return scalarCode(node, bind, variable, here, program);
    const sent = node.isInline ? js`sent` : variable;
    return js`${variable} = ${program.constant(bind, `bind ${node.position.name}`)}(${sent}, ${here}, run);`;
  });
  const concluded = js`${program.constant(conclude, "conclude")}(${program.constant(plan, "plan")}, ${values}, sent, ${site.at}, ${here}, run)`;
  return js`let ${joined([js`here`, ...variables], js`, `)};
    ${read}
    const snags = run.snags;
    ${bindings}
    ${plan.isItsOwnView ? passedCode(plan, values, site, program) : js``}
    ${site.exit(concluded)}`;
}

/**
 * Statements that bind `sent` at `depth`. `general` binds whatever they do not: nothing here decides
 * what unusual input means.
 */
export function beanCode(plan: BeanPlan, general: Binder, site: Site, program: Program): Code {
  const { node, members } = plan;
  const otherwise = site.exit(js`${program.constant(general, "general")}(sent, ${site.at}, run)`);
  const unusual = [js`typeof sent !== "object"`, js`sent === null`, js`depth >= run.settings.limits.depth`];
  const readsSources =
    (node.position.top && node.position.role !== "member") ||
    members.some((member) => member.node.position.top || member.node.source);
  if (readsSources) unusual.push(js`run.request !== undefined`);

  const unfilled = variablesOf(plan).map((variable) => js`!${isFilledCode(variable, program)}`);
  const read = js`${readCode(plan, otherwise, program)}
    ${isSkippable(node) ? js`if (${joined([...unfilled, js`true`], js` && `)}) ${otherwise}` : js``}`;
  return js`if (${joined(unusual, js` || `)}) ${otherwise}
    ${membersCode(plan, read, site, program)}`;
}

export function generateBean(plan: BeanPlan, general: Binder): Binder {
  const program = new Program();
  return program.run(js`return function bindBean(sent, at, run) {
    const depth = at.depth + ${plan.node.steps.length};
    ${beanCode(plan, general, IN_FUNCTION, program)}
  };`);
}
