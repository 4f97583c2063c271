/** The interpreter's short way through a straight bean: it reads every member in one pass, then binds each. */
import { Branch } from "../../input/branch.ts";
import { isFilled, isRecord, ownOf } from "../../input/sent.ts";
import type { Binder } from "../outcome.ts";
import { isSkippable } from "../empty.ts";
import { conclude } from "./conclude.ts";
import type { BeanPlan } from "./plan.ts";
import type { Reading } from "../../compile/reading.ts";

/** Puts what was sent for each member at its position. It gives up on all but slots and objects within `levels`. */
function read({ level, steps }: Reading, sent: unknown, values: unknown[], levels: number): boolean {
  if (typeof sent !== "object" || sent === null || levels <= 0) return false;
  const isSlotted = sent instanceof Branch;
  if (isSlotted ? sent.shape !== level || sent.whole !== undefined : !isRecord(sent)) return false;
  for (const { name, slot, member, inner } of steps) {
    const own = isSlotted ? sent.slots[slot] : ownOf(sent, name);
    if (inner === undefined) values[member] = own;
    else if (own !== undefined && !read(inner, own, values, levels - 1)) return false;
  }
  return true;
}

/** `general` binds whatever this does not: nothing here decides what unusual input means. */
export function straightBinder(plan: BeanPlan, general: Binder): Binder {
  const { node, members, reading, readsSources } = plan;
  const mayBeUntouched = isSkippable(node);
  const nothing: unknown[] = members.map(() => undefined);
  return (sent, at, run) => {
    if (readsSources && run.request !== undefined) return general(sent, at, run);
    const here = at.enter(node);
    const values = nothing.slice();
    const isUsual = read(reading, sent, values, run.settings.limits.depth - here.depth);
    if (!isUsual || (mayBeUntouched && !values.some(isFilled))) return general(sent, at, run);
    for (const { node: member, bind } of members) {
      values[member.order] = bind(member.isInline ? sent : values[member.order], here, run);
    }
    return conclude(plan, values, sent, at, here, run);
  };
}
