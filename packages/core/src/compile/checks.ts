/** Generates the end of a bean's code. It does what `conclude` does in the usual cases, and calls that in any other. */
import { joined, js, type Code, type Program } from "@parambind/expressions/internal";
import type { CompiledCondition } from "../features/conditions/compiled.ts";
import { ExpressionCheck } from "../features/conditions/expressions.ts";
import { MandatoryIfCheck } from "../features/conditions/mandatory-if.ts";
import { conclude } from "../runtime/bean/conclude.ts";
import { isPlainBean, type BeanPlan, type Check } from "../runtime/bean/plan.ts";
import { UNKNOWN_KEYS, unknownIn } from "../runtime/bean/unknown-keys.ts";
import { FailedBean } from "../runtime/bean/view.ts";
import { isLeftOutWhenAbsent } from "../runtime/empty.ts";
import { FAILED, NoValue } from "../runtime/outcome.ts";
import { objectCode, variableOf } from "./object.ts";
import { every, hereCode, isMissingCode, variablesOf, type Site } from "./site.ts";

/** The code for one of a plan's checks. */
interface CheckCode {
  /** It is right only while these hold. */
  readonly conditions: readonly Code[];
  readonly statements: Code;
}

/** A condition sees the members' own values, unless an update is partial or some nested value has a view. */
function seesValues(plan: BeanPlan): Code {
  return js`!${partialCode(plan)} && run.views === undefined`;
}

/** Statements that set `value` to the part of the bean that a condition reads, and an expression that asks it. */
export function conditionCode(
  { reads, holds }: CompiledCondition,
  plan: BeanPlan,
  program: Program,
): [view: Code, test: Code] {
  return [
    objectCode(plan.node.type, (member) => reads.some((read) => read.member === member)),
    js`${program.constant(holds, "expression")}(value, run.settings.locals, run)`,
  ];
}

/** The variables of the members that a condition reads. */
export function variablesRead({ reads }: CompiledCondition, plan: BeanPlan): Code[] {
  return [...new Set(reads.map(({ member }) => member))].map((member) => variableOf(plan.node.type, member));
}

function expressionCode(check: ExpressionCheck, plan: BeanPlan, site: Site, program: Program): CheckCode {
  const passed = variablesRead(check, plan).map(
    (variable) => js`${variable} !== ${program.constant(FAILED, "failed")}`,
  );
  const [view, test] = conditionCode(check, plan, program);
  const statements = js`if (${every(passed)}) {
    ${view}
    if (!${test}) {
      ${program.constant(check, "check")}.report(${site.at}, ${hereCode(plan, site, program)}, run);
      areValues = false;
    }
  }`;
  return { conditions: [seesValues(plan)], statements };
}

function mandatoryIfCode(
  { conditionals }: MandatoryIfCheck,
  plan: BeanPlan,
  here: Code,
  concluded: Code,
  program: Program,
): CheckCode {
  const isMissing = (member: number): Code => isMissingCode(variableOf(plan.node.type, member), program);
  // A missing member that another missing one reads has to be tried out first.
  const areIndependent = conditionals.flatMap(({ member, reads }) =>
    conditionals
      .filter((other) => reads.some((read) => read.member === other.member))
      .map((other) => js`!(${isMissing(member)} && ${isMissing(other.member)})`),
  );
  const statements = conditionals.map((conditional) => {
    const { member, node, bindMandatory, bindOptional } = conditional;
    const variable = variableOf(plan.node.type, member);
    const [view, test] = conditionCode(conditional, plan, program);
    const bind = js`given ? ${program.constant(bindMandatory, "mandatory")} : ${program.constant(bindOptional, "optional")}`;
    const leaveOut = js`if (!given && ${variable}.sent === undefined) ${variable} = undefined;\nelse`;
    return js`if (${isMissing(member)}) {
      ${view}
      given = ${test};
      ${isLeftOutWhenAbsent(node) ? leaveOut : js``} {
        ${variable} = (${bind})(${variable}.sent, ${here}, run);
        if (${variable} instanceof ${program.constant(NoValue, "NoValue")}) ${concluded}
      }
    }`;
  });
  return { conditions: [js`areValues`, seesValues(plan), ...areIndependent], statements: js`${statements}` };
}

function checkCode(check: Check, plan: BeanPlan, site: Site, concluded: Code, program: Program): CheckCode | undefined {
  if (check instanceof ExpressionCheck) return expressionCode(check, plan, site, program);
  if (check instanceof MandatoryIfCheck && check.conditionals.every(({ prepare }) => !prepare))
    return mandatoryIfCode(check, plan, hereCode(plan, site, program), concluded, program);
  if (check !== UNKNOWN_KEYS) return undefined;
  const conditions = [
    js`${program.constant(unknownIn, "unknownIn")}(sent, ${program.constant(plan.level, "level")}).length === 0`,
  ];
  if (plan.lookup?.groupsToCheck)
    conditions.unshift(js`!${program.constant(plan.lookup.appliesTo, "needsLookup")}(run)`);
  return { conditions, statements: js`` };
}

/** Statements that end a bean's code, once its members are bound. */
export function endCode(plan: BeanPlan, site: Site, program: Program): Code {
  const self = program.constant(plan, "plan");
  const values = js`[${joined(variablesOf(plan), js`, `)}]`;
  const here = hereCode(plan, site, program);
  const concluded = site.exit(
    js`${program.constant(conclude, "conclude")}(${self}, ${values}, sent, ${site.at}, ${here}, run)`,
  );
  if (!isPlainBean(plan)) return concluded;
  const checks = plan.checks.flatMap((check) => checkCode(check, plan, site, concluded, program) ?? []);
  if (checks.length < plan.checks.length) return concluded;

  const conditions = new Set(checks.flatMap((check) => check.conditions));
  // A plain value that fails is `FAILED`. Any other member may be pending, or have failed only in part.
  if (plan.members.some(({ node }) => !node.is("scalar") || node.hasHooks)) conditions.add(js`areValues`);
  const failed =
    plan.node.inherited.role === "root"
      ? program.constant(FAILED, "failed")
      : js`new ${program.constant(FailedBean, "FailedBean")}(${self}, ${values}, here, run)`;
  return js`${conditions.size > 0 ? js`if (!(${every([...conditions])})) ${concluded}` : js``}
    ${checks.map(({ statements }) => statements)}
    if (!areValues) ${site.exit(failed)}
    ${objectCode(plan.node.type, () => true)}
    ${site.exit(js`value`)}`;
}

/** Whether a bean may be bound as a partial one. */
export function partialCode({ node }: BeanPlan): Code {
  return node.isPatchIn(false) ? js`true` : js`run.settings.partial`;
}
