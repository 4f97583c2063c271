import { isInValue } from "../../model/attributes.ts";
import type { BeanType } from "../../model/definition.ts";
import type { Binder } from "../binder.ts";
import type { Node } from "../node.ts";
import { levelFor, rejectsUnknown, type Level } from "../shapes.ts";
import type { Feature, Walker } from "../walker.ts";
import { NotAGroup } from "./find.ts";
import type { BeanPlan, MemberPlan } from "./plan.ts";
import { UNKNOWN_KEYS } from "./unknown-keys.ts";

function overlaps(level: Level | undefined, [step = "", ...rest]: readonly string[]): boolean {
  const declared = level?.declared.get(step);
  if (declared === undefined) return false;
  return (
    (declared.group !== undefined && declared.params.length > 0) || (rest.length > 0 && overlaps(declared.group, rest))
  );
}

/** The binder of a bean's member. One with a dotted name also reports text that stands in its way. */
export function memberBinder(node: Node, walker: Walker): Binder {
  const bind = walker.binderOf(node);
  if (node.steps.length <= 1) return bind;
  return (sent, here, run) => (sent instanceof NotAGroup ? sent.report(node, here, run) : bind(sent, here, run));
}

/** The plan of a bean, with a stage for each feature that it uses. */
export function makePlan(node: Node<BeanType>, features: readonly Feature[], walker: Walker): BeanPlan {
  const { type, definition, inherited } = node;
  const level = levelFor(definition);
  const members = node.members().map((member): MemberPlan => {
    const { steps } = member.inherited;
    const slot = level.slotOf(steps[0] ?? "");
    const bind = memberBinder(member, walker);
    const isShared = overlaps(level, steps);
    const onlyStep = steps.length === 1 && !isShared && !member.isInline ? steps[0] : undefined;
    return { node: member, steps, slot, overlaps: isShared, onlyStep, bindDeclared: bind, boundAs: member, bind };
  });
  const hasTransient = !members.every((_, member) => isInValue(type, member));
  // A built object may have any other attributes, even where an inline bean of this one rejects unknown keys.
  const rejects = !node.isInline && !inherited.read?.isBuilt && rejectsUnknown(definition, inherited.unknown);
  const assemble = walker.assemblerOf(type, (member) => isInValue(type, member));
  const plan: BeanPlan = {
    node,
    level,
    members,
    rejectsUnknown: rejects,
    hasTransient,
    assemble,
    assembleView: hasTransient ? walker.assemblerOf(type, () => true) : assemble,
    checks: rejects ? [UNKNOWN_KEYS] : [],
    target: undefined,
    lookup: undefined,
    schedule: undefined,
  };
  for (const feature of features) if (feature.isUsedBy(node)) feature.addTo(plan, walker);
  return plan;
}
