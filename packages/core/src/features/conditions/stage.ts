import { IS_COPY } from "../../model/build.ts";
import type { BeanType, Member } from "../../model/definition.ts";
import type { Node } from "../../runtime/node.ts";
import type { Feature } from "../../runtime/walker.ts";
import { checkConditions, conditionsOf, readersIn } from "./dependencies.ts";
import { expressionCheck } from "./expressions.ts";
import { mandatoryIfCheck } from "./mandatory-if.ts";
import { ConditionOrder } from "./when.ts";

/** Whether no bean is around this one. Everything inside a bean inherits a name, so an empty name shows it. */
function isOutermost({ inherited }: Node): boolean {
  return inherited.role !== "member" && inherited.name === "";
}

/** Whether a bean, or one around it, is read as `parent` or `root` by its own conditions or those inside it. */
function isReadByOthers(node: Node<BeanType>): boolean {
  const readsIt = ({ definition }: Member): boolean =>
    readersIn(definition, "parent", true).length > 0 || readersIn(definition, "root", isOutermost(node)).length > 0;
  return conditionsOf(node.type).some(({ outer }) => outer.length > 0) || node.type.members.some(readsIt);
}

/** The feature that runs a bean's Jexl: `when` as it binds, `mandatoryIf` before its other checks, `expressions` after them. */
export const conditions: Feature = {
  isUsedBy: (node) => conditionsOf(node.type).length > 0 || isReadByOthers(node),
  addTo(plan, walker) {
    const { node } = plan;
    const isRead = isReadByOthers(node);
    if (!IS_COPY && isRead)
      checkConditions(node.written.type, isOutermost(node) ? ["parent", "root"] : ["parent"], true);
    if (isRead || node.type.members.some(({ when }) => when)) plan.schedule = new ConditionOrder(plan, isRead, walker);
    const first = mandatoryIfCheck(plan, walker);
    const last = node.type.expressions.map((rule) => expressionCheck(rule, node, walker));
    plan.checks = [...(first ? [first] : []), ...plan.checks, ...last];
  },
};
