/** Where each member of a bean is found in what was sent. */
import type { Level } from "../runtime/shapes.ts";
import type { MemberPlan } from "../runtime/bean/plan.ts";

/** One step of a name. It ends at a member, or goes on to an `inner` level, as `address` does for `address.city`. */
export interface ReadStep {
  readonly name: string;
  readonly slot: number;
  readonly member: number;
  readonly inner: Reading | undefined;
}

/** The steps that are read at one level of the input. */
export interface Reading {
  readonly level: Level;
  readonly steps: readonly ReadStep[];
}

/** An inline member is left out, since it reads the level for itself. */
export function readingOf(level: Level, members: readonly MemberPlan[], depth = 0): Reading {
  const steps = [...level.declared].flatMap(([name, { slot, group }]): ReadStep[] => {
    const under = members.filter(({ node, steps }) => !node.isInline && steps[depth] === name);
    if (group && under.length > 0) return [{ name, slot, member: -1, inner: readingOf(group, under, depth + 1) }];
    return under.map(({ node }) => ({ name, slot, member: node.order, inner: undefined }));
  });
  return { level, steps };
}
