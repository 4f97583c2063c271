/** A bean's Jexl conditions, ready to run, and when one has to be skipped. */
import {
  compileCondition,
  interpretCondition,
  type Clock,
  type Compiled,
  type Expression,
} from "@parambind/expressions/internal";
import { descend } from "../../input/sent.ts";
import { IS_SMALL } from "../../model/build.ts";
import type { Condition, Read } from "../../model/condition.ts";
import { isBean, unwrapped } from "../../model/definition.ts";
import type { Locals } from "../../model/param-options.ts";
import type { BeanPlan, BoundBean } from "../../runtime/bean/plan.ts";
import { anyHasFailed } from "../../runtime/bean/view.ts";
import type { Node } from "../../runtime/node.ts";
import { remainsOf } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import type { Walker } from "../../runtime/walker.ts";

/** A compiled Jexl condition. */
export type Test = (bean: unknown, locals: Locals, clock: Clock) => boolean;

/** A compiled condition, with what it reads. */
export interface CompiledCondition extends Pick<Condition, "paths" | "reads"> {
  readonly holds: Test;
}

/** Compiles an expression in the way that the walker works. The small build has no walker that generates. */
export function testOf(expression: Expression, walker: Walker): Compiled<boolean> {
  return IS_SMALL ? interpretCondition(expression) : compileCondition(expression, { generate: walker.generates });
}

/** Compiles a condition. */
export function compiled({ expression, paths, reads }: Condition, walker: Walker): CompiledCondition {
  return { holds: testOf(expression(), walker), paths, reads };
}

/** Whether `partial` applies to a param in a call. */
export function isPartial(node: Node, run: Run): boolean {
  return node.isPartialIn(run.settings.partial);
}

/** Whether a bean is written into a stored object that could not be loaded. */
export function lacksStored({ node }: BeanPlan, here: Place): boolean {
  return (node.inherited.update || here.original !== undefined) && here.lacksOriginal();
}

/** Whether a condition cannot be answered: an attribute that it reads has failed, or the stored object is not there. */
export function isBlocked({ reads }: Pick<Condition, "reads">, { plan, values, here }: BoundBean): boolean {
  return anyHasFailed(reads, values) || lacksStored(plan, here);
}

/** Whether a stored object has the values that a partial update did not send. */
export function isStored({ plan, here }: BoundBean): boolean {
  return plan.target?.isStored(here) === true;
}

/** Whether a partial update sent none of the attributes that a condition reads. */
export function isUnsent(
  { paths, reads }: Pick<Condition, "paths" | "reads">,
  { plan: { node, target }, values, here, run }: BoundBean,
): boolean {
  if (!node.isPatchIn(run.settings.partial) || paths.length === 0) return false;
  // One step into a member is enough: deeper steps may be a getter's or a string's.
  const wasSent = ({ member, rest }: Read): boolean => {
    const value = remainsOf(values[member]);
    const definition = node.type.members[member]?.definition;
    const isPatch = definition !== undefined && isBean(unwrapped(definition)) && value !== null;
    return (isPatch ? descend(value, rest.slice(0, 1)) : value) !== undefined;
  };
  // With no bound values in it, the view of such a bean holds only its kept keys.
  const kept = node.written.type.unknown === "keep" && target?.viewOf({}, here, run, undefined);
  return !reads.some(wasSent) && !(kept && paths.some(([step = ""]) => Object.hasOwn(kept, step)));
}
