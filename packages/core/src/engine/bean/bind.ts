/** Binds a bean's members: after its factory, and those with `mandatoryIf` after the rest. */
import { isGroup, isUntouched, itemsOf, type Named } from "../../input/sent.ts";
import { failure } from "../../messages/failure.ts";
import type { FactoryForm } from "../../schema/definition.ts";
import { SchemaError } from "../../schema/schema-error.ts";
import { Caller } from "../caller.ts";
import { UNLOADED } from "../entity/stored.ts";
import { unpacked } from "../forms/json.ts";
import { singleOf } from "../forms/scalar.ts";
import type { Node } from "../node.ts";
import { after, afterAll, FAILED, isFailed, type Binder } from "../outcome.ts";
import type { Place } from "../place.ts";
import type { Run } from "../run.ts";
import { guarded, NOTHING } from "../vacancy.ts";
import type { Walker } from "../walker.ts";
import { clearer } from "./clear.ts";
import { conclude } from "./conclude.ts";
import type { BeanPlan, MemberPlan } from "./plan.ts";
import { NOT_A_GROUP, sentFor, useOfBody } from "./read.ts";
import { isSkipped, viewOf } from "./view.ts";

const NOT_FOUND = failure("bean.not.found");
const ROOT_NOT_FOUND = failure("bean.not.found", {}, { status: 404 });

/** Whether a list would have no item left once its text is split, and its gaps and blanks are dropped. */
function isEmptied(sent: unknown, separator: string, depth: number): boolean {
  const items = itemsOf(sent)?.items ?? [];
  const isEmpty = (item: unknown): boolean =>
    item === undefined || isUntouched(typeof item === "string" ? item.replaceAll(separator, "") : item, depth);
  return items.length > 0 && items.every(isEmpty);
}

/** Whether `mandatory` could make a difference to what was sent. */
function mayBeMissing(node: Node, sent: unknown, run: Run): boolean {
  const { depth } = run.settings.limits;
  if (sent == null || isUntouched(sent, depth)) return true;
  const actual = node.actual();
  const { form } = actual;
  if (form.kind === "list") return isEmptied(sent, form.separator ?? "", depth);
  if (form.kind === "json") return unpacked(actual, sent) === null;
  if (form.kind !== "scalar") return false;
  const single = singleOf(sent, form.lastWins);
  return single == null || (form.unset !== undefined && form.convert(single) === form.unset);
}

/** Binds the members whose `mandatoryIf` had to wait for the others, each as mandatory or not. */
function bindConditional(
  plan: BeanPlan,
  waiting: Map<MemberPlan, unknown>,
  others: unknown[],
  here: Place,
  run: Run,
): unknown[] {
  const values = [...others];
  const view = viewOf(plan, others, here, run);
  for (const [{ node, bind, conditional }, sent] of waiting) {
    const applies =
      conditional &&
      !isSkipped(conditional, plan, others, here, run) &&
      conditional.holds(view, run.settings.locals, run);
    values[node.order] = (applies ? conditional.bind : bind)(sent, here, run);
  }
  return values;
}

function bindMembers(plan: BeanPlan, sent: unknown, at: Place, here: Place, run: Run): unknown {
  const values = new Array<unknown>(plan.members.length);
  let waiting: Map<MemberPlan, unknown> | undefined;
  for (const member of plan.members) {
    const own = sentFor(member, plan, sent, here, run);
    const { order } = member.node;
    if (member.conditional !== undefined && mayBeMissing(member.node, own, run)) {
      (waiting ??= new Map()).set(member, own);
      values[order] = undefined;
    } else values[order] = own === FAILED ? own : member.bind(own, here, run);
  }
  if (waiting === undefined) return conclude(plan, values, sent, at, here, run);
  const conditional = waiting;
  return afterAll(values, (others) =>
    conclude(plan, bindConditional(plan, conditional, others, here, run), sent, at, here, run),
  );
}

/** Runs the factory on its params' outcome, and leaves its object at `here`. */
function load({ node }: BeanPlan, factory: FactoryForm, params: unknown, at: Place, here: Place, run: Run): unknown {
  if (isFailed(params)) return (here.entity = UNLOADED);
  const caller = new Caller(node, at, run, here);
  // The factory's params are a bean, and it has passed.
  const find = (): unknown => factory.load(params as Named, caller.context(), run.settings.container);
  return caller.attempt("factory", find, (entity) => {
    if (entity == null) return caller.fail(here.depth === 0 ? ROOT_NOT_FOUND : NOT_FOUND);
    if (typeof entity !== "object")
      throw new SchemaError(`A factory must give an object, null or undefined, not a ${typeof entity}.`);
    if (here.depth === 0) (run.shared ??= {}).original ??= entity;
    return (here.entity = entity);
  });
}

export function beanBinder(plan: BeanPlan, walker: Walker): Binder {
  const { node } = plan;
  const { factory } = node.form;
  const bindFactoryParams = factory && walker.binderOf(node.factoryParams(factory.params));
  const isTop = node.position.top && node.position.role !== "member";
  const readsBody = isTop && useOfBody(plan) === "names";

  function bindSent(given: unknown, at: Place, run: Run): unknown {
    const here = at.enter(node);
    run.checkDepth(here.depth);
    // In a request each param finds its own source, and a body that none of them reads may be anything.
    const sent = isTop && run.request && !readsBody && !isGroup(given) ? NOTHING : given;
    if (!isGroup(sent)) return run.fail(node, at, NOT_A_GROUP);
    if (!factory || !bindFactoryParams) return bindMembers(plan, sent, at, here, run);
    const loaded = after(bindFactoryParams(sent, here, run), (params) => load(plan, factory, params, at, here, run));
    return after(loaded, (entity) => (isFailed(entity) ? entity : bindMembers(plan, sent, at, here, run)));
  }

  return guarded(node, { bindSent, bindAbsent: node.isMerged() ? clearer(plan, walker) : undefined });
}
