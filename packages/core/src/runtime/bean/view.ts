/** A bean as its own checks, and those around it, see it. */
import { readsOf } from "../../model/attributes.ts";
import type { Read } from "../../model/condition.ts";
import type { Named } from "../../model/values.ts";
import { Failed, remainsOf } from "../outcome.ts";
import type { Place } from "../place.ts";
import type { Run } from "../run.ts";
import type { BeanPlan } from "./plan.ts";

/** The bound values as checks see them, transient ones too. */
export function boundOf(plan: BeanPlan, values: readonly unknown[], run: Run): Named {
  return plan.assembleView(run.views ? values.map((outcome) => run.withViews(remainsOf(outcome))) : values);
}

/** The same laid over the object that they will be written to, if there is one. */
export function viewOf(plan: BeanPlan, values: readonly unknown[], here: Place, run: Run, instance?: object): Named {
  const bound = boundOf(plan, values, run);
  return plan.target ? plan.target.viewOf(bound, here, run, instance) : bound;
}

/** Whether any of the attributes that are read has failed. */
export function anyHasFailed(reads: readonly Read[], values: readonly unknown[]): boolean {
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
    return steps.length === 0 || anyHasFailed(readsOf(this.plan.node.type.attributes, steps), this.values);
  }
}
