/** Clears the checkboxes and multi-selects of an absent bean, where a factory's object has it. */
import { unsetOf, type BeanType } from "../../model/definition.ts";
import type { BeanPlan, MemberPlan } from "../../runtime/bean/plan.ts";
import type { Binder } from "../../runtime/binder.ts";
import type { Node } from "../../runtime/node.ts";
import { after, afterAll, FAILED, isFailed } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import type { Walker } from "../../runtime/walker.ts";
import { storedAt } from "./stored.ts";

/** Whether a member of an absent bean was unticked, rather than not sent: a form sends nothing for either. */
function isUnticked(member: Node): boolean {
  return !member.options.mandatory && unsetOf(member) !== undefined;
}

/**
 * The attributes of stored objects that a param has bound or cleared. Stored objects may lead back to
 * each other, and coming round to one again must neither undo what was sent for it nor go on for ever.
 */
class Claims {
  private readonly byObject = new Map<object, Set<string>>();

  /** It starts with those of the beans at and around a place. */
  constructor(at: Place) {
    for (const place of at.outwards()) {
      const stored = storedAt(place);
      if (stored === undefined || !place.node?.is("bean")) continue;
      for (const { attribute } of place.node.type.members) this.claim(stored, attribute);
    }
  }

  /** Whether the attribute was still free. */
  claim(stored: object, attribute: readonly string[]): boolean {
    const claimed = this.byObject.get(stored) ?? new Set<string>();
    const { size } = claimed;
    this.byObject.set(stored, claimed.add(attribute.join(".")));
    return claimed.size > size;
  }
}

/** The binder of a bean in an update when it is absent. */
export function clearer(outermost: Node<BeanType>, walker: Walker): Binder {
  function clearMember({ node }: MemberPlan, here: Place, run: Run, claims: Claims): unknown {
    const inner = node.actual();
    if (!inner.is("bean")) return isUnticked(inner) ? walker.binderOf(node)(undefined, here, run) : undefined;
    if (!inner.isMerged() || here.depth >= run.settings.limits.depth) return undefined;
    return clear(walker.planOf(inner), here, run, claims);
  }

  function clear(plan: BeanPlan, at: Place, run: Run, known?: Claims): unknown {
    const here = at.enter(plan.node);
    const stored = storedAt(here);
    if (stored === undefined) return undefined;
    const claims = known ?? new Claims(at);
    const isFree = plan.members.map(({ node }) => claims.claim(stored, node.inherited.attribute));
    const clearAt = (order: number): unknown => {
      const member = plan.members[order];
      return member && isFree[order] ? clearMember(member, here, run, claims) : undefined;
    };
    const objectOf = (values: unknown[]): unknown => {
      if (values.some(isFailed)) return FAILED;
      return values.some((value) => value !== undefined) ? plan.assemble(values) : undefined;
    };
    // A box that its `when` hides was never there to be unticked. A schedule gives an array.
    if (plan.schedule) return after(plan.schedule.run(clearAt, [], here, run), (all) => objectOf(all as unknown[]));
    return afterAll(
      plan.members.map((_, order) => clearAt(order)),
      objectOf,
    );
  }

  return (_sent, at, run) => clear(walker.planOf(outermost), at, run);
}
