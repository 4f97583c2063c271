import { js } from "@parambind/expressions/internal";
import type { FlatReader } from "../input/flat.ts";
import type { BeanType } from "../model/definition.ts";
import { beanBinder } from "../runtime/bean/bind.ts";
import type { BeanPlan } from "../runtime/bean/plan.ts";
import type { Assemble, Binder, BindMembers, Loop, Start } from "../runtime/binder.ts";
import { Interpreter } from "../runtime/interpret.ts";
import type { Node } from "../runtime/node.ts";
import { scalarBinder } from "../runtime/scalar.ts";
import { directNamesOf } from "../runtime/shapes.ts";
import { beanCode, generateBean, generateMembers, readsForItself } from "./bean.ts";
import { generateContainer } from "./containers.ts";
import { generateDirect } from "./direct.ts";
import { generateLoop } from "./loop.ts";
import { generateAssembler } from "./object.ts";
import { generateScalar, scalarCode } from "./scalar.ts";

/** The walker that writes a function for each bean and each list. */
export class CodeGenerator extends Interpreter {
  override readonly generates: boolean = true;

  override loopOf(item: Node): Loop {
    return generateLoop((site, program) => {
      if (item.is("scalar") && !item.options.onInvalid)
        return scalarCode(item, scalarBinder(item), js`sent`, site.at, js``, program);
      const plan = item.is("bean") ? this.planOf(item) : undefined;
      if (plan && readsForItself(plan)) return beanCode(plan, generalBinder(plan), site, program);
      return js`sent = ${program.constant(this.binderOf(item), "bindItem")}(sent, ${site.at}, run);`;
    });
  }

  override assemblerOf(bean: BeanType, isKept: (member: number) => boolean): Assemble {
    // Valid input seldom needs one, so it is written when it is first called.
    let assemble: Assemble | undefined;
    return (values) => (assemble ??= generateAssembler(bean, isKept))(values);
  }

  protected override makeStart(root: Node, reader: FlatReader): Start {
    const scanning = super.makeStart(root, reader);
    if (!root.is("bean") || root.isTyped || !directNamesOf(root.type)) return scanning;
    const plan = this.planOf(root);
    return readsForItself(plan) ? generateDirect(plan, reader, scanning) : scanning;
  }

  protected override makeBinder(node: Node): Binder {
    if (node.is("bean")) {
      const plan = this.planOf(node);
      return readsForItself(plan) ? generateBean(plan, generalBinder(plan)) : generalBinder(plan);
    }
    const general = super.makeBinder(node);
    if (node.is("container")) return generateContainer(node, general, this);
    // A member's conversion is written into its bean's function.
    return node.is("scalar") && node.inherited.role !== "member" ? generateScalar(node, general) : general;
  }
}

/** The general binder of a bean, whose members are bound by generated code too. That is written when first needed. */
function generalBinder(plan: BeanPlan): Binder {
  let bindMembers: BindMembers | undefined;
  return beanBinder(plan, (found, sent, at, here, run) =>
    (bindMembers ??= generateMembers(plan))(found, sent, at, here, run),
  );
}
