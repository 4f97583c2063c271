/** Generates the code of members that have a `when`, where that reads nothing but plain values of the same bean. */
import { compileCondition, js, type Code, type Program } from "@parambind/expressions/internal";
import { inOrderOfNeed, neededByWhen } from "../features/conditions/dependencies.ts";
import { ConditionOrder } from "../features/conditions/when.ts";
import type { BeanPlan } from "../runtime/bean/plan.ts";
import { FAILED } from "../runtime/outcome.ts";
import { conditionCode, variablesRead } from "./checks.ts";
import { variableOf } from "./object.ts";
import { every } from "./site.ts";

/** Whether a bean's generated code can bind its members. If not, the general binder follows the plan's schedule. */
export function isOrderKnown({ schedule, target, members, node }: BeanPlan): boolean {
  if (schedule === undefined) return true;
  // Such a member is never pending or missing: it has a value, is left out, or is `FAILED`.
  const isPlain = (member: number): boolean => {
    const read = members[member];
    const isShown = !node.inherited.read?.lacks?.(node.written.type, { member, rest: [] });
    return isShown && read !== undefined && read.node.is("scalar") && !read.node.hasHooks && read.boundAs === read.node;
  };
  const isOwn = schedule instanceof ConditionOrder && !schedule.isReadByOthers;
  return isOwn && target === undefined && node.type.members.flatMap(neededByWhen).every(isPlain);
}

/** The statements that bind each member, put in the order of their conditions and each under its own. */
export function underConditions(bindings: readonly Code[], plan: BeanPlan, program: Program): Code[] {
  const { type } = plan.node;
  if (plan.schedule === undefined) return [...bindings];
  return inOrderOfNeed(type.members, neededByWhen).map((position) => {
    const binding = bindings[position] ?? js``;
    const when = type.members[position]?.when;
    if (when === undefined) return binding;
    const variable = variableOf(type, position);
    const failed = program.constant(FAILED, "failed");
    const condition = { ...when, holds: compileCondition(when.expression(), { generate: true }) };
    const [view, test] = conditionCode(condition, plan, program);
    return js`if (${every(variablesRead(condition, plan).map((read) => js`${read} !== ${failed}`))}) {
      ${view}
      if (${test}) {
        ${binding}
      } else ${variable} = undefined;
    } else ${variable} = ${failed};`;
  });
}
