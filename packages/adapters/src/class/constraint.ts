import { isThenable } from "@parambind/core/internal";
import type { ValidationArguments, ValidatorConstraintInterface } from "class-validator";
import { failureOf } from "./message.ts";
import { isBuiltIn, type Implementation, type Rule } from "./rules.ts";
import { later, objection, type Verdict } from "./verdict.ts";

/** The items of what `each` goes through, or `undefined` for a single value. */
export function itemsIn(value: unknown): readonly unknown[] | undefined {
  if (typeof value !== "object") return undefined;
  if (Array.isArray(value)) return value;
  return value instanceof Set || value instanceof Map ? [...value.values()] : undefined;
}

/** One rule with its code, ready to run. */
export class Constraint {
  private readonly isBuiltIn: boolean;
  /** `registerDecorator` wraps a validator object in a class that has no state, so one instance serves every call. */
  private readonly isStateless: boolean;
  private kept: ValidatorConstraintInterface | undefined;

  constructor(
    private readonly rule: Rule,
    private readonly implementation: Implementation,
    private readonly targetName: string,
  ) {
    this.isBuiltIn = isBuiltIn(rule);
    this.isStateless = implementation.target.name === "CustomConstraint";
  }

  check(object: object, value: unknown): Verdict {
    const { rule, targetName } = this;
    if (rule.validateIf && !rule.validateIf(object, value)) return undefined;
    const args = { targetName, property: rule.propertyName, object, value, constraints: rule.constraints };
    const validator = this.kept ?? this.validator();
    const items = rule.each ? itemsIn(value) : undefined;
    const answer = items ? this.askOfEach(validator, items, args) : this.ask(validator, value, args);
    return answer === true ? undefined : this.judge(answer, validator, args);
  }

  /** Not asked for before it is needed, since `useContainer` may be called after `fromClass`. */
  private validator(): ValidatorConstraintInterface {
    const { instance } = this.implementation;
    if (this.isStateless) this.kept = instance;
    return instance;
  }

  private ask(validator: ValidatorConstraintInterface, value: unknown, args: ValidationArguments): unknown {
    try {
      return validator.validate(value, args);
    } catch (error) {
      // Some built-in constraints throw on bad input, as `isEmail` does on a lone surrogate.
      if (this.isBuiltIn) return false;
      throw error;
    }
  }

  private askOfEach(
    validator: ValidatorConstraintInterface,
    items: readonly unknown[],
    args: ValidationArguments,
  ): unknown {
    const answers = items.map((item) => this.ask(validator, item, args));
    return answers.some(isThenable)
      ? Promise.all(answers).then((known) => known.every(Boolean))
      : answers.every(Boolean);
  }

  private judge(answer: unknown, validator: ValidatorConstraintInterface, args: ValidationArguments): Verdict {
    if (isThenable(answer)) return later(Promise.resolve(answer).then((known) => this.judge(known, validator, args)));
    if (answer) return undefined;
    const { rule, implementation } = this;
    return objection(failureOf(implementation.name || rule.type, rule, args, () => validator.defaultMessage?.(args)));
  }
}
