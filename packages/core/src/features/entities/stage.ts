/** The feature that binds into the application's own objects: a factory's, a class's instance, or one inside those. */
import type { BeanType } from "../../model/definition.ts";
import type { Named } from "../../model/values.ts";
import type { BoundBean, Target } from "../../runtime/bean/plan.ts";
import { boundOf } from "../../runtime/bean/view.ts";
import type { Node } from "../../runtime/node.ts";
import type { Place } from "../../runtime/place.ts";
import type { Feature, Walker } from "../../runtime/walker.ts";
import { isObject } from "./access.ts";
import { clearer } from "./clear.ts";
import { INSTANTIATE } from "./instance.ts";
import { loaderOf } from "./load.ts";
import { nestingOf, receiverOf } from "./nesting.ts";
import { overlay } from "./overlay.ts";
import { storedAt } from "./stored.ts";
import { overlaysOf, transactionOf } from "./transaction.ts";

/** What the checks around an entity see of its values. Only a transient param or an object can make that differ from `bound`. */
function shownOf({ plan, values, run }: BoundBean, bound: Named): Named {
  return plan.hasTransient || values.some(isObject) ? boundOf(plan, values, run) : bound;
}

function targetOf(node: Node<BeanType>, walker: Walker): Target {
  const nesting = nestingOf(node.type, node.isUpdate());
  const isNested = node.inherited.role !== "root";

  function baseFor(bound: Named, here: Place): object | null | undefined {
    return node.isMerged() ? receiverOf(nesting, storedAt(here), bound) : node.type.class && new node.type.class();
  }

  /** What the checks around a nested bean see of it. The bean around a merged one lays that over the stored object itself. */
  function outerViewOf(bean: BoundBean): Named {
    const { plan, values, run } = bean;
    return node.isMerged() ? plan.assembleView(values.map((value) => run.withViews(value))) : bean.view();
  }

  return {
    load: loaderOf(node, walker),
    bindAbsent: node.isMerged() ? clearer(node, walker) : undefined,
    isStored: (here) => storedAt(here) !== undefined,
    viewOf(bound, here, run, instance) {
      const base = here.original ?? instance ?? baseFor(bound, here);
      return base ? overlay(base, bound, nesting, overlaysOf(run)) : bound;
    },
    valueOf(bean) {
      const { plan, values, instance, here, run } = bean;
      const entity = here.original;
      if (entity) {
        const bound = plan.assemble(values);
        transactionOf(run).hold({ entity, bound, nesting, here }, isNested ? shownOf(bean, bound) : undefined, run);
        return entity;
      }
      const value = instance ?? plan.assemble(values);
      if (isNested && (plan.hasTransient || (instance && run.views))) run.show(value, { view: outerViewOf(bean) });
      return value;
    },
  };
}

/** The stage of a bean that has a `factory` or a `type`, or that lies in an update. */
export const entities: Feature = {
  isUsedBy: ({ type, inherited }) => type.factory !== undefined || type.class !== undefined || inherited.update,
  addTo(plan, walker) {
    const { type } = plan.node;
    plan.target = targetOf(plan.node, walker);
    // An inspector changes the values first, and so has the instance made in its own stage.
    if (type.class && !type.inspector) plan.checks = [INSTANTIATE, ...plan.checks];
  },
};
