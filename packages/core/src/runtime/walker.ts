import type { Clock, Expression } from "@parambind/expressions/internal";
import type { FlatReader } from "../input/flat.ts";
import type { Items, Named } from "../input/sent.ts";
import type { Locals } from "../model/param-options.ts";
import type { BeanForm } from "../model/definition.ts";
import type { Node } from "./node.ts";
import type { Binder } from "./outcome.ts";
import type { Place } from "./place.ts";
import type { Run } from "./run.ts";

/** Builds a bean's object from its members' outcomes, by position. One that failed is there as far as it got. */
export type Assemble = (values: readonly unknown[]) => Named;

/** Binds a whole input. */
export type Start = (input: unknown, run: Run) => unknown;

/** Binds each item of the list at `here`, and gives the outcomes of those that are not dropped. */
export type Loop = (sent: Items, here: Place, run: Run) => unknown[];

/** A compiled Jexl condition. */
export type Test = (bean: unknown, locals: Locals, clock: Clock) => boolean;

/** One of the two ways to run a schema: generated functions, or the interpreter. */
export interface Walker {
  readonly generates: boolean;
  startOf(root: Node, reader: FlatReader): Start;
  binderOf(node: Node): Binder;
  loopOf(item: Node): Loop;
  assemblerOf(form: BeanForm, isKept: (member: number) => boolean): Assemble;
  testOf(expression: Expression): Test;
}
