/** A bean's Jexl texts, once they have been checked against its params. */
import type { Expression, Kind, PatternEngine, Step } from "@parambind/expressions/internal";
import type { Failure } from "./failure.ts";

/** An attribute that an expression reads. */
export interface Read {
  /** The position of the member that fills it. */
  readonly member: number;
  /** The steps into that member's value. */
  readonly rest: readonly string[];
}

/** What an expression reads of a bean around its own. */
export interface OuterPath {
  readonly variable: "parent" | "root";
  readonly path: readonly string[];
}

/** One Jexl text. */
export interface Condition {
  /**
   * Called when the schema is first used, since only then can it be checked against what a `p.lazy` stands for.
   * `kindAround` says what a path under `parent` or `root` holds, which depends on where the bean is used.
   */
  expression(this: void, kindAround?: (path: readonly Step[]) => Kind, opensLazy?: boolean): Expression;
  readonly text: string;
  readonly outer: readonly OuterPath[];
  /** The paths under `bean` that it reads. */
  readonly paths: readonly (readonly string[])[];
  /** The members behind those paths. */
  readonly reads: readonly Read[];
  /** What runs its patterns, unless the built-in engine does. */
  readonly engine: PatternEngine | undefined;
  /** Throws a `SchemaError` if it may not read the bean that has these attributes as `parent` or `root`. */
  readonly checkOuter?: (attributes: object) => void;
}

/** One of a bean's `expressions`. */
export interface BeanRule {
  readonly value: Condition;
  readonly when: Condition | undefined;
  /** The param that reports it, or `undefined` for the bean. */
  readonly field: string | undefined;
  readonly failure: Failure;
}
