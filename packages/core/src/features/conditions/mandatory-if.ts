/**
 * `mandatoryIf`. Such a member is first bound with the others. If it turns out to be `Missing`, its condition is asked
 * once they are known, and it is bound again: as mandatory, or as optional.
 */
import { memberBinder } from "../../runtime/bean/make-plan.ts";
import type { BeanPlan, BoundBean, Check } from "../../runtime/bean/plan.ts";
import { viewOf } from "../../runtime/bean/view.ts";
import type { Binder } from "../../runtime/binder.ts";
import { MANDATORY } from "../../runtime/empty.ts";
import type { Node } from "../../runtime/node.ts";
import { afterAll, isFailed, Missing } from "../../runtime/outcome.ts";
import type { Question, Run } from "../../runtime/run.ts";
import type { Walker } from "../../runtime/walker.ts";
import { preparing, readsNothingSent, whenPrepared, type Prepare, type Prepared } from "./ask.ts";
import { compiled, isBlocked, isStored, isUnsent, type CompiledCondition } from "./compiled.ts";
import { scopeAt } from "./scope.ts";

/** A member that has a `mandatoryIf`. */
export interface ConditionalMember extends CompiledCondition {
  /** Its position in the bean. */
  readonly member: number;
  readonly node: Node;
  /** Set if it reads `parent` or `root`, without which `holds` must not be asked. */
  readonly prepare: Prepare | undefined;
  readonly bindMandatory: Binder;
  readonly bindOptional: Binder;
}

/** A missing member, with what was sent for it and, if another's condition reads it, the run that tried it out. */
type Undecided = readonly [conditional: ConditionalMember, sent: unknown, trial: Run | undefined];

/** Decides on the members that are missing. */
export class MandatoryIfCheck implements Check {
  constructor(readonly conditionals: readonly ConditionalMember[]) {}

  run(bean: BoundBean): unknown {
    const { values, here, run } = bean;
    const absent = this.conditionals.filter(({ member }) => values[member] instanceof Missing);
    if (absent.length === 0) return undefined;
    const undecided = absent.map((conditional): Undecided => {
      const { member, bindOptional } = conditional;
      // The filter above has shown what it is.
      const { sent } = values[member] as Missing;
      // A condition that reads a missing member sees what that would be if it were optional, such as its default.
      const isRead = absent.some(({ reads }) => reads.some((read) => read.member === member));
      const trial = isRead ? run.trial() : undefined;
      values[member] = trial && bindOptional(sent, here, trial);
      return [conditional, sent, trial];
    });
    const prepared = absent.map(({ prepare }) => prepare?.(here));
    return settled(bean, () =>
      whenPrepared(prepared, (outer) => {
        decide(undecided, outer, bean);
        return settled(bean, () => void (bean.hasFailedMember = values.some(isFailed)));
      }),
    );
  }
}

/** Goes on once none of the bean's values is pending. */
function settled({ values }: BoundBean, next: () => unknown): unknown {
  return afterAll(values, (known) => {
    if (known !== values) values.splice(0, values.length, ...known);
    return next();
  });
}

/** Whether a condition cannot be answered, or a partial call has sent nothing that it reads. */
function isSkipped(conditional: ConditionalMember, outer: Prepared | undefined, bean: BoundBean): boolean {
  if (isBlocked(conditional, bean) || outer?.isBlocked) return true;
  const isOwnUnsent = !isStored(bean) && isUnsent(conditional, bean);
  return outer?.count ? readsNothingSent([outer], isOwnUnsent || conditional.paths.length === 0) : isOwnUnsent;
}

function decide(undecided: readonly Undecided[], outer: readonly (Prepared | undefined)[], bean: BoundBean): void {
  const { plan, values, here, run } = bean;
  const view = scopeAt(here)?.viewOf(values, true) ?? viewOf(plan, values, here, run);
  const areMandatory = undecided.map(([conditional], position) => {
    if (isSkipped(conditional, outer[position], bean)) return false;
    const { holds } = outer[position] ?? conditional;
    const isOptional: Question = {
      holds: () => !holds(view, run.settings.locals, run),
      fail: (last) => last.fail(conditional.node, here, MANDATORY),
    };
    return !(run.transaction ? run.transaction.ask(isOptional, run) : isOptional.holds());
  });
  undecided.forEach(([{ member, bindMandatory, bindOptional }, sent, trial], position) => {
    if (areMandatory[position]) values[member] = bindMandatory(sent, here, run);
    else if (trial && !isFailed(values[member])) run.adopt(trial);
    else values[member] = bindOptional(sent, here, run);
  });
}

/** Has each member with a `mandatoryIf` give `Missing` when it is, and gives the check that decides on those. */
export function mandatoryIfCheck({ node, members }: BeanPlan, walker: Walker): MandatoryIfCheck | undefined {
  const conditionals = members.flatMap((member, order): ConditionalMember[] => {
    const condition = node.type.members[order]?.mandatoryIf;
    if (condition === undefined) return [];
    const bindOptional = member.bindDeclared;
    const prepare = condition.outer.length > 0 ? preparing(condition, true, walker) : undefined;
    const bindMandatory = walker.binderOf(member.node.inheriting({ mandatory: true }));
    member.boundAs = member.node.inheriting({ mandatory: "undecided" });
    member.bind = memberBinder(member.boundAs, walker);
    return [{ ...compiled(condition, walker), member: order, node: member.node, prepare, bindMandatory, bindOptional }];
  });
  return conditionals.length > 0 ? new MandatoryIfCheck(conditionals) : undefined;
}
