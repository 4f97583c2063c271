/** The feature that runs a bean's inspector: the rules of another library, such as a class's decorators. */
import { fieldError } from "../messages/field-error.ts";
import type { Inspect, Inspection, Verdict, Violation } from "../model/inspection.ts";
import type { BeanPlan, BoundBean, Check } from "../runtime/bean/plan.ts";
import { Failed, FAILED, isFailed } from "../runtime/outcome.ts";
import type { Feature } from "../runtime/walker.ts";
import { assign } from "./entities/access.ts";
import { instantiate } from "./entities/instance.ts";
import { askPaced, ItemQuestions } from "./pacing.ts";

/** One bean as its inspector knows it. */
class BeanInspection implements Inspection {
  declare readonly sent: unknown;
  declare readonly values: unknown[];
  declare readonly isPartial: boolean;
  declare private readonly bean: BoundBean;
  declare private erased: string[] | undefined;

  constructor(bean: BoundBean, isPartial: boolean) {
    this.sent = bean.sent;
    this.values = bean.values;
    this.isPartial = isPartial;
    this.bean = bean;
    this.erased = undefined;
  }

  get isUpdate(): boolean {
    return this.bean.plan.node.isUpdate();
  }

  get rejectsUnknown(): boolean {
    return this.bean.plan.rejectsUnknown;
  }

  get checksAll(): boolean {
    return this.bean.run.selection === undefined;
  }

  checks(member: number | undefined): boolean {
    const { plan, at, here, run } = this.bean;
    const node = member === undefined ? undefined : plan.members[member]?.node;
    return run.selection?.runsValidators(node ?? plan.node, node ? here : at) ?? true;
  }

  paced(ask: () => unknown): unknown {
    return askPaced(ask, this.bean);
  }

  pacedEach(items: readonly unknown[], ask: (item: unknown) => unknown, isSync: boolean): boolean | Promise<boolean> {
    return new ItemQuestions(items, ask, isSync, this.bean).start();
  }

  hasFailed(member: number): boolean {
    return this.bean.hasFailedMember && isFailed(this.values[member]);
  }

  isRefused(member: number): boolean {
    const outcome = this.values[member];
    return this.bean.hasFailedMember && outcome instanceof Failed && outcome.remains === undefined;
  }

  checkDepth(steps: number): void {
    this.bean.run.checkDepth(this.bean.here.depth + steps);
  }

  erase(attribute: string): void {
    (this.erased ??= []).push(attribute);
  }

  /** Prepares the values, makes the object, and checks it. */
  inspect(inspect: Inspect): Verdict {
    const { bean } = this;
    if (bean.plan.node.inherited.read?.isBuilt) return inspect.check(bean.checked(), this);
    inspect.prepare(this);
    instantiate(bean, inspect.fill);
    if (this.erased) erase(this.erased, bean);
    return inspect.check(bean.checked(), this);
  }
}

function erase(attributes: readonly string[], bean: BoundBean): void {
  for (const attribute of attributes) {
    if (bean.instance) assign(bean.instance, attribute, undefined);
    assign(bean.view(), attribute, undefined);
  }
}

function report(violations: readonly Violation[], bean: BoundBean): undefined {
  const { plan, values, here, run } = bean;
  let order = 0;
  for (const { member, path, failure } of violations) {
    const node = member === undefined ? undefined : plan.members[member]?.node;
    order = member ?? order;
    run.report(here, order, () =>
      fieldError(here.path(path), failure, {}, run.settings, run.origin?.sourceAt(node, here)),
    );
    bean.hasFailedMember = true;
    if (member === undefined) continue;
    const outcome = values[member];
    values[member] = new Failed(outcome instanceof Failed ? outcome.remains : () => outcome);
  }
}

function reportWhenKnown(found: NonNullable<Verdict>, bean: BoundBean): unknown {
  if (Array.isArray(found)) return report(found, bean);
  const code = bean.userCode();
  const proceed = (known: unknown): unknown => {
    let verdict: Verdict;
    try {
      verdict = found.judge(known);
    } catch (error) {
      return code.caught(error);
    }
    return verdict && reportWhenKnown(verdict, bean);
  };
  // The constraints behind the answer have their own places in the queue.
  return code.waitFor("constraint", found.answer, { proceed });
}

function checkOf(inspect: Inspect, { members }: BeanPlan): Check {
  const isAlwaysPartial = members.some(({ node }) => node.isPartialIn(false));
  const mayBePartial = members.some(({ node }) => node.isPartialIn(true));
  return {
    run(bean) {
      // Without the factory's object, whatever was not sent would look missing.
      if (bean.plan.node.isUpdate() && bean.here.lacksOriginal()) return undefined;
      if (bean.run.hasStoppedAt(bean.at, bean.plan.node.order)) return FAILED;
      let found: Verdict;
      try {
        found = new BeanInspection(bean, bean.run.settings.partial ? mayBePartial : isAlwaysPartial).inspect(inspect);
      } catch (error) {
        return bean.userCode().caught(error);
      }
      return found && (bean.here.lacksOriginal() ? FAILED : reportWhenKnown(found, bean));
    },
  };
}

/** The stage of a bean that has an inspector. */
export const inspection: Feature = {
  isUsedBy: ({ type }) => type.inspector !== undefined,
  addTo(plan, walker) {
    const { inspector, members } = plan.node.type;
    if (inspector) plan.checks = [checkOf(inspector(members, walker.generates), plan), ...plan.checks];
  },
};
