import { compileCondition, js } from "@parambind/expressions/internal";
import { beanBinder } from "../runtime/bean/bind.ts";
import { planOf } from "../runtime/bean/plan.ts";
import { interpret, oncePerNode, startOf } from "../runtime/interpret.ts";
import type { Node } from "../runtime/node.ts";
import type { Binder } from "../runtime/outcome.ts";
import { directNamesOf } from "../runtime/shapes.ts";
import type { Assemble, Loop, Walker } from "../runtime/walker.ts";
import { beanCode, generateBean } from "./bean.ts";
import { generateDirect } from "./direct.ts";
import { generateLoop } from "./loop.ts";
import { generateAssembler } from "./object.ts";
import { generateScalar, scalarCode } from "./scalar.ts";

function generate(node: Node): Binder {
  if (node.is("bean")) {
    const plan = planOf(node, generator);
    const general = beanBinder(plan, generator);
    return plan.isStraight ? generateBean(plan, general) : general;
  }
  const general = interpret(node, generator);
  // A member's conversion is written into its bean's function.
  return node.is("scalar") && node.position.role !== "member" ? generateScalar(node, general) : general;
}

function loopOf(item: Node): Loop {
  return generateLoop((site, program) => {
    if (item.is("scalar")) return scalarCode(item, interpret(item, generator), js`sent`, site.at, program);
    const plan = item.is("bean") ? planOf(item, generator) : undefined;
    if (plan?.isStraight) return beanCode(plan, beanBinder(plan, generator), site, program);
    return js`sent = ${program.constant(generator.binderOf(item), "bindItem")}(sent, ${site.at}, run);`;
  });
}

/** The walker that writes a function for each bean and each list. */
export const generator: Walker = {
  generates: true,
  startOf(root, reader) {
    const scanning = startOf(root, reader, generator);
    if (!root.is("bean") || !directNamesOf(root.form)) return scanning;
    const plan = planOf(root, generator);
    return plan.isStraight ? generateDirect(plan, reader, scanning) : scanning;
  },
  binderOf: oncePerNode(generate),
  loopOf,
  assemblerOf(form, isKept) {
    // Valid input seldom needs one, so it is written when it is first called.
    let assemble: Assemble | undefined;
    return (values) => (assemble ??= generateAssembler(form, isKept))(values);
  },
  testOf: (expression) => compileCondition(expression, { generate: true }),
};
