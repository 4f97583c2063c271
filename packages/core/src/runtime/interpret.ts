/** The walker that generates no code. The generated functions fall back on its binders for all but the usual input. */
import { compileCondition } from "@parambind/expressions/internal";
import type { FlatReader } from "../input/flat.ts";
import { itemAt, type Named } from "../input/sent.ts";
import { isSources } from "../input/sources.ts";
import { membersUnder } from "../model/attributes.ts";
import type { Attributes, BeanForm } from "../model/definition.ts";
import { beanBinder } from "./bean/bind.ts";
import { planOf } from "./bean/plan.ts";
import { straightBinder } from "./bean/straight.ts";
import { anyBinder } from "../types/any/bind.ts";
import { firstOfBinder } from "../types/first-of/bind.ts";
import { jsonBinder } from "../types/json/bind.ts";
import { listBinder } from "../types/list/bind.ts";
import { mapBinder } from "../types/map/bind.ts";
import { scalarBinder } from "./scalar.ts";
import { unionBinder } from "../types/union/bind.ts";
import type { Node } from "./node.ts";
import { DROPPED, remainsOf, type Binder } from "./outcome.ts";
import { OUTSIDE } from "./place.ts";
import { Request } from "../features/requests/request.ts";
import type { Assemble, Loop, Start, Walker } from "./walker.ts";

/** A param's binder. What is inside the param is left to `walker`. */
export function interpret(node: Node, walker: Walker): Binder {
  if (node.is("scalar")) return scalarBinder(node);
  if (node.is("bean")) {
    const plan = planOf(node, walker);
    const general = beanBinder(plan, walker);
    return plan.isStraight ? straightBinder(plan, general) : general;
  }
  if (node.is("list")) return listBinder(node, walker);
  if (node.is("map")) return mapBinder(node, walker);
  if (node.is("union")) return unionBinder(node, walker);
  if (node.is("firstOf")) return firstOfBinder(node, walker);
  if (node.is("json")) return jsonBinder(node, walker);
  if (node.is("any")) return anyBinder(node);
  let bindTarget: Binder | undefined;
  return (sent, at, run) => (bindTarget ??= walker.binderOf(node.actual()))(sent, at, run);
}

/** Scans an input's top-level keys, and binds what they come to. */
export function startOf(root: Node, reader: FlatReader, walker: Walker): Start {
  let bind: Binder | undefined;
  return (input, run) => {
    const { limits } = run.settings;
    bind ??= walker.binderOf(root);
    if (!isSources(input)) return bind(reader.read(input, limits), OUTSIDE, run);
    const request = (run.request = new Request(input.parts, reader, limits));
    return bind(request.whole(root), OUTSIDE, run);
  };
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

/** One attribute: a member's, or an object on the way to several. */
interface Field {
  readonly name: string;
  readonly member: number;
  readonly inner: readonly Field[] | undefined;
}

/** The object of these fields, or `undefined` while nothing is in it. */
function build(fields: readonly Field[], outcomes: readonly unknown[]): Named | undefined {
  let object: Named | undefined;
  for (const { name, member, inner } of fields) {
    const value = inner ? build(inner, outcomes) : remainsOf(outcomes[member]);
    if (value !== undefined) (object ??= {})[name] = value;
  }
  return object;
}

function assemblerOf({ attributes }: BeanForm, isKept: (member: number) => boolean): Assemble {
  const fieldsOf = (level: Attributes): Field[] =>
    [...level]
      .filter(([, attribute]) => membersUnder(attribute).some(isKept))
      .map(([name, attribute]) =>
        typeof attribute === "number"
          ? { name, member: attribute, inner: undefined }
          : { name, member: -1, inner: fieldsOf(attribute) },
      );
  const fields = fieldsOf(attributes);
  return (outcomes) => build(fields, outcomes) ?? {};
}

function loopOf(item: Node): Loop {
  const bindItem = interpreter.binderOf(item);
  return ({ items, indexes }, here, run) => {
    const outcomes: unknown[] = [];
    for (let position = 0; position < items.length; position++) {
      const outcome = bindItem(itemAt(items, position), here.item(indexes?.[position] ?? position, position), run);
      if (outcome !== DROPPED) outcomes.push(outcome);
    }
    return outcomes;
  };
}

export const interpreter: Walker = {
  generates: false,
  startOf: (root, reader) => startOf(root, reader, interpreter),
  binderOf: oncePerNode((node) => interpret(node, interpreter)),
  loopOf,
  assemblerOf,
  testOf: (expression) => compileCondition(expression, { generate: false }),
};
