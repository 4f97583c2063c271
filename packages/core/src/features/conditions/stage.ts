import type { Feature } from "../../runtime/walker.ts";
import { ExpressionCheck } from "./expressions.ts";
import { mandatoryIfCheck } from "./mandatory-if.ts";

/** The feature that runs a bean's Jexl: `mandatoryIf` before its other checks, and `expressions` after them. */
export const conditions: Feature = {
  isUsedBy: ({ type }) => type.expressions.length > 0 || type.members.some(({ mandatoryIf }) => mandatoryIf),
  addTo(plan, walker) {
    const first = mandatoryIfCheck(plan, walker);
    const last = plan.node.type.expressions.map((rule) => new ExpressionCheck(rule, plan.node, walker));
    plan.checks = [...(first ? [first] : []), ...plan.checks, ...last];
  },
};
