/** Prepares a condition that has to wait for what it reads: a `when`, or any that reads `parent` or `root`. */
import { readsOf } from "../../model/attributes.ts";
import type { Condition } from "../../model/condition.ts";
import type { BeanType } from "../../model/definition.ts";
import { once } from "../../model/once.ts";
import { attributeAt, type Named } from "../../model/values.ts";
import { afterAll } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Walker } from "../../runtime/walker.ts";
import type { Test } from "./compiled.ts";
import { testOf } from "./compiled.ts";
import { expressionAmong } from "./parse.ts";
import { scopeAt, type Reading, type Scope, type Waypoint } from "./scope.ts";

/** A condition with all that it reads of other members and other beans. */
export interface Prepared extends Omit<Reading, "view"> {
  /** Asks it of the bean itself. */
  readonly holds: Test;
  /** The bean itself as a `when` sees it. */
  readonly view: Named | undefined;
  /** Whether a declared attribute that it reads of another bean is missing or null. */
  lacksOperand(): boolean;
}

/** Gives a `Prepared` or a `Pending` one. `member` is that of a `when`, which is asked before the other members are all known. */
export type Prepare = (here: Place, member?: number) => unknown;

/** A bean around a condition, and the way from it to the condition. */
interface Holder {
  readonly scope: Scope | undefined;
  readonly way: readonly Waypoint[];
}

/** The bean at `here` and each bean around it, innermost first. */
function holdersOf(here: Place, member: number | undefined): Holder[] {
  const holders: Holder[] = [{ scope: scopeAt(here), way: member === undefined ? [] : [{ member, inner: undefined }] }];
  for (let child = here, place = here.parent; place; child = place, place = place.parent) {
    if (!place.node?.is("bean")) continue;
    const inner = child.node?.is("bean") ? scopeAt(child) : undefined;
    holders.push({ scope: scopeAt(place), way: [{ member: child.order, inner }, ...(holders.at(-1)?.way ?? [])] });
  }
  return holders;
}

const NO_BEAN = {};

/** `hides` says that it is a `when` or a `mandatoryIf`, which see a hidden param as absent. */
export function preparing(condition: Condition, hides: boolean, walker: Walker): Prepare {
  const pathsOf = (name: string): (readonly string[])[] =>
    condition.outer.filter(({ variable }) => variable === name).map(({ path }) => path);
  const paths = [condition.paths, pathsOf("parent"), pathsOf("root")] as const;
  // Whether `parent.total` is a decimal, and so compares as a number, depends on which bean is the parent.
  const testFor = once((parent: BeanType | typeof NO_BEAN) =>
    once((root: BeanType | typeof NO_BEAN) => {
      const around = { ...("kind" in parent && { parent }), ...("kind" in root && { root }) };
      return testOf(expressionAmong(condition, around), walker);
    }),
  );

  return (here, member) => {
    const holders = holdersOf(here, member);
    const wanted = [member === undefined ? undefined : holders[0], holders[1], holders.at(-1)];
    const read = wanted.map((holder, at) => (at === 0 || paths[at]?.length ? holder : undefined));
    const types = read.map((holder) => holder?.scope?.plan.node.written.type);
    const test = testFor(types[1] ?? NO_BEAN)(types[2] ?? NO_BEAN);
    const outcomes = read.map((holder, at) => holder?.scope?.read(paths[at] ?? [], holder.way, hides));
    return afterAll(outcomes, (known): Prepared => {
      // `read` gives readings.
      const readings = known as (Reading | undefined)[];
      const [own, parent, root] = readings.map((reading) => reading?.view);
      const lacks = (type: BeanType | undefined, at: number): boolean =>
        (paths[at] ?? []).some(
          (path) => type && readsOf(type.attributes, path).length > 0 && attributeAt(readings[at]?.view, path) == null,
        );
      return {
        holds: (bean, locals, clock) => test(bean, locals, clock, parent, root),
        view: own,
        isBlocked: readings.some((reading) => reading?.isBlocked),
        isUnknown: readings.some((reading) => reading?.isUnknown),
        unsent: readings.flatMap((reading) => reading?.unsent ?? []),
        count: readings.reduce((sum, reading) => sum + (reading?.count ?? 0), 0),
        lacksOperand: () => types.some(lacks),
      };
    });
  };
}

/** Whether a partial call sent nothing that these conditions read of other beans, and nor, if `isOwnUnsent`, of their own. */
export function readsNothingSent(conditions: readonly (Prepared | undefined)[], isOwnUnsent: boolean): boolean {
  const reading = conditions.filter((one) => one !== undefined).filter(({ count }) => count > 0);
  return isOwnUnsent && reading.length > 0 && reading.every(({ unsent, count }) => unsent.length === count);
}

/** Goes on with conditions once they are prepared. */
export function whenPrepared(outcomes: unknown[], next: (prepared: (Prepared | undefined)[]) => unknown): unknown {
  // Each outcome is a `Prepare`'s, or `undefined`.
  return afterAll(outcomes, (known) => next(known as (Prepared | undefined)[]));
}
