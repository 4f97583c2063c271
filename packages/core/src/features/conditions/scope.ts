/**
 * A bean whose members are being bound, as conditions see it. A member is bound when its turn comes, or earlier if a
 * condition asks for it: the `when` of another member, or any condition further in that reads `parent` or `root`.
 */
import { readsOf } from "../../model/attributes.ts";
import { IS_COPY } from "../../model/build.ts";
import type { Read } from "../../model/condition.ts";
import { attributeAt, ownOf, type Named } from "../../model/values.ts";
import type { BeanPlan } from "../../runtime/bean/plan.ts";
import { anyHasFailed, boundOf } from "../../runtime/bean/view.ts";
import { MANDATORY } from "../../runtime/empty.ts";
import type { Node } from "../../runtime/node.ts";
import { after, afterAll, Missing, remainsOf } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import { isPartial, lacksStored } from "./compiled.ts";
import { circleOf, independentOf } from "./dependencies.ts";

/** What a condition reads of one bean. */
export interface Reading {
  /** Only the attributes that it reads, laid over the stored object if there is one. */
  readonly view: Named;
  /** One of them has failed or is unknown, or the stored object is not there. */
  readonly isBlocked: boolean;
  /** The input cannot show one of them, as a built object has no transient param. */
  readonly isUnknown: boolean;
  /** For each attribute that a partial call has not sent and no stored object has: reports that it is mandatory. */
  readonly unsent: readonly (() => void)[];
  /** How many attributes were read in all. */
  readonly count: number;
}

type Path = readonly string[];

const NOT_STARTED = Symbol("not started");
const scopes = new WeakMap<Place, Scope>();

/** The scope of the bean at a place, if it has one. */
export function scopeAt(here: Place): Scope | undefined {
  return scopes.get(here);
}

/** The node and the place of the attribute that a partial call has left out on the way to `rest`, if it has. */
function unsentAt(node: Node, at: Place, value: unknown, rest: Path, run: Run): [Node, Place] | undefined {
  if (!isPartial(node, run)) return undefined;
  const bean = node.actual();
  const [read] = bean.is("bean") && rest.length > 0 && value !== null ? readsOf(bean.type.attributes, rest) : [];
  const inner = read && bean.is("bean") ? bean.members()[read.member] : undefined;
  if (!read || !inner) return value === undefined ? [node, at] : undefined;
  return unsentAt(inner, at.enter(bean), attributeAt(value, inner.inherited.attribute), read.rest, run);
}

/** One bean in one call. It binds each member once, on the first request for it. */
export class Scope {
  /** Each member's outcome. */
  readonly values: unknown[];
  /** The members whose `when` is false. */
  readonly hidden = new Set<number>();
  /** For each member, those that it has waited for. */
  private readonly waits = new Map<number, Set<number>>();
  /** What each member that is `Missing` would be as an optional one. */
  private readonly assumed = new Map<number, unknown>();
  private readonly reported = new Set<Node>();
  /** Kept, since every row of a list reads the same paths of its `parent`. */
  private readonly readings = new Map<readonly Path[], unknown>();

  constructor(
    readonly plan: BeanPlan,
    readonly here: Place,
    private readonly run: Run,
    private readonly bind: (member: number, scope: Scope) => unknown,
  ) {
    this.values = plan.members.map(() => NOT_STARTED);
    scopes.set(here, this);
  }

  /** Binds every member, and gives `values` once none is pending. */
  bindAll(): unknown {
    const outcomes = this.values.map((_, member) => this.outcomeOf(member));
    return afterAll(outcomes, (known) => Object.assign(this.values, known));
  }

  /**
   * Gives a `Reading` of these paths, or a `Pending` one. `way` leads to the condition: the position of the member here
   * that has or holds it, then those in each bean further in. It is empty for a check that runs after all members.
   */
  read(paths: readonly Path[], way: readonly Waypoint[], hides: boolean): unknown {
    const reads = paths.flatMap((path) => readsOf(this.plan.node.type.attributes, path));
    const [reader, ...further] = way;
    const own = reads.filter(({ member }) => member === reader?.member);
    const others = reads.filter((read) => !own.includes(read));
    if (!IS_COPY && reader) for (const { member } of others) this.noteWait(reader.member, member);
    const needed = [...others.map(({ member }) => member), ...this.behindGetters(paths, reader?.member)];
    const make = (inner?: Reading): unknown =>
      afterAll(
        needed.map((member) => this.seen(member)),
        (known) => {
          const values: unknown[] = this.values.map((_, member) =>
            member === reader?.member ? inner?.view : undefined,
          );
          needed.forEach((member, position) => (values[member] = known[position]));
          return this.readingOf(others, values, hides, this.lacksKept(paths), inner);
        },
      );
    if (reader === undefined) return make();
    if (own.length > 0) {
      // Such as `root.address.country` from inside `address`, which is only partly bound yet.
      const scope = own.every(({ rest }) => rest.length > 0) ? reader.inner : undefined;
      if (scope === undefined) throw circleOf([this.nameOf(reader.member)]);
      // `read` gives a reading.
      return after(
        scope.read(
          own.map(({ rest }) => rest),
          further,
          hides,
        ),
        (inner) => make(inner as Reading),
      );
    }
    if (!this.readings.has(paths)) this.readings.set(paths, make());
    return this.readings.get(paths);
  }

