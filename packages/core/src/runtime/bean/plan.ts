/** All that can be worked out about a bean before any input is seen. */
import type { BeanForm, Check, Condition, Definition, Inspect, Member, Read } from "../../model/definition.ts";
import { isInValue, readsOf } from "../../model/attributes.ts";
import { attributeAt, nestingOf, type Nesting } from "../../features/entities/nesting.ts";
import { Node } from "../node.ts";
import type { Binder } from "../outcome.ts";
import { levelFor, rejectsUnknown, type Level } from "../shapes.ts";
import type { Assemble, Test, Walker } from "../walker.ts";
import { isHollow } from "../../features/requests/sources.ts";
import { readingOf, type Reading } from "../../compile/reading.ts";

/** A condition, compiled. */
export interface Guard {
  readonly holds: Test;
  /** The paths and members that decide whether it is skipped. */
  readonly paths: Condition["paths"];
  readonly reads: readonly Read[];
}

export interface MemberPlan {
  readonly node: Node;
  readonly bind: Binder;
  /** The steps of its name. */
  readonly steps: readonly string[];
  /** The slot of its first step in a branch of its bean's level. */
  readonly slot: number;
  /** Another param's name is a part of this one's, or this one's a part of another's. */
  readonly overlaps: boolean;
  /** It is a bean whose params are all read outside the body. */
  readonly isHollow: boolean;
  /** Its `mandatoryIf`, and how it is bound when that holds. */
  readonly conditional: (Guard & { readonly bind: Binder }) | undefined;
}

export interface CheckPlan extends Guard {
  readonly check: Check;
  /** Builds the part of the bean that it reads, from the members' outcomes. */
  readonly viewOf: Assemble;
}

export interface BeanPlan {
  readonly node: Node<BeanForm>;
  readonly level: Level;
  readonly members: readonly MemberPlan[];
  readonly checks: readonly CheckPlan[];
  readonly rejectsUnknown: boolean;
  readonly hasTransient: boolean;
  /** The members are bound in the order in which they are declared, each from its own name. */
  readonly isStraight: boolean;
  /** Where they are found, if it is straight. */
  readonly reading: Reading;
  /** In a request, a member may come from another source than the bean does. */
  readonly readsSources: boolean;
  /** The object of the members' values is both what checks see and the bean's outcome. */
  readonly isItsOwnView: boolean;
  /** It is its own view, and has nothing to check beyond its members. */
  readonly isJustItsMembers: boolean;
  readonly inspect: Inspect | undefined;
  readonly nesting: Nesting;
  /** Builds the value, and the same with transient params. */
  readonly assemble: Assemble;
  readonly assembleView: Assemble;
}

function checkPlanOf(check: Check, form: BeanForm, walker: Walker): CheckPlan {
  const { value, when } = check;
  const expression = value.expression();
  const test = walker.testOf(expression);
  const applies = when && walker.testOf(when.expression());
  // A lone comparison is a rule like `minValue`, and no rule applies to what is missing.
  const needed = expression.comparison ? value.paths.filter((path) => readsOf(form.attributes, path).length > 0) : [];
  const holds: Test =
    applies === undefined && needed.length === 0
      ? test
      : (bean, locals, clock) =>
          applies?.(bean, locals, clock) === false ||
          needed.some((path) => attributeAt(bean, path) == null) ||
          test(bean, locals, clock);
  const reads = [...value.reads, ...(when?.reads ?? [])];
  return {
    check,
    holds,
    viewOf: walker.assemblerOf(form, (member) => reads.some((read) => read.member === member)),
    paths: [...value.paths, ...(when?.paths ?? [])],
    reads,
  };
}

function overlaps(level: Level | undefined, [step = "", ...rest]: readonly string[]): boolean {
  const declared = level?.declared.get(step);
  if (declared === undefined) return false;
  return (
    (declared.group !== undefined && declared.params.length > 0) || (rest.length > 0 && overlaps(declared.group, rest))
  );
}

/** One copy of each, or a schema that holds itself would be compiled anew at every level of the input. */
const mandatories = new WeakMap<Definition, Definition>();

function asMandatory(definition: Definition): Definition {
  const { form, options } = definition;
  const mandatory = mandatories.get(definition) ?? {
    options: { ...options, mandatory: true },
    form: form.kind === "lazy" ? { ...form, target: () => asMandatory(form.target()) } : form,
  };
  mandatories.set(definition, mandatory);
  return mandatory;
}

function memberPlanOf(bean: Node<BeanForm>, member: Member, order: number, walker: Walker): MemberPlan {
  const node = bean.member(member, order);
  const { condition, definition, steps } = member;
  const level = levelFor(bean.definition);
  return {
    node,
    bind: walker.binderOf(node),
    steps,
    slot: level.slotOf(steps[0] ?? ""),
    overlaps: overlaps(level, steps),
    isHollow: isHollow(node),
    conditional: condition && {
      ...condition,
      holds: walker.testOf(condition.expression()),
      bind: walker.binderOf(Node.of(asMandatory(definition), node.position)),
    },
  };
}

export function planOf(node: Node<BeanForm>, walker: Walker): BeanPlan {
  const { form, definition, position } = node;
  const members = form.members.map((member, order) => memberPlanOf(node, member, order, walker));
  const level = levelFor(definition);
  const hasTransient = !members.every((_, member) => isInValue(form, member));
  const rejects = !node.isInline && rejectsUnknown(definition, position.unknown);
  const isLaidOver = form.factory !== undefined || (position.update && form.checks.length > 0);
  const isItsOwnView = !form.type && !form.inspect && !node.hasHooks && !hasTransient && !isLaidOver;
  const assemble = walker.assemblerOf(form, (member) => isInValue(form, member));
  return {
    node,
    level,
    members,
    checks: form.checks.map((check) => checkPlanOf(check, form, walker)),
    rejectsUnknown: rejects,
    hasTransient,
    isStraight: !form.factory && members.every(({ conditional, overlaps }) => !conditional && !overlaps),
    reading: readingOf(level, members),
    readsSources:
      (position.top && position.role !== "member") ||
      members.some((member) => member.node.position.top || member.node.source !== undefined || member.isHollow),
    isItsOwnView,
    isJustItsMembers: isItsOwnView && !rejects && form.checks.length === 0,
    inspect: form.inspect?.(form.members, walker.generates),
    nesting: nestingOf(form, form.factory !== undefined || node.isMerged()),
    assemble,
    assembleView: hasTransient ? walker.assemblerOf(form, () => true) : assemble,
  };
}
