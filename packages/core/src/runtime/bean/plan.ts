/**
 * How a bean is bound, worked out before any input is seen. A plain bean finds what was sent for each member, binds
 * those, and builds its object. A feature changes that by setting the members of the plan that are not `readonly`.
 */
import type { BeanType } from "../../model/definition.ts";
import type { Source } from "../../model/param-options.ts";
import type { Named } from "../../model/values.ts";
import type { Assemble, Binder } from "../binder.ts";
import type { Node } from "../node.ts";
import type { Place } from "../place.ts";
import type { Run } from "../run.ts";
import type { Level } from "../shapes.ts";
import type { UserCode } from "../user-code.ts";

/** One of a bean's params. */
export interface MemberPlan {
  readonly node: Node;
  /** The steps of its name. */
  readonly steps: readonly string[];
  /** The slot of its first step in a branch of its bean's level. */
  readonly slot: number;
  /** Another param's name is a part of this one's, or this one's a part of another's: `a` and `a.b`. */
  readonly overlaps: boolean;
  /** Its name, if that is one step and all that is sent under it is the member's. */
  readonly onlyStep: string | undefined;
  /** The binder of `node`. */
  readonly bindDeclared: Binder;
  /** The node that binds it, and its binder. It differs from `node` while a `mandatoryIf` is undecided. */
  boundAs: Node;
  bind: Binder;
}

/** A bean in one call, once its members have been bound. */
export interface BoundBean {
  readonly plan: BeanPlan;
  /** The members' outcomes. None is pending. */
  readonly values: unknown[];
  readonly sent: unknown;
  /** The place that holds the bean, and the place inside it. */
  readonly at: Place;
  readonly here: Place;
  readonly run: Run;
  /** The bean fails, and its validator does not run. */
  hasFailedMember: boolean;
  /** The bean fails, but its validator still runs. */
  hasFailedCheck: boolean;
  /** The new object that has been populated for a bean with a `type`. */
  instance: object | undefined;
  /** The bean as its checks see it, transient params included. */
  view(): Named;
  /** What the application's code is given: the instance itself, where the view would show nothing more. */
  checked(): Named;
  /** Runs code that belongs to the bean itself, such as its validator. */
  userCode(): UserCode;
}

/** Something that is done between a bean's members and its validator. */
export interface Check {
  /** Gives `undefined` to go on, or else the bean's outcome. It may give either as a `Pending`. */
  run(bean: BoundBean): unknown;
}

/** The object that a bean's values go into, where that is not a new plain one. */
export interface Target {
  /** Runs before the members are bound. If its outcome has failed, so has the bean. */
  load?(sent: unknown, at: Place, here: Place, run: Run): unknown;
  /** Gives the outcome of the bean when it is absent. */
  readonly bindAbsent?: Binder | undefined;
  /** Whether there is a stored object, which has the values that were not sent. */
  isStored(here: Place): boolean;
  /** The object as it would be with `bound` in it. */
  viewOf(bound: Named, here: Place, run: Run, instance: object | undefined): Named;
  /** The value of a bean that has passed. */
  valueOf(bean: BoundBean): object;
}

/** Where a bean looks for its members, if that can be more than what its holder hands it. */
export interface Lookup {
  /** Whether it applies in a call. Its other methods are asked only then. */
  appliesTo(this: void, run: Run): boolean;
  /** What to read in the place of `sent`. */
  groupOf(sent: unknown): unknown;
  /** What was sent for each member. */
  find(sent: unknown, here: Place, run: Run): unknown[];
  /** The groups in which an undeclared key is an error, if they are not just `sent`. */
  groupsToCheck?(run: Run): readonly (readonly [group: unknown, source: Source])[];
}

/** Decides in which order a bean's members are bound, and whether each is bound at all. */
export interface Schedule {
  /** Gives the array of the members' outcomes, or a `Pending` one. `found` is what was sent for each. */
  run(bind: (member: number) => unknown, found: readonly unknown[], here: Place, run: Run): unknown;
}

/** One bean where it stands. */
export interface BeanPlan {
  readonly node: Node<BeanType>;
  readonly level: Level;
  readonly members: readonly MemberPlan[];
  readonly rejectsUnknown: boolean;
  readonly hasTransient: boolean;
  /** Builds the value, and the same with transient params. */
  readonly assemble: Assemble;
  readonly assembleView: Assemble;
  /** In the order in which they run. */
  checks: readonly Check[];
  target: Target | undefined;
  lookup: Lookup | undefined;
  schedule: Schedule | undefined;
}

/** Whether the object of the members' values is both what the bean's checks see and its outcome. */
export function isPlainBean({ node, target, hasTransient }: BeanPlan): boolean {
  return target === undefined && !hasTransient && !node.hasHooks;
}

/** Within a bean, these errors come after those of its params, in this order. */
export const ORDER = { unknownKeys: 1e9, expressions: 1e9 + 1, validator: 1e9 + 2 } as const;