  /** The bean with these values in it, as a `when` or a `mandatoryIf` sees it: a hidden param is absent even if stored. */
  viewOf(values: readonly unknown[], hides: boolean): Named {
    const { plan, here, run } = this;
    const bound = boundOf(plan, values, run);
    if (IS_COPY || !plan.target) return bound;
    for (const member of hides ? this.hidden : []) {
      const path = plan.members[member]?.node.inherited.attribute ?? [];
      path.reduce<Named>(
        (object, name, depth) =>
          Object((object[name] = depth < path.length - 1 ? (ownOf(object, name) ?? {}) : undefined)),
        bound,
      );
    }
    return plan.target.viewOf(bound, here, run, undefined);
  }

  /**
   * A stored object's getter, such as `isCompany`, may read any attribute. So a condition that reads one waits for every
   * member that does not itself wait for others.
   */
  private behindGetters(paths: readonly Path[], reader: number | undefined): number[] {
    const { node, target } = this.plan;
    if (
      IS_COPY ||
      !target?.isStored(this.here) ||
      paths.every((path) => readsOf(node.type.attributes, path).length > 0)
    )
      return [];
    return independentOf(node.type).filter((member) => member !== reader);
  }

  /** Whether a partial call has not sent a kept key that is read. No param declares it, so it cannot be made mandatory. */
  private lacksKept(paths: readonly Path[]): boolean {
    const { plan, here, run } = this;
    const { attributes, unknown } = plan.node.written.type;
    if (unknown !== "keep" || !plan.node.isPatchIn(run.settings.partial)) return false;
    const kept = plan.target?.viewOf({}, here, run, undefined) ?? {};
    return paths.some(([step]) => step !== undefined && !attributes.has(step) && !Object.hasOwn(kept, step));
  }

  private readingOf(
    reads: readonly Read[],
    values: unknown[],
    hides: boolean,
    lacksKept: boolean,
    inner?: Reading,
  ): Reading {
    const { plan, here, run } = this;
    const { inherited, written } = plan.node;
    const isUnknown =
      lacksKept || inner?.isUnknown === true || reads.some((read) => inherited.read?.lacks?.(written.type, read));
    const isBlocked = isUnknown || inner?.isBlocked === true || anyHasFailed(reads, values) || lacksStored(plan, here);
    const unsent = (isBlocked || plan.target?.isStored(here) ? [] : reads).flatMap(({ member, rest }) => {
      const node = this.hidden.has(member) ? undefined : plan.members[member]?.node;
      const found = node && unsentAt(node, here, remainsOf(values[member]), rest, run);
      return found ? () => this.reportMandatory(...found) : [];
    });
    return {
      view: isBlocked ? {} : this.viewOf(values, hides),
      isBlocked,
      isUnknown,
      unsent: [...unsent, ...(inner?.unsent ?? [])],
      count: reads.length + (inner?.count ?? 0),
    };
  }

  private reportMandatory(node: Node, at: Place): void {
    if (!this.reported.has(node)) this.run.fail(node, at, MANDATORY);
    this.reported.add(node);
  }

  private outcomeOf(member: number): unknown {
    if (this.values[member] === NOT_STARTED) this.values[member] = this.bind(member, this);
    return this.values[member];
  }

  /** A member's outcome as a condition sees it. One whose `mandatoryIf` is undecided is seen as it would be if optional. */
  private seen(member: number): unknown {
    return after(this.outcomeOf(member), (outcome) => {
      if (!(outcome instanceof Missing)) return outcome;
      const bind = this.plan.members[member]?.bindDeclared;
      if (!this.assumed.has(member)) this.assumed.set(member, bind?.(outcome.sent, this.here, this.run.trial()));
      return this.assumed.get(member);
    });
  }

  /** Most circles are found before any input is. This finds those that lead through `root` and back in. */
  private noteWait(waiter: number, member: number): void {
    const waits = this.waits.get(waiter) ?? new Set<number>();
    if (waits.has(member)) return;
    const reached = new Set([member]);
    for (const one of reached) for (const next of this.waits.get(one) ?? []) reached.add(next);
    if (reached.has(waiter)) throw circleOf([this.nameOf(waiter), this.nameOf(member)]);
    this.waits.set(waiter, waits.add(member));
  }

  private nameOf(member: number): string | undefined {
    return this.plan.members[member]?.node.inherited.name;
  }
}

/** One bean on the way from a scope to a condition further in. */
export interface Waypoint {
  /** The position of the member that has or holds the condition. */
  readonly member: number;
  /** The scope of that member, if it is a bean on the way itself, and no list or map. */
  readonly inner: Scope | undefined;
}
