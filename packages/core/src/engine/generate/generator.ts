import { compileCondition } from "@parambind/expressions/internal";
import { beanBinder } from "../bean/bind.ts";
import { planOf } from "../bean/plan.ts";
import { interpret, oncePerNode } from "../interpret.ts";
import type { Node } from "../node.ts";
import type { Binder } from "../outcome.ts";
import type { Assemble, Walker } from "../walker.ts";
import { generateBean, isStraight } from "./bean.ts";
import { generateAssembler } from "./object.ts";
import { generateScalar } from "./scalar.ts";

function generate(node: Node): Binder {
  if (node.is("bean")) {
    const plan = planOf(node, generator);
    const general = beanBinder(plan, generator);
    return isStraight(plan) ? generateBean(plan, general) : general;
  }
  const general = interpret(node, generator);
  // A member's conversion is written into its bean's function.
  return node.is("scalar") && node.position.role !== "member" ? generateScalar(node, general) : general;
}

/** The walker that writes a function for each bean. */
export const generator: Walker = {
  binderOf: oncePerNode(generate),
  assemblerOf(form, withTransient) {
    // Valid input seldom needs one, so it is written when it is first called.
    let assemble: Assemble | undefined;
    return (values) => (assemble ??= generateAssembler(form, withTransient))(values);
  },
  testOf: (expression) => compileCondition(expression, { generate: true }),
};
