/** What the two ways to run a schema have in common, and what is handed to both. */
import type { FlatReader } from "../input/flat.ts";
import type { BeanType, Definition } from "../model/definition.ts";
import type { BeanPlan } from "./bean/plan.ts";
import type { Assemble, Binder, Loop, Start } from "./binder.ts";
import type { Node } from "./node.ts";

/** Turns a schema into functions: the interpreter with closures, the generator with source code. */
export interface Walker {
  readonly generates: boolean;
  startOf(root: Definition): Start;
  binderOf(node: Node): Binder;
  loopOf(item: Node): Loop;
  planOf(bean: Node<BeanType>): BeanPlan;
  assemblerOf(bean: BeanType, isKept: (member: number) => boolean): Assemble;
}

/** What a call needs of a walker. */
export type Starter = Pick<Walker, "startOf">;

/** What the engine asks of a container. */
export interface BindingContainer {
  /** The binder of a param of this type. What it holds is left to `walker`. */
  binder(node: Node, walker: Walker): Binder;
}

/** Something that only some schemas or calls use. The entry point says which there are. */
export interface Feature {
  isUsedBy(bean: Node<BeanType>): boolean;
  /** Adds the feature's stage to the plan of a bean that uses it. */
  addTo(plan: BeanPlan, walker: Walker): void;
  /** Takes over the kinds of input that are the feature's own, and leaves the rest to `usual`. */
  startOf?(root: Node, reader: FlatReader, usual: Start, walker: Walker): Start;
}
