/** What follows a bean's params: unknown keys, expressions, its validator, and the value. */
import type { Named } from "../../input/sent.ts";
import { fieldError } from "../../messages/field-error.ts";
import type { Inspect, Inspection, Objection } from "../../model/definition.ts";
import { Caller, errorOnField } from "../user-code.ts";
import { Drafts } from "../../features/entities/drafts.ts";
import { assign, populate } from "../../features/entities/populate.ts";
import { isUnloaded, UNLOADED } from "../../features/entities/stored.ts";
import { runTransform, runValidators } from "../hooks.ts";
import { after, afterAll, Failed, FAILED, isFailed, isPending } from "../outcome.ts";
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
class Conclusion implements Inspection {
  declare readonly sent: unknown;
  declare readonly values: unknown[];
  declare private readonly plan: BeanPlan;
  declare private readonly at: Place;
  declare private readonly here: Place;
  declare private readonly run: Run;
  declare private view: Named | undefined;
  /** The populated object of a bean with a `type`. */
  declare private instance: object | undefined;
  declare private erased: string[] | undefined;
  /** A member has failed, or the inspection has. */
  declare private isSpoilt: boolean;

  constructor(plan: BeanPlan, values: unknown[], isSpoilt: boolean, sent: unknown, at: Place, here: Place, run: Run) {
    this.sent = sent;
    this.values = values;
    this.plan = plan;
    this.at = at;
    this.here = here;
    this.run = run;
    this.view = undefined;
    this.instance = undefined;
    this.erased = undefined;
    this.isSpoilt = isSpoilt;
  }

  get isUpdate(): boolean {
    const { node } = this.plan;
    return node.form.factory !== undefined || node.isMerged();
  }

  get isPartial(): boolean {
    return this.run.settings.partial && this.plan.members.some(({ node }) => node.partial);
  }

  get rejectsUnknown(): boolean {
    return this.plan.rejectsUnknown;
  }

  hasFailed(member: number): boolean {
    return this.isSpoilt && isFailed(this.values[member]);
  }

  isRefused(member: number): boolean {
    const outcome = this.values[member];
    return this.isSpoilt && outcome instanceof Failed && outcome.remains === undefined;
  }

  checkDepth(steps: number): void {
    this.run.checkDepth(this.here.depth + steps);
  }

  erase(attribute: string): void {
    (this.erased ??= []).push(attribute);
  }

  reach(): unknown {
    if (this.plan.isItsOwnView) return this.check();
    const { plan, values, isUpdate } = this;
    const { type } = plan.node.form;
    // Without the factory's object, whatever was not sent would look missing.
    const inspect = isUpdate && isUnloaded(this.here) ? undefined : plan.inspect;
    let found: ReturnType<Inspect["check"]>;
    try {
      inspect?.prepare(this);
      if (type && !isUpdate && !this.isSpoilt) {
        const blank = new type();
        this.instance = this.withoutErased(
          inspect?.fill?.(blank, values) ?? populate(blank, plan.assemble(values), plan.nesting, assign),
        );
      }
      found = inspect?.check(this.checked(), this);
    } catch (error) {
      return this.caller().caught(error);
    }
    return found === undefined ? this.check() : this.checkAfter(found);
  }

  private withoutErased<Target extends object>(target: Target): Target {
    if (this.erased) for (const attribute of this.erased) assign(target, attribute, undefined);
    return target;
  }

  private checkAfter(found: Objection[] | Promise<Objection[]>): unknown {
    return this.caller().attempt(
      "constraint",
      () => found,
      (objections) => {
        let order = 0;
        // The caller hands on what it was given, once that is known.
        for (const objection of objections as Objection[]) this.report(objection, (order = objection.member ?? order));
        return this.check();
      },
    );
  }

  private report({ member, path, failure }: Objection, order: number): void {
    const { plan, values, here, run } = this;
    const node = member === undefined ? undefined : plan.members[member]?.node;
    run.report(here, order, () =>
      fieldError(here.path(path), failure, {}, run.settings, run.request?.sourceAt(node, here)),
    );
    this.isSpoilt = true;
    if (member === undefined) return;
    const outcome = values[member];
    values[member] = new Failed(outcome instanceof Failed ? outcome.remains : () => outcome);
  }

  private check(): unknown {
    const { plan, values, sent, at, here, run } = this;
    const { node } = plan;
    const snags = run.snags;
    if (plan.rejectsUnknown) rejectUnknown(plan, sent, here, UNKNOWN_KEYS, run);
    for (const check of plan.checks) {
      if (isSkipped(check, plan, values, here, run)) continue;
      const bean = plan.isItsOwnView && !run.drafts ? check.viewOf(values) : this.seen();
      if (!check.holds(bean, run.settings.locals, run)) failCheck(check, plan, at, here, run);
    }
    if (here.entity === UNLOADED) return FAILED;
    if (this.isSpoilt) return this.failed();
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
    return (this.view ??= this.withoutErased(viewOf(this.plan, this.values, this.here, this.run, this.instance)));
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
    if (entity && bound) {
      const view = isNested ? this.seen() : undefined;
      (run.drafts ??= new Drafts()).hold({ entity, bound, nesting: plan.nesting, edits: [] }, view);
    }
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
  let isSpoilt = false;
  for (let member = 0; run.snags > 0 && member < values.length; member++) {
    const outcome = values[member];
    if (typeof outcome !== "object") continue;
    if (isPending(outcome)) return afterAll(values, (known) => conclude(plan, known, sent, at, here, run));
    isSpoilt ||= isFailed(outcome);
  }
  if (!isSpoilt && plan.isJustItsMembers) return plan.assemble(values);
  return new Conclusion(plan, values, isSpoilt, sent, at, here, run).reach();
}
