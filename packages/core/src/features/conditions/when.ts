/** `when`: a member is bound only while its condition holds. */
import { unsetOf } from "../../model/definition.ts";
import { failure } from "../../model/failure.ts";
import { ASKS_FOR_NOTHING } from "../../model/stand-ins.ts";
import type { BeanPlan, Schedule } from "../../runtime/bean/plan.ts";
import { FAILED } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import type { Walker } from "../../runtime/walker.ts";
import { preparing, whenPrepared, type Prepare, type Prepared } from "./ask.ts";
import { Scope } from "./scope.ts";

const CHANGED = /* @__PURE__ */ failure("expression.failed");

/** Binds a bean's members in the order in which conditions need them. */
export class ConditionOrder implements Schedule {
  private readonly whens: readonly (Prepare | undefined)[];

  /** `isReadByOthers` says that conditions read this bean, or one around it, as `parent` or `root`. */
  constructor(
    private readonly plan: BeanPlan,
    readonly isReadByOthers: boolean,
    walker: Walker,
  ) {
    this.whens = plan.node.type.members.map(({ when }) => when && preparing(when, true, walker));
  }

  run(bind: (member: number) => unknown, found: readonly unknown[], here: Place, run: Run): unknown {
    return new Scope(this.plan, here, run, (member, scope) => {
      const prepare = this.whens[member];
      if (prepare === undefined) return bind(member);
      return whenPrepared([prepare(here, member)], ([when]) => {
        // It may have been hidden when the object was built, so it is checked only if it is there.
        if (when?.isUnknown) return found[member] == null ? undefined : bind(member);
        // A param that the condition reads has failed and reported that. This member fails too, with no error of its own.
        if (!when || when.isBlocked) return FAILED;
        if (when.unsent.length > 0) return this.undecided(when, member, found[member]);
        if (this.answerOf(when, member, found[member], here, run)) return bind(member);
        scope.hidden.add(member);
        return undefined;
      });
    }).bindAll();
  }

  /** Asks a `when`. A stored object's getter has to give the same answer after the write, if the answer matters. */
  private answerOf(when: Prepared, member: number, sent: unknown, here: Place, run: Run): boolean {
    const ask = (): boolean => when.holds(when.view, run.settings.locals, run);
    const answer = ask();
    const node = this.plan.members[member]?.node;
    if (node && (sent !== undefined || node.mayBeMandatory || unsetOf(node) !== undefined))
      run.transaction?.ask({ holds: () => ask() === answer, fail: (last) => last.fail(node, here, CHANGED) }, run);
    return answer;
  }

  /** A partial call did not send what the `when` reads. That is a `mandatory` error only if the member itself was sent. */
  private undecided({ unsent }: Prepared, member: number, sent: unknown): unknown {
    const node = this.plan.members[member]?.node;
    if (!node || ASKS_FOR_NOTHING in node.options) return undefined;
    if (!(node.isInline ? node.isNamedIn(sent) : sent !== undefined)) return undefined;
    for (const reportMandatory of unsent) reportMandatory();
    return FAILED;
  }
}
