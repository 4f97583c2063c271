/** How another library's rules, such as a class's decorators, check a bean as a whole. */
import type { Failure } from "./failure.ts";
import type { Step } from "./key-path.ts";
import type { Named } from "./values.ts";

/** What an inspector knows of a bean whose params have been bound. Members go by their positions. */
export interface Inspection {
  /** What was sent for the bean: an object as the client gave it, or else something that only the engine can read. */
  readonly sent: unknown;
  /** Each member's value, `undefined` if it is absent. `prepare` may replace any but one that has failed. */
  readonly values: unknown[];
  /** Whether the values go into a factory's object. */
  readonly isUpdate: boolean;
  /** Whether the call's `partial` applies to the bean. */
  readonly isPartial: boolean;
  readonly rejectsUnknown: boolean;
  /** Whether the call checks every field, and else whether it checks a member or, with none, the bean itself. */
  readonly checksAll: boolean;
  checks(member: number | undefined): boolean;
  /** Asks a rule that may be async, as soon as the call's `concurrency` allows. It gives the answer, or a promise. */
  paced(ask: () => unknown): unknown;
  /**
   * Asks it of each item, and gives whether all have passed, or a promise of that. A rule that `isSync` does not wait for
   * a place, unless it has returned a promise for an earlier item.
   */
  pacedEach(items: readonly unknown[], ask: (item: unknown) => unknown, isSync: boolean): boolean | Promise<boolean>;
  hasFailed(member: number): boolean;
  /** Whether a member failed outright, so that the bean has nothing of it to check. */
  isRefused(member: number): boolean;
  /** Ends the call if an object or a list this many steps below the bean nests too deeply. */
  checkDepth(steps: number): void;
  /** Takes from a new instance the initial value of one of its attributes. */
  erase(attribute: string): void;
}

/** A rule that an inspector found broken. */
export interface Violation {
  /** The member that fails with it. Without one, it is listed after the violation before it. */
  readonly member?: number;
  /** From the bean to what is wrong. */
  readonly path: readonly Step[];
  readonly failure: Failure;
}

/** The violations that an async rule's answer will show. What is done with them is added to `judge`, which needs no further promise. */
export interface LateVerdict {
  readonly answer: PromiseLike<unknown>;
  judge(this: void, known: unknown): Verdict;
}

/** What a check finds. One that passes at once allocates nothing. */
export type Verdict = Violation[] | LateVerdict | undefined;

/** The steps of an inspection. They run before the bean's expressions, and even when members have failed. */
export interface Inspect {
  /** Changes values before the object is made of them. */
  prepare(inspection: Inspection): void;
  /** Writes the values to a new instance, where the inspector has a faster way than the engine's. */
  fill?(instance: object, values: readonly unknown[]): object;
  /** Checks the object, in which what failed to bind is there as far as it got. */
  check(bean: Named, inspection: Inspection): Verdict;
}
