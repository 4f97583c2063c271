/** Finds what was sent for a bean's members, and what was sent for none. */
import { Branch } from "../../input/branch.ts";
import { indexOf, shortened } from "../../model/key-path.ts";
import { childOf, descend, entriesOf, isBlank, isGroup, without } from "../../input/sent.ts";
import { failure, invalidFormat, type Failure } from "../../model/failure.ts";
import { fieldError } from "../../messages/field-error.ts";
import { levelOf, sourceOf } from "../../model/definition.ts";
import type { Source } from "../../model/param-options.ts";
import { FAILED } from "../outcome.ts";
import type { Place } from "../place.ts";
import type { Run } from "../run.ts";
import type { Level } from "../shapes.ts";
import { NOTHING } from "../empty.ts";
import { isCalledFor } from "../../features/requests/sources.ts";
import type { BeanPlan, MemberPlan } from "./plan.ts";

export const NOT_A_GROUP: Failure = invalidFormat("bean");
const UNKNOWN = failure("param.unknown");

/** Reports text that stands where dotted names go on, as `address` does for `address.city`. It is one error for them all. */
function failGroup({ node }: MemberPlan, steps: readonly string[], here: Place, run: Run): unknown {
  const error = fieldError(here.path(steps), NOT_A_GROUP, {}, run.settings, run.request?.sourceAt(node, here));
  if (!run.errors?.errors.some(({ field }) => field === error.field)) return run.report(here, node.order, () => error);
  run.snags++;
  return FAILED;
}

function findIn(group: unknown, member: MemberPlan, level: Level, here: Place, run: Run): unknown {
  const { steps } = member;
  if (member.overlaps) {
    const longer = steps.reduce<Level | undefined>((outer, step) => outer?.declared.get(step)?.group, level);
    return longer ? without(descend(group, steps), (step) => longer.declared.has(step)) : descend(group, steps);
  }
  const isSlotted = group instanceof Branch && group.shape === level && group.whole === undefined;
  let sent = isSlotted ? group.slots[member.slot] : childOf(group, steps[0] ?? "");
  for (let depth = 1; depth < steps.length; depth++) {
    const step = steps[depth] ?? "";
    // A null object has only null in it, which each param then takes or refuses.
    if (sent == null) return sent;
    if (isBlank(sent)) return undefined;
    run.checkDepth(here.depth + depth);
    if (!isGroup(sent) && !(Array.isArray(sent) && indexOf(step) >= 0))
      return failGroup(member, steps.slice(0, depth), here, run);
    sent = childOf(sent, step);
  }
  return sent;
}

/** What was sent for a member, or `FAILED` if the way to it is malformed. */
export function sentFor(member: MemberPlan, { level }: BeanPlan, sent: unknown, here: Place, run: Run): unknown {
  const { node } = member;
  if (node.isInline) return sent;
  const { request } = run;
  if (request === undefined) return findIn(sent, member, level, here, run);
  const find = (group: unknown): unknown => findIn(group, member, level, here, run);
  const own = node.position.top || node.source !== undefined ? request.take(node, here, find) : find(sent);
  return own === undefined && member.isHollow && isCalledFor(node, here, request) ? NOTHING : own;
}

/** What a bean at a request's top level does with the body. */
export function useOfBody({ node }: BeanPlan): "whole" | "names" | "none" {
  const sources = levelOf(node.definition).flatMap((member) => sourceOf(member) ?? node.source ?? "body");
  if (node.source === "wholeBody") return "names";
  if (sources.includes("wholeBody")) return "whole";
  return sources.includes("body") ? "names" : "none";
}

/** The steps of each key in a group that no param declares. */
export function unknownIn(group: unknown, level: Level): string[][] {
  if (!isGroup(group)) return [];
  return entriesOf(group).flatMap(([step, sent]) => {
    const declared = level.declared.get(step);
    if (declared === undefined) return [[shortened(step)]];
    const inner = declared.params.length === 0 ? declared.group : undefined;
    return inner ? unknownIn(sent, inner).map((steps) => [step, ...steps]) : [];
  });
}

/** Reports each undeclared key, as the `order`th thing in the bean. */
export function rejectUnknown(plan: BeanPlan, sent: unknown, here: Place, order: number, run: Run): void {
  const { request, settings } = run;
  const reject = (group: unknown, source: Source | undefined): void => {
    for (const steps of unknownIn(group, plan.level)) {
      run.report(here, order, () => fieldError(here.path(steps), UNKNOWN, {}, settings, source));
    }
  };
  if (!request || !plan.node.position.top || plan.node.position.role === "member")
    return reject(sent, request?.sourceAt(undefined, here));
  reject(request.part("query"), "query");
  if (useOfBody(plan) !== "whole") reject(request.part("body"), "body");
}
