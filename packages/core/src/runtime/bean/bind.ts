/** The one binder of beans. */
import { isGroup } from "../../input/sent.ts";
import type { Binder, BindMembers } from "../binder.ts";
import { unlessEmpty } from "../empty.ts";
import { after, isFailed } from "../outcome.ts";
import type { Place } from "../place.ts";
import type { Run } from "../run.ts";
import { conclude } from "./conclude.ts";
import { findMembers } from "./find.ts";
import type { BeanPlan } from "./plan.ts";

/** Binds each member with its own binder. The generator writes a function that does the same. */
export function membersBinder(plan: BeanPlan): BindMembers {
  const { members, schedule } = plan;
  const countIn = (values: unknown[]): number =>
    members.filter(({ node }) => !node.isInline && values[node.order] !== undefined).length;
  const end: BindMembers = (values, sent, at, here, run) => {
    run.values?.add(countIn(values));
    return conclude(plan, values, sent, at, here, run);
  };
  if (schedule) {
    return (found, sent, at, here, run) => {
      const outcomes = schedule.run((member) => members[member]?.bind(found[member], here, run), found, here, run);
      // A schedule gives an array.
      return after(outcomes, (values) => end(values as unknown[], sent, at, here, run));
    };
  }
  return (found, sent, at, here, run) => {
    for (let position = 0; position < members.length; position++)
      found[position] = members[position]?.bind(found[position], here, run);
    return end(found, sent, at, here, run);
  };
}

/** Binds a bean from any input: it finds what was sent for each member, and hands that to `bindMembers`. */
export function beanBinder(plan: BeanPlan, bindMembers: BindMembers): Binder {
  const { node, target, lookup } = plan;

  function bindGroup(sent: unknown, at: Place, here: Place, run: Run): unknown {
    const found = lookup?.appliesTo(run) ? lookup.find(sent, here, run) : findMembers(sent, plan, here, run);
    return bindMembers(found, sent, at, here, run);
  }

  function bindLoaded(loaded: unknown, sent: unknown, at: Place, here: Place, run: Run): unknown {
    return after(loaded, (known) => (isFailed(known) ? known : bindGroup(sent, at, here, run)));
  }

  function bindSent(given: unknown, at: Place, run: Run): unknown {
    const here = at.enter(node);
    run.checkDepth(here.depth);
    const sent = lookup?.appliesTo(run) ? lookup.groupOf(given) : given;
    if (!isGroup(sent)) return run.fail(node, at, node.type.malformed);
    if (target?.load) return bindLoaded(target.load(sent, at, here, run), sent, at, here, run);
    return bindGroup(sent, at, here, run);
  }

  return unlessEmpty(node, { bindSent, bindAbsent: target?.bindAbsent });
}
