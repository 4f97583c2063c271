/** The walker that generates no code. The generated functions fall back on its binders for all but the usual input. */
import { compileCondition } from "@parambind/expressions/internal";
import type { Named } from "../input/sent.ts";
import type { BeanForm } from "../schema/definition.ts";
import { beanBinder } from "./bean/bind.ts";
import { planOf } from "./bean/plan.ts";
import { anyBinder } from "./forms/any.ts";
import { firstOfBinder } from "./forms/first-of.ts";
import { jsonBinder } from "./forms/json.ts";
import { listBinder } from "./forms/list.ts";
import { mapBinder } from "./forms/map.ts";
import { scalarBinder } from "./forms/scalar.ts";
import { unionBinder } from "./forms/union.ts";
import type { Node } from "./node.ts";
import type { Binder } from "./outcome.ts";
import type { Assemble, Walker } from "./walker.ts";

/** A param's binder. What is inside the param is left to `walker`. */
export function interpret(node: Node, walker: Walker): Binder {
  if (node.is("scalar")) return scalarBinder(node);
  if (node.is("bean")) return beanBinder(planOf(node, walker), walker);
  if (node.is("list")) return listBinder(node, walker);
  if (node.is("map")) return mapBinder(node, walker);
  if (node.is("union")) return unionBinder(node, walker);
  if (node.is("firstOf")) return firstOfBinder(node, walker);
  if (node.is("json")) return jsonBinder(node, walker);
  if (node.is("any")) return anyBinder(node);
  let bindTarget: Binder | undefined;
  return (sent, at, run) => (bindTarget ??= walker.binderOf(node.actual()))(sent, at, run);
}

/** `make`, asked once for each node. */
export function oncePerNode(make: (node: Node) => Binder): (node: Node) => Binder {
  const binders = new WeakMap<Node, Binder>();
  return (node) => {
    const binder = binders.get(node) ?? make(node);
    binders.set(node, binder);
    return binder;
  };
}

function assemblerOf({ members }: BeanForm, withTransient: boolean): Assemble {
  const kept = members
    .map(({ attribute, definition }, position) => ({
      way: attribute.slice(0, -1),
      name: attribute.at(-1) ?? "",
      position,
      definition,
    }))
    .filter(({ definition }) => withTransient || !definition.options.transient);
  return (values) => {
    const bean: Named = {};
    for (const { way, name, position } of kept) {
      const value = values[position];
      if (value === undefined) continue;
      let target = bean;
      // An own property on the way is an object that this loop made.
      for (const step of way) target = Object.hasOwn(target, step) ? (target[step] as Named) : (target[step] = {});
      target[name] = value;
    }
    return bean;
  };
}

export const interpreter: Walker = {
  binderOf: oncePerNode((node) => interpret(node, interpreter)),
  assemblerOf,
  testOf: (expression) => compileCondition(expression, { generate: false }),
};
