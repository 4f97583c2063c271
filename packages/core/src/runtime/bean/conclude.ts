/** Takes a bean from its members' outcomes to its own: the plan's checks, then its validator and its transform. */
import { IS_COPY } from "../../model/build.ts";
import type { Named } from "../../model/values.ts";
import { runTransform, runValidators } from "../hooks.ts";
import { after, afterAll, areValues, FAILED, isFailed, type Failed } from "../outcome.ts";
import { UNAVAILABLE, type Place } from "../place.ts";
import type { Run } from "../run.ts";
import { UserCode } from "../user-code.ts";
import { isPlainBean, ORDER, type BeanPlan, type BoundBean } from "./plan.ts";
import { FailedBean, viewOf } from "./view.ts";

class Conclusion implements BoundBean {
  declare readonly plan: BeanPlan;
  declare readonly values: unknown[];
  declare readonly sent: unknown;
  declare readonly at: Place;
  declare readonly here: Place;
  declare readonly run: Run;
  declare hasFailedMember: boolean;
  declare hasFailedCheck: boolean;
  declare instance: object | undefined;
  declare private seen: Named | undefined;

  constructor(plan: BeanPlan, values: unknown[], hasFailed: boolean, sent: unknown, at: Place, here: Place, run: Run) {
    this.plan = plan;
    this.values = values;
    this.sent = sent;
    this.at = at;
    this.here = here;
    this.run = run;
    this.hasFailedMember = hasFailed;
    this.hasFailedCheck = false;
    this.instance = undefined;
    this.seen = undefined;
  }

  view(): Named {
    return (this.seen ??= viewOf(this.plan, this.values, this.here, this.run, this.instance));
  }

  checked(): Named {
    // An instance has its attributes like any other object.
    return this.instance && !this.plan.hasTransient && !this.run.views ? (this.instance as Named) : this.view();
  }

  userCode(): UserCode {
    return new UserCode(this.plan.node, this.at, this.run, this.here, ORDER.validator);
  }

  /** Runs the plan's checks from the one at `first`, and gives the bean's outcome. */
  checkFrom(first: number): unknown {
    const { checks } = this.plan;
    for (let position = first; position < checks.length; position++) {
      const outcome = checks[position]?.run(this);
      if (outcome !== undefined) return this.checkAfter(outcome, position);
    }
    return this.end();
  }

  private checkAfter(outcome: unknown, position: number): unknown {
    return after(outcome, (known) => known ?? this.checkFrom(position + 1));
  }

  private end(): unknown {
    if (this.here.original === UNAVAILABLE) return FAILED;
    if (this.hasFailedMember) return this.failed();
    if (!IS_COPY && this.plan.node.hasHooks) return this.runHooks();
    return this.hasFailedCheck ? this.failed() : this.value();
  }

  private runHooks(): unknown {
    const { node } = this.plan;
    const code = this.userCode();
    return after(runValidators(node, this.checked(), code, this.run), (verdict) =>
      this.hasFailedCheck || isFailed(verdict) ? this.failed() : runTransform(node, this.value(), code, this.run),
    );
  }

  private failed(): Failed {
    return new FailedBean(this.plan, this.values, this.here, this.run);
  }

  private value(): object {
    const { plan } = this;
    if (plan.target) return plan.target.valueOf(this);
    const value = plan.assemble(this.values);
    // The checks of the beans around it see its transient params.
    if (plan.hasTransient && plan.node.inherited.role !== "root") this.run.show(value, { view: this.view() });
    return value;
  }
}

function concludeUnusual(plan: BeanPlan, values: unknown[], sent: unknown, at: Place, here: Place, run: Run): unknown {
  return afterAll(values, (known) =>
    new Conclusion(plan, known, known.some(isFailed), sent, at, here, run).checkFrom(0),
  );
}

/** A bean's outcome, from those of its members. */
export function conclude(plan: BeanPlan, values: unknown[], sent: unknown, at: Place, here: Place, run: Run): unknown {
  if (!areValues(values)) return concludeUnusual(plan, values, sent, at, here, run);
  if (plan.checks.length === 0 && isPlainBean(plan)) return plan.assemble(values);
  return new Conclusion(plan, values, false, sent, at, here, run).checkFrom(0);
}
