import { isMap, isSet, isThenable, type Inspection } from "@parambind/core/internal";
import type { ValidationArguments, ValidatorConstraintInterface } from "class-validator";
import { failureOf } from "./message.ts";
import { isBuiltIn, type Implementation, type Rule } from "./rules.ts";
import { later, violation, type Verdict } from "./verdict.ts";

/** The items of what `each` goes through, or `undefined` for a single value. */
export function itemsIn(value: unknown): readonly unknown[] | undefined {
  if (typeof value !== "object") return undefined;
  if (Array.isArray(value)) return value;
  return isSet(value) || isMap(value) ? [...value.values()] : undefined;
}

/** How many items an async constraint is asked about before their answers are waited for. */
const BATCH = 500;

/** One rule with its code, ready to run. */
export class Constraint {
  /** `registerDecorator` wraps a validator object in a class that has no state, so one instance serves every call. */
  readonly isStateless: boolean;
  /** It has answered so far, and never with a promise, so it need not wait for the call's `concurrency`. */
  isSync: boolean;
  private hasWaited = false;
  private kept: ValidatorConstraintInterface | undefined;

  constructor(
    readonly rule: Rule,
    private readonly implementation: Implementation,
    readonly targetName: string,
  ) {
    this.isStateless = implementation.target.name === "CustomConstraint";
    this.isSync = isBuiltIn(rule);
  }

  /** Not asked for before it is needed, since `useContainer` may be called after `fromClass`. */
  get validator(): ValidatorConstraintInterface {
    return this.isStateless ? (this.kept ??= this.implementation.instance) : this.implementation.instance;
  }

  check(object: object, value: unknown, inspection: Inspection): Verdict {
    const { rule } = this;
    if (rule.validateIf && !rule.validateIf(object, value)) return undefined;
    const args = this.argumentsFor(object, value);
    const items = rule.each ? itemsIn(value) : undefined;
    return this.judge(
      items ? this.askOfEach(items, 0, args, inspection) : this.askPaced(value, args, inspection),
      args,
    );
  }

  /** Whether a built-in constraint, which reads nothing of the object, refuses a single value. */
  refuses(value: unknown): boolean {
    return this.ask(value, this.argumentsFor({}, value)) === false;
  }

  /** The verdict for what the validator answered. */
  judge(answer: unknown, args: ValidationArguments): Verdict {
    if (isThenable(answer)) {
      this.note(answer);
      return later(Promise.resolve(answer), (known) => this.judge(known, args));
    }
    if (answer) return undefined;
    const { rule, implementation } = this;
    return violation(
      failureOf(implementation.name || rule.type, rule, args, () => this.validator.defaultMessage?.(args)),
    );
  }

  /** The answer of a validator that threw. Some built-in ones do on bad input, as `isEmail` on a lone surrogate. */
  answerAfter(error: unknown, args: ValidationArguments): false {
    if (!isBuiltIn(this.rule)) throw error;
    // If harmless text makes it throw too, the fault is in the decorator's arguments, and has to be seen.
    void this.validator.validate("a", args);
    return false;
  }

  private argumentsFor(object: object, value: unknown): ValidationArguments {
    const { rule, targetName } = this;
    return { targetName, property: rule.propertyName, object, value, constraints: rule.constraints };
  }

  private ask(value: unknown, args: ValidationArguments): unknown {
    const { validator } = this;
    try {
      return this.note(validator.validate(value, args));
    } catch (error) {
      return this.answerAfter(error, args);
    }
  }

  private note(answer: unknown): unknown {
    this.hasWaited ||= isThenable(answer);
    this.isSync = !this.hasWaited;
    return answer;
  }

  private askPaced(value: unknown, args: ValidationArguments, inspection: Inspection): unknown {
    return this.isSync ? this.ask(value, args) : inspection.paced(() => this.ask(value, args));
  }

  /** Whether each item from the one at `first` passes. */
  private askOfEach(
    items: readonly unknown[],
    first: number,
    args: ValidationArguments,
    inspection: Inspection,
  ): unknown {
    const ask = (item: unknown): unknown => this.ask(item, args);
    for (let from = first; from < items.length; from += BATCH) {
      const passes = inspection.pacedEach(items.slice(from, from + BATCH), ask, this.isSync);
      if (passes === false) return false;
      if (passes !== true) return passes.then((all) => all && this.askOfEach(items, from + BATCH, args, inspection));
    }
    return true;
  }
}
