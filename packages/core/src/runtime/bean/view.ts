/** A bean as its checks see it, and when a check is skipped. */
import { descend, type Named } from "../../input/sent.ts";
import { readsOf } from "../../model/attributes.ts";
import { isBean, unwrapped, type Read } from "../../model/definition.ts";
import { receiverOf } from "../../features/entities/nesting.ts";
import { overlay } from "../../features/entities/overlay.ts";
import { isUnloaded, storedAt } from "../../features/entities/stored.ts";
import { Failed, remainsOf } from "../outcome.ts";
import type { Place } from "../place.ts";
import type { Run } from "../run.ts";
import type { BeanPlan, Guard } from "./plan.ts";

function hasFailed(reads: readonly Read[], values: readonly unknown[]): boolean {
  for (const { member, rest } of reads) {
    const outcome = values[member];
    if (outcome instanceof Failed && outcome.includes(rest)) return true;
  }
  return false;
}

/** A bean that failed. The checks around it can still read those of its attributes that passed. */
export class FailedBean extends Failed {
  constructor(
    private readonly plan: BeanPlan,
    private readonly values: readonly unknown[],
    here: Place,
    run: Run,
  ) {
    super(() => viewOf(plan, values, here, run));
  }

  override includes(steps: readonly string[]): boolean {
    return steps.length === 0 || hasFailed(readsOf(this.plan.node.form.attributes, steps), this.values);
  }
}

/** The bound values, transient ones too, laid over the object that they will be written to: `instance`, if it is made already. */
export function viewOf(plan: BeanPlan, values: readonly unknown[], here: Place, run: Run, instance?: object): Named {
  const { node, nesting } = plan;
  const { drafts } = run;
  const bound = plan.assembleView(drafts ? values.map((outcome) => drafts.withViews(remainsOf(outcome))) : values);
  const { type } = node.form;
  const base =
    here.entity ?? instance ?? (node.isMerged() ? receiverOf(nesting, storedAt(here), bound) : type && new type());
  return base ? overlay(base, bound, nesting) : bound;
}

/** A condition waits for the attributes that it reads to pass, and for the factory's object. */
export function isBlocked({ reads }: Guard, { node }: BeanPlan, values: readonly unknown[], here: Place): boolean {
  return hasFailed(reads, values) || ((node.position.update || here.entity !== undefined) && isUnloaded(here));
}

/** Whether a partial update sent none of the attributes that a condition reads. */
export function isUnsent({ paths, reads }: Guard, { node }: BeanPlan, values: readonly unknown[], run: Run): boolean {
  if (!run.settings.partial || !node.position.partial || paths.length === 0) return false;
  // One step into a member is enough: deeper steps may be a getter's or a string's.
  const wasSent = ({ member, rest }: Read): boolean => {
    const value = remainsOf(values[member]);
    const definition = node.form.members[member]?.definition;
    const isPatch = definition !== undefined && isBean(unwrapped(definition)) && value !== null;
    return (isPatch ? descend(value, rest.slice(0, 1)) : value) !== undefined;
  };
  return !reads.some(wasSent);
}

/** Whether an expression is not run. One that reads no param, such as `!bean.locked`, guards every update of a stored object. */
export function isSkipped(guard: Guard, plan: BeanPlan, values: readonly unknown[], here: Place, run: Run): boolean {
  if (isBlocked(guard, plan, values, here)) return true;
  return isUnsent(guard, plan, values, run) && (guard.reads.length > 0 || storedAt(here) === undefined);
}
