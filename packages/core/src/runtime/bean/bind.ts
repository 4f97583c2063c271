/** Binds a bean's members: after its factory, and those with `mandatoryIf` after the rest. */
import { isGroup, type Named } from "../../input/sent.ts";
import { failure } from "../../model/failure.ts";
import type { FactoryForm } from "../../model/definition.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { Caller } from "../user-code.ts";
import { UNLOADED } from "../../features/entities/stored.ts";
import { after, FAILED, isFailed, type Binder } from "../outcome.ts";
import type { Place } from "../place.ts";
import type { Run } from "../run.ts";
import { guarded, NOTHING } from "../empty.ts";
import type { Walker } from "../walker.ts";
import { clearer } from "../../features/entities/clear.ts";
import { conclude } from "./conclude.ts";
import { bindWaiting, mayBeMissing, type Waiting } from "../../features/conditions/mandatory-if.ts";
import type { BeanPlan } from "./plan.ts";
import { NOT_A_GROUP, sentFor, useOfBody } from "./read.ts";

const NOT_FOUND = failure("bean.not.found");
const ROOT_NOT_FOUND = failure("bean.not.found", {}, { status: 404 });

function bindMembers(plan: BeanPlan, sent: unknown, at: Place, here: Place, run: Run): unknown {
  const values = new Array<unknown>(plan.members.length);
  let waiting: Waiting | undefined;
  for (const member of plan.members) {
    const own = sentFor(member, plan, sent, here, run);
    const { order } = member.node;
    if (member.conditional !== undefined && mayBeMissing(member.node, own, run)) {
      (waiting ??= new Map()).set(member, own);
      values[order] = undefined;
    } else values[order] = own === FAILED ? own : member.bind(own, here, run);
  }
  if (waiting === undefined) return conclude(plan, values, sent, at, here, run);
  return bindWaiting(plan, waiting, values, here, run, (all) => conclude(plan, all, sent, at, here, run));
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
