import { readsOf } from "../../model/attributes.ts";
import type { BeanRule, Condition, Read } from "../../model/condition.ts";
import type { BeanType } from "../../model/definition.ts";
import { attributeAt } from "../../model/values.ts";
import { isPlainBean, ORDER, type BoundBean, type Check } from "../../runtime/bean/plan.ts";
import type { Assemble } from "../../runtime/binder.ts";
import type { Node } from "../../runtime/node.ts";
import type { Place } from "../../runtime/place.ts";
import type { Question, Run } from "../../runtime/run.ts";
import { errorOnField } from "../../runtime/user-code.ts";
import type { Walker } from "../../runtime/walker.ts";
import { compiled, isBlocked, isStored, isUnsent, type CompiledCondition, type Test } from "./compiled.ts";

/** Runs one of a bean's `expressions`. */
export class ExpressionCheck implements Check, CompiledCondition {
  readonly holds: Test;
  readonly paths: Condition["paths"];
  readonly reads: readonly Read[];
  /** Builds only the part of the bean that it reads. */
  private readonly assemble: Assemble;

  constructor(
    private readonly rule: BeanRule,
    private readonly node: Node<BeanType>,
    walker: Walker,
  ) {
    const { value, when } = rule;
    const test = compiled(value, walker).holds;
    const applies = when && compiled(when, walker).holds;
    const isDeclared = (path: readonly string[]): boolean => readsOf(node.type.attributes, path).length > 0;
    // A lone comparison is a rule like `minValue`, and no rule applies to what is missing.
    const needed = value.expression().comparison ? value.paths.filter(isDeclared) : [];
    this.holds =
      applies === undefined && needed.length === 0
        ? test
        : (bean, locals, clock) =>
            applies?.(bean, locals, clock) === false ||
            needed.some((path) => attributeAt(bean, path) == null) ||
            test(bean, locals, clock);
    this.paths = [...value.paths, ...(when?.paths ?? [])];
    this.reads = [...value.reads, ...(when?.reads ?? [])];
    this.assemble = walker.assemblerOf(node.type, (member) => this.reads.some((read) => read.member === member));
  }

  run(bean: BoundBean): undefined {
    const { plan, values, at, here, run } = bean;
    if (this.isSkipped(bean)) return;
    const view = isPlainBean(plan) && !run.views ? this.assemble(values) : bean.view();
    if (
      run.transaction
        ? run.transaction.ask(this.questionOn(view, bean), run)
        : this.holds(view, run.settings.locals, run)
    )
      return;
    bean.hasFailedCheck = true;
    this.report(at, here, run);
  }

  private questionOn(view: unknown, { at, here, run }: BoundBean): Question {
    return { holds: () => this.holds(view, run.settings.locals, run), fail: (last) => this.report(at, here, last) };
  }

  /** Reports that it does not hold. */
  report(at: Place, here: Place, run: Run): void {
    const { field, failure } = this.rule;
    run.report(here, ORDER.expressions, () =>
      field ? errorOnField(field, here, failure, run) : run.errorOf(this.node, at, failure),
    );
  }

  /** One that reads no param, such as `!bean.locked`, runs in every update of a stored object, however partial. */
  private isSkipped(bean: BoundBean): boolean {
    return isBlocked(this, bean) || (isUnsent(this, bean) && (this.reads.length > 0 || !isStored(bean)));
  }
}
