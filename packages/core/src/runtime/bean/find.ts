/** Finds what was sent for a bean's members. */
import { Branch } from "../../input/branch.ts";
import { childOf, descend, isGroup, without } from "../../input/sent.ts";
import { fieldError } from "../../messages/field-error.ts";
import type { Failure } from "../../model/failure.ts";
import { indexOf } from "../../model/key-path.ts";
import { isBlank } from "../../model/values.ts";
import type { Node } from "../node.ts";
import { FAILED, type Failed } from "../outcome.ts";
import type { Place } from "../place.ts";
import type { Run } from "../run.ts";
import type { Level } from "../shapes.ts";
import type { BeanPlan, MemberPlan } from "./plan.ts";

/** Text that stands where dotted names go on, as `address=x` does for `address.city`. */
export class NotAGroup {
  constructor(
    private readonly steps: readonly string[],
    private readonly failure: Failure,
  ) {}

  /** It is one error, however many members have met it. */
  report(member: Node, here: Place, run: Run): Failed {
    const error = fieldError(here.path(this.steps), this.failure, {}, run.settings, run.origin?.sourceAt(member, here));
    const isReported = run.errors?.errors.some(({ field }) => field === error.field);
    return isReported ? FAILED : run.report(here, member.order, () => error);
  }
}

/** Follows a dotted name on from what was sent under its first step. */
function follow(first: unknown, steps: readonly string[], plan: BeanPlan, here: Place, run: Run): unknown {
  let sent = first;
  for (let depth = 1; depth < steps.length; depth++) {
    const step = steps[depth] ?? "";
    if (plan.node.isTyped && sent !== undefined && !isGroup(sent))
      return new NotAGroup(steps.slice(0, depth), plan.node.type.malformed);
    // A null object has only null in it, which each param then takes or refuses.
    if (sent == null) return sent;
    if (isBlank(sent)) return undefined;
    run.checkDepth(here.depth + depth);
    if (!isGroup(sent) && !(Array.isArray(sent) && indexOf(step) >= 0))
      return new NotAGroup(steps.slice(0, depth), plan.node.type.malformed);
    sent = childOf(sent, step);
  }
  return sent;
}

/** Of `a=1&a.b=2`, the param `a` is given only the 1 where `a.b` is a param too. */
function findOverlapping(group: unknown, steps: readonly string[], level: Level): unknown {
  const longer = steps.reduce<Level | undefined>((outer, step) => outer?.declared.get(step)?.group, level);
  return longer ? without(descend(group, steps), (step) => longer.declared.has(step)) : descend(group, steps);
}

/** The group's slots, if they are the bean's own and hold all that was sent. */
function slotsOf(group: unknown, { level }: BeanPlan): readonly unknown[] | undefined {
  return group instanceof Branch && group.shape === level && group.whole === undefined ? group.slots : undefined;
}

/** What a group holds for a member. An inline bean is given the group itself. */
export function findMember(group: unknown, member: MemberPlan, plan: BeanPlan, here: Place, run: Run): unknown {
  const { steps } = member;
  if (member.node.isInline) return group;
  if (member.overlaps) return findOverlapping(group, steps, plan.level);
  const slots = slotsOf(group, plan);
  const first = slots ? slots[member.slot] : childOf(group, steps[0] ?? "");
  return steps.length === 1 ? first : follow(first, steps, plan, here, run);
}

/** What a group holds for each member. */
export function findMembers(group: unknown, plan: BeanPlan, here: Place, run: Run): unknown[] {
  const { members } = plan;
  const slots = slotsOf(group, plan);
  const found = new Array<unknown>(members.length);
  for (let position = 0; position < members.length; position++) {
    const member = members[position] as MemberPlan; // The loop stays within the array.
    const { onlyStep } = member;
    if (onlyStep === undefined) found[position] = findMember(group, member, plan, here, run);
    else found[position] = slots ? slots[member.slot] : childOf(group, onlyStep);
  }
  return found;
}
