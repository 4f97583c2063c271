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
import { preparing, readsNothingSent, whenPrepared, type Prepare } from "./ask.ts";
import { compiled, isBlocked, isStored, isUnsent, type CompiledCondition, type Test } from "./compiled.ts";

/** The parts of a rule as one test. A lone comparison is a rule like `minValue`, and no rule applies to what is missing. */
function combined(test: Test, applies: Test | undefined, needed: Condition["paths"]): Test {
  if (applies === undefined && needed.length === 0) return test;
  return (bean, locals, clock) =>
    applies?.(bean, locals, clock) === false ||
    needed.some((path) => attributeAt(bean, path) == null) ||
    test(bean, locals, clock);
}

/** One of a bean's `expressions`. */
abstract class RuleCheck implements Check {
  readonly paths: Condition["paths"];
  readonly reads: readonly Read[];
  protected readonly isComparison: boolean;
  /** The attributes of its own bean without which it does not apply. */
  protected readonly needed: Condition["paths"];
  /** Builds only the part of the bean that it reads. */
  private readonly assemble: Assemble;

  constructor(
    private readonly rule: BeanRule,
    private readonly node: Node<BeanType>,
    walker: Walker,
  ) {
    const { value, when } = rule;
    this.isComparison = value.expression().comparison;
    this.needed = this.isComparison ? value.paths.filter((path) => readsOf(node.type.attributes, path).length > 0) : [];
    this.paths = [...value.paths, ...(when?.paths ?? [])];
    this.reads = [...value.reads, ...(when?.reads ?? [])];
    this.assemble = walker.assemblerOf(node.type, (member) => this.reads.some((read) => read.member === member));
  }

  abstract run(bean: BoundBean): unknown;

  /** Reports that it does not hold. */
  report(at: Place, here: Place, run: Run): void {
    const { field, failure } = this.rule;
    run.report(here, ORDER.expressions, () =>
      field ? errorOnField(field, here, failure, run) : run.errorOf(this.node, at, failure),
    );
  }

  /** One that reads no param, such as `!bean.locked`, runs in every update of a stored object, however partial. */
  protected isLeftOut(bean: BoundBean): boolean {
    return isUnsent(this, bean) && (this.reads.length > 0 || !isStored(bean));
  }

  protected ask(holds: Test, bean: BoundBean): undefined {
    const { plan, values, at, here, run } = bean;
    const view = isPlainBean(plan) && !run.views ? this.assemble(values) : bean.view();
    const { transaction, settings } = run;
    if (transaction ? transaction.ask(this.questionOf(holds, view, bean), run) : holds(view, settings.locals, run))
      return;
    bean.hasFailedCheck = true;
    this.report(at, here, run);
  }

  private questionOf(holds: Test, view: unknown, { at, here, run }: BoundBean): Question {
    return { holds: () => holds(view, run.settings.locals, run), fail: (last) => this.report(at, here, last) };
  }
}

/** Runs an expression that reads only its own bean and `locals`. */
export class ExpressionCheck extends RuleCheck implements CompiledCondition {
  readonly holds: Test;

  constructor(rule: BeanRule, node: Node<BeanType>, walker: Walker) {
    super(rule, node, walker);
    const { value, when } = rule;
    this.holds = combined(compiled(value, walker).holds, when && compiled(when, walker).holds, this.needed);
  }

  run(bean: BoundBean): undefined {
    if (!isBlocked(this, bean) && !this.isLeftOut(bean)) this.ask(this.holds, bean);
  }
}

/** Runs an expression that reads `parent` or `root`. */
class OuterExpressionCheck extends RuleCheck {
  private readonly parts: readonly (Prepare | undefined)[];

  constructor(rule: BeanRule, node: Node<BeanType>, walker: Walker) {
    super(rule, node, walker);
    this.parts = [rule.value, rule.when].map((condition) => condition && preparing(condition, false, walker));
  }

  run(bean: BoundBean): unknown {
    if (isBlocked(this, bean)) return undefined;
    return whenPrepared(
      this.parts.map((prepare) => prepare?.(bean.here)),
      ([value, when]) => {
        if (!value || value.isBlocked || when?.isBlocked || (this.isComparison && value.lacksOperand()))
          return undefined;
        const isLeftOut = readsNothingSent([value, when], this.paths.length === 0 || this.isLeftOut(bean));
        return isLeftOut ? undefined : this.ask(combined(value.holds, when?.holds, this.needed), bean);
      },
    );
  }
}

/** The check that runs one of a bean's `expressions`. */
export function expressionCheck(rule: BeanRule, node: Node<BeanType>, walker: Walker): Check {
  const readsOuter = rule.value.outer.length > 0 || (rule.when?.outer.length ?? 0) > 0;
  return new (readsOuter ? OuterExpressionCheck : ExpressionCheck)(rule, node, walker);
}
