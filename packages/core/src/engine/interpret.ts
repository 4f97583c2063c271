/** The walker that generates no code. The generated functions fall back on its binders for all but the usual input. */
import { compileCondition } from "@parambind/expressions/internal";
import type { Named } from "../input/sent.ts";
import type { Attributes, BeanForm } from "../schema/definition.ts";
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

/** Builds one attribute's value, which for an object on the way is `undefined` while nothing is in it. */
type Build = (values: readonly unknown[]) => unknown;

function assemblerOf({ members, attributes }: BeanForm, withTransient: boolean): Assemble {
  function builderOf(attribute: number | Attributes): Build {
    if (typeof attribute !== "number") return objectBuilderOf(attribute);
    const isKept = withTransient || !members[attribute]?.definition.options.transient;
    return isKept ? (values) => values[attribute] : () => undefined;
  }

  function objectBuilderOf(level: Attributes): (values: readonly unknown[]) => Named | undefined {
    const builders = Array.from(level, ([name, attribute]) => ({ name, build: builderOf(attribute) }));
    return (values) => {
      let object: Named | undefined;
      for (const { name, build } of builders) {
        const value = build(values);
        if (value !== undefined) (object ??= {})[name] = value;
      }
      return object;
    };
  }

  const build = objectBuilderOf(attributes);
  return (values) => build(values) ?? {};
}

export const interpreter: Walker = {
  binderOf: oncePerNode((node) => interpret(node, interpreter)),
  assemblerOf,
  testOf: (expression) => compileCondition(expression, { generate: false }),
};
