/** What follows a bean's params: unknown keys, expressions, its validator, and the value. */
import type { Named } from "../../input/sent.ts";
import type { Inspector } from "../../schema/definition.ts";
import { Caller, errorOnField } from "../caller.ts";
import { Drafts } from "../entity/drafts.ts";
import { assign, populate } from "../entity/populate.ts";
import { UNLOADED } from "../entity/stored.ts";
import { runTransform, runValidators } from "../hooks.ts";
import { after, afterAll, Failed, FAILED, isFailed, isPending, remainsOf } from "../outcome.ts";
import type { Place } from "../place.ts";
import type { Run } from "../run.ts";
import type { BeanPlan, CheckPlan } from "./plan.ts";
import { rejectUnknown } from "./read.ts";
import { FailedBean, isSkipped, viewOf } from "./view.ts";

// Within a bean, errors come in this order after those of its params.
const UNKNOWN_KEYS = 1e9;
const EXPRESSIONS = UNKNOWN_KEYS + 1;
const VALIDATOR = UNKNOWN_KEYS + 2;

/** Reports an expression that does not hold. */
export function failCheck({ check }: CheckPlan, { node }: BeanPlan, at: Place, here: Place, run: Run): void {
  const { field, failure } = check;
  run.report(here, EXPRESSIONS, () =>
    field ? errorOnField(field, here, failure, run) : run.errorOf(node, at, failure),
  );
}

/** One bean on its way from its members' outcomes to its own. */
class Conclusion {
  private view: Named | undefined;
  /** The populated object of a bean with a `type`. */
  private instance: object | undefined;

  constructor(
    private readonly plan: BeanPlan,
    private readonly values: unknown[],
    private readonly at: Place,
    private readonly here: Place,
    private readonly run: Run,
  ) {}

  reach(sent: unknown): unknown {
    const { plan, values, here } = this;
    const { type, factory, inspect } = plan.node.form;
    if (type && !factory && !plan.node.isMerged() && !values.some(isFailed)) {
      try {
        this.instance = populate(new type(), plan.assemble(values), plan.nesting, assign);
      } catch (error) {
        return this.caller().caught(error);
      }
    }
    if (inspect === undefined || here.entity === UNLOADED) return this.check(sent);
    return after(this.inspect(inspect), (outcome) => (isFailed(outcome) ? outcome : this.check(sent)));
  }

  private inspect(inspect: Inspector): unknown {
    const { plan, values, here, run } = this;
    const caller = this.caller();
    const bound = [...values];
    const inspection = {
      bean: this.checked(),
      context: caller.context(),
      isRefused: (member: number) => bound[member] instanceof Failed && remainsOf(bound[member]) === undefined,
      isLeftOut: (member: number) =>
        bound[member] === undefined && run.settings.partial && plan.members[member]?.node.partial === true,
      report(member: number, failure: Parameters<Run["fail"]>[2]) {
        const node = plan.members[member]?.node;
        if (node) run.fail(node, here, failure);
        values[member] = new Failed(() => remainsOf(bound[member]));
      },
    };
    return caller.attempt(
      "constraint",
      () => inspect(inspection),
      () => undefined,
    );
  }

  private check(sent: unknown): unknown {
    const { plan, values, at, here, run } = this;
    const { node } = plan;
    const snags = run.snags;
    if (plan.rejectsUnknown) rejectUnknown(plan, sent, here, UNKNOWN_KEYS, run);
    for (const check of plan.checks) {
      if (isSkipped(check, plan, values, here, run)) continue;
      if (!check.holds(this.seen(), run.settings.locals, run)) failCheck(check, plan, at, here, run);
    }
    if (here.entity === UNLOADED) return FAILED;
    if (values.some(isFailed)) return this.failed();
    const passed = run.snags === snags;
    if (!node.hasHooks) return passed ? this.value() : this.failed();

    const caller = this.caller();
    return after(runValidators(node, this.checked(), caller, run), (verdict) =>
      passed && !isFailed(verdict) ? runTransform(node, this.value(), caller, run) : this.failed(),
    );
  }

  private caller(): Caller {
    return new Caller(this.plan.node, this.at, this.run, this.here, VALIDATOR);
  }

  private seen(): Named {
    return (this.view ??= viewOf(this.plan, this.values, this.here, this.run, this.instance));
  }

  /** What the application's code is given: the instance itself, where a view would show nothing more. */
  private checked(): Named {
    // An instance has its attributes like any other object.
    return this.instance && !this.plan.hasTransient && !this.run.drafts ? (this.instance as Named) : this.seen();
  }

  private failed(): Failed {
    return new FailedBean(this.plan, this.values, this.here, this.run);
  }

  private value(): object {
    const { plan, values, run, instance } = this;
    const { entity } = this.here;
    const isNested = plan.node.position.role !== "root";
    const bound = instance ? undefined : plan.assemble(values);
    const value = entity ?? instance ?? bound ?? {};
    if (entity && bound) (run.drafts ??= new Drafts()).hold({ entity, bound, nesting: plan.nesting });
    if (isNested && (entity || plan.hasTransient || (instance && run.drafts))) {
      // The bean around a merged one lays it over the stored object itself.
      const view = plan.node.isMerged()
        ? plan.assembleView(values.map((inner) => run.drafts?.withViews(inner) ?? inner))
        : this.seen();
      (run.drafts ??= new Drafts()).show(value, view);
    }
    return value;
  }
}

/** A bean's outcome, from those of its members. */
export function conclude(plan: BeanPlan, values: unknown[], sent: unknown, at: Place, here: Place, run: Run): unknown {
  if (values.some(isPending)) return afterAll(values, (known) => conclude(plan, known, sent, at, here, run));
  return new Conclusion(plan, values, at, here, run).reach(sent);
}
