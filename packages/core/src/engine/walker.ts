import type { Expression } from "@parambind/expressions/internal";
import type { Named } from "../input/sent.ts";
import type { Locals } from "../schema/param-options.ts";
import type { Clock } from "../schema/scalar.ts";
import type { BeanForm } from "../schema/definition.ts";
import type { Node } from "./node.ts";
import type { Binder } from "./outcome.ts";

/** Builds a bean's object from its members' values, by position. */
export type Assemble = (values: readonly unknown[]) => Named;

/** A compiled Jexl condition. */
export type Test = (bean: unknown, locals: Locals, clock: Clock) => boolean;

/** One of the two ways to run a schema: generated functions, or the interpreter. */
export interface Walker {
  binderOf(node: Node): Binder;
  /** `withTransient` keeps the params that only checks see. */
  assemblerOf(form: BeanForm, withTransient: boolean): Assemble;
  testOf(expression: Expression): Test;
}
