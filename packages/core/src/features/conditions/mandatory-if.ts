/** Binds the members whose `mandatoryIf` has to wait for the others. */
import { isUntouched, itemsOf } from "../../input/sent.ts";
import { storedAt } from "../entities/stored.ts";
import { unpacked } from "../../types/json/bind.ts";
import { singleOf } from "../../runtime/scalar.ts";
import type { Node } from "../../runtime/node.ts";
import { afterAll, isFailed, isPending } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import type { BeanPlan, Guard, MemberPlan } from "../../runtime/bean/plan.ts";
import { isBlocked, isUnsent, viewOf } from "../../runtime/bean/view.ts";

/** Members that wait, with what was sent for each. */
export type Waiting = Map<MemberPlan, unknown>;

/** Whether a list would have no item left once its text is split, and its gaps and blanks are dropped. */
function isEmptied(sent: unknown, separator: string, depth: number): boolean {
  const items = itemsOf(sent)?.items ?? [];
  const isEmpty = (item: unknown): boolean =>
    item === undefined || isUntouched(typeof item === "string" ? item.replaceAll(separator, "") : item, depth);
  return items.length > 0 && items.every(isEmpty);
}

/** Whether `mandatory` could make a difference to what was sent. */
export function mayBeMissing(node: Node, sent: unknown, run: Run): boolean {
  const { depth } = run.settings.limits;
  if (sent == null || isUntouched(sent, depth)) return true;
  const actual = node.actual();
  const { form } = actual;
  if (form.kind === "list") return isEmptied(sent, form.separator ?? "", depth);
  if (form.kind === "json") return unpacked(actual, sent) === null;
  if (form.kind !== "scalar") return false;
  const single = singleOf(sent, form.lastWins);
  return single == null || (form.unset !== undefined && form.convert(single) === form.unset);
}

/** A condition that reads a waiting member sees what that would be if it were optional, so each such one is tried out. */
function tryOut(waiting: Waiting, values: unknown[], here: Place, run: Run): Map<MemberPlan, Run> {
  const reads = [...waiting.keys()].flatMap(({ conditional }) => conditional?.reads ?? []);
  const trials = new Map<MemberPlan, Run>();
  for (const [member, sent] of waiting) {
    const { order } = member.node;
    if (!reads.some((read) => read.member === order)) continue;
    const trial = run.trial();
    trials.set(member, trial);
    values[order] = member.bind(sent, here, trial);
    if (isPending(values[order])) run.snags++;
  }
  return trials;
}

/** Goes on with the outcomes of all members, once each waiting one has been bound as mandatory or not. */
export function bindWaiting(
  plan: BeanPlan,
  waiting: Waiting,
  values: unknown[],
  here: Place,
  run: Run,
  next: (values: unknown[]) => unknown,
): unknown {
  const trials = tryOut(waiting, values, here, run);
  return afterAll(values, (seen) => {
    const view = viewOf(plan, seen, here, run);
    // A stored object has what a partial update did not send.
    const isKnown = (guard: Guard): boolean => storedAt(here) !== undefined || !isUnsent(guard, plan, seen, run);
    const applies = (guard: Guard): boolean =>
      !isBlocked(guard, plan, seen, here) && isKnown(guard) && guard.holds(view, run.settings.locals, run);
    const outcomes = [...seen];
    for (const [member, sent] of waiting) {
      const { node, bind, conditional } = member;
      const trial = trials.get(member);
      if (conditional && applies(conditional)) outcomes[node.order] = conditional.bind(sent, here, run);
      else if (trial && !isFailed(seen[node.order])) run.adopt(trial);
      else outcomes[node.order] = bind(sent, here, run);
    }
    return next(outcomes);
  });
}
