/** Which of a bean's members its own conditions, and those inside it, have to wait for. */
import { readsOf } from "../../model/attributes.ts";
import type { Condition, OuterPath } from "../../model/condition.ts";
import { containerOf, isBean, type BeanType, type Definition, type Member } from "../../model/definition.ts";
import { once } from "../../model/once.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { everyParam, standInsOf } from "../../model/visit.ts";
import { expressionAmong } from "./parse.ts";

/** Every Jexl text of one bean. */
export const conditionsOf = /* @__PURE__ */ once(({ members, expressions }: BeanType): readonly Condition[] => {
  const all = [
    ...members.flatMap(({ when, mandatoryIf }) => [when, mandatoryIf]),
    ...expressions.flatMap(({ value, when }) => [value, when]),
  ];
  return all.filter((condition) => condition !== undefined);
});

/** The conditions inside a param that read `variable`: for `parent` only those of the nearest beans. */
export function readersIn(param: Definition, variable: OuterPath["variable"], opensLazy: boolean): Condition[] {
  const opens = (definition: Definition): boolean =>
    isBean(definition) ? variable === "root" : opensLazy || !containerOf(definition)?.target;
  return everyParam(param, opens)
    .flatMap((definition) => (isBean(definition) ? conditionsOf(definition.type) : []))
    .filter(({ outer }) => outer.some((read) => read.variable === variable));
}

/** The positions of a bean's members that are bound without waiting for any other. */
export const independentOf = /* @__PURE__ */ once(({ members }: BeanType): readonly number[] =>
  members.flatMap(({ when, definition }, position) =>
    when || readersIn(definition, "parent", true).length + readersIn(definition, "root", true).length > 0
      ? []
      : position,
  ),
);

/** The error for conditions that wait for each other. `names` are their params', in order. */
export function circleOf(names: readonly (string | undefined)[]): SchemaError {
  const [first, second] = names.map((name) => `"${name}"`);
  return new SchemaError(
    second === undefined
      ? `bean: a condition of ${first}, or inside it, reads ${first} itself. Put the rule in the expressions of the bean that has ${first}.`
      : `bean: the conditions of ${names.map((name) => `"${name}"`).join(" and ")} read each other in a circle. Let one of them read something else.`,
  );
}

/** The positions of a bean's members, each after those that it `needs`. Conditions in a circle are a `SchemaError`. */
export function inOrderOfNeed(members: readonly Member[], needs: (member: Member) => readonly number[]): number[] {
  const ordered = new Set<number>();
  function add(position: number, waiting: readonly number[]): void {
    const member = members[position];
    if (member === undefined || ordered.has(position)) return;
    const start = waiting.indexOf(position);
    if (start >= 0) throw circleOf(waiting.slice(start).map((one) => members[one]?.name));
    for (const needed of needs(member)) add(needed, [...waiting, position]);
    ordered.add(position);
  }
  members.forEach((_, position) => add(position, []));
  return [...ordered];
}

/** The positions of the members that a member's `when` reads. */
export function neededByWhen({ when }: Member): number[] {
  return when?.reads.map(({ member }) => member) ?? [];
}

/** A condition, and a path that it reads in the bean at hand. */
type Reader = readonly [condition: Condition, variable: OuterPath["variable"], path: readonly string[]];

function readsThrough(variable: OuterPath["variable"], conditions: readonly Condition[]): Reader[] {
  return conditions.flatMap((condition) =>
    condition.outer.flatMap((read): Reader[] => (read.variable === variable ? [[condition, variable, read.path]] : [])),
  );
}

/** The members of a bean that one has to wait for, given the `readers` that it has or holds. */
function neededBy(member: Member, bean: BeanType, readers: readonly Reader[], opensLazy: boolean): number[] {
  const needed = neededByWhen(member);
  // A nested bean may read its own attributes through a bean around it.
  const throughItself: Reader[] = [];
  for (const [condition, variable, path] of readers) {
    for (const { member: read, rest } of readsOf(bean.attributes, path)) {
      const isInside = bean.members[read] === member && rest.length > 0 && condition !== member.when;
      if (isInside) throughItself.push([condition, variable, rest]);
      else needed.push(read);
    }
  }
  if (throughItself.length > 0) checkInside(member, throughItself, opensLazy);
  return needed;
}

/** Looks for a circle inside a member whose conditions read that member itself, as `root.address.zip` does in `address`. */
function checkInside({ name, definition }: Member, readers: readonly Reader[], opensLazy: boolean): void {
  const heldBy = (param: Definition, when?: Condition): Reader[] =>
    readers.filter(([one, variable]) => one === when || readersIn(param, variable, opensLazy).includes(one));
  const inPlace = new Set([definition]);
  for (const param of inPlace) {
    if (containerOf(param)?.target && !opensLazy) continue;
    const standIns = standInsOf(param);
    for (const standIn of standIns) inPlace.add(standIn);
    if (isBean(param)) {
      inOrderOfNeed(param.type.members, (member) => {
        const own = heldBy(member.definition, member.when).filter(
          ([one, variable]) => variable === "root" || one === member.when,
        );
        const ofParent = readsThrough("parent", readersIn(member.definition, "parent", opensLazy)).flatMap(
          ([, , path]) => readsOf(param.type.attributes, path),
        );
        const others = ofParent.map((read) => read.member).filter((read) => param.type.members[read] !== member);
        return [...neededBy(member, param.type, own, opensLazy), ...others];
      });
    } else if (standIns.length === 0 && heldBy(param).length > 0) throw circleOf([name]);
  }
}

/**
 * Throws a `SchemaError` if a condition inside a bean reads something of it that it lacks, or if conditions wait for
 * each other. Where the bean is defined, it is known only as a `parent`, and a `p.lazy` cannot be opened yet.
 */
export function checkConditions(
  bean: BeanType,
  variables: readonly OuterPath["variable"][] = ["parent"],
  opensLazy = false,
): void {
  // The outermost bean is the `root` of its own conditions too.
  const isRoot = variables.includes("root");
  for (const own of isRoot ? conditionsOf(bean) : []) if (own.outer.length > 0) expressionAmong(own, { root: bean });
  inOrderOfNeed(bean.members, (member) => {
    const readers = variables.flatMap((variable) => {
      const conditions = readersIn(member.definition, variable, opensLazy);
      for (const condition of conditions) expressionAmong(condition, { [variable]: bean }, opensLazy);
      return readsThrough(variable, conditions);
    });
    const ofWhen = isRoot && member.when ? readsThrough("root", [member.when]) : [];
    return neededBy(member, bean, [...readers, ...ofWhen], opensLazy);
  });
}
