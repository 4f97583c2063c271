/** Which of a bean's members its own conditions, and those inside it, have to wait for. */
import { readsOf } from "../../model/attributes.ts";
import type { Condition, OuterPath, Read } from "../../model/condition.ts";
import { containerOf, isBean, type BeanType, type Definition, type Member } from "../../model/definition.ts";
import { once } from "../../model/once.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { everyParam, itemParamsOf } from "../../model/visit.ts";
import { expressionAmong } from "./parse.ts";

/** Every Jexl text of one bean. */
export function conditionsOf({ members, expressions }: BeanType): Condition[] {
  const all = [
    ...members.flatMap(({ when, mandatoryIf }) => [when, mandatoryIf]),
    ...expressions.flatMap(({ value, when }) => [value, when]),
  ];
  return all.filter((condition) => condition !== undefined);
}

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

/**
 * Throws a `SchemaError` if a condition inside a bean reads something of it that it lacks, or if conditions wait for
 * each other. Where the bean is defined, it is known only as a `parent`, and a `p.lazy` cannot be opened yet.
 */
export function checkConditions(
  bean: BeanType,
  variables: readonly OuterPath["variable"][] = ["parent"],
  opensLazy = false,
): void {
  inOrderOfNeed(bean.members, (member) => {
    const inner = variables.flatMap((variable) =>
      readersIn(member.definition, variable, opensLazy).flatMap((condition) => {
        expressionAmong(condition, { [variable]: bean }, opensLazy);
        return condition.outer.flatMap((read) =>
          read.variable === variable ? readsOf(bean.attributes, read.path) : [],
        );
      }),
    );
    // A nested bean may read its own attributes through the bean around it.
    const isThroughItself = ({ member: read, rest }: Read): boolean =>
      bean.members[read] === member && rest.length > 0 && itemParamsOf(member.definition).length === 0;
    return [...neededByWhen(member), ...inner.filter((read) => !isThroughItself(read)).map((read) => read.member)];
  });
}
