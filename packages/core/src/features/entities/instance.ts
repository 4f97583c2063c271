/** The new object of a bean with a `type`. */
import type { Inspect } from "../../model/inspection.ts";
import type { BoundBean, Check } from "../../runtime/bean/plan.ts";
import { nestingOf } from "./nesting.ts";
import { DIRECTLY, populate } from "./populate.ts";

/** Gives a bean whose members have passed its instance, unless it updates a stored object. `fill` may populate it faster. */
export function instantiate(bean: BoundBean, fill?: Inspect["fill"]): void {
  const { plan, values } = bean;
  const { type } = plan.node;
  if (type.class === undefined || bean.hasFailedMember || plan.node.isUpdate()) return;
  const blank = new type.class();
  bean.instance = fill?.(blank, values) ?? populate(blank, plan.assemble(values), nestingOf(type, false), DIRECTLY);
}

/** Makes the instance. A constructor or a setter may throw a `ValidationException`, which fails the bean. */
export const INSTANTIATE: Check = {
  run(bean) {
    try {
      return instantiate(bean);
    } catch (error) {
      return bean.userCode().caught(error);
    }
  },
};
