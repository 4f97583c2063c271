/** Reads what class-validator's decorators say. */
import * as classValidator from "class-validator";
import type { MetadataStorage } from "class-validator";
import type { Class, Mode } from "./options.ts";

/** One decorator on one property. */
export type Rule = ReturnType<MetadataStorage["getTargetValidationMetadatas"]>[number];

/** The code behind a rule. */
export type Implementation = ReturnType<MetadataStorage["getTargetValidatorConstraints"]>[number];

/** A class's own and inherited rules by property, in the order in which class-validator reports. */
export function rulesOf(type: Class, { groups }: Mode): [string, Rule[]][] {
  const rules = classValidator.getMetadataStorage().getTargetValidationMetadatas(type, "", false, false, groups);
  const names = new Set(rules.map((rule) => rule.propertyName));
  return [...names].map((name) => [name, rules.filter((rule) => rule.propertyName === name)]);
}

export function implementationsOf(rule: Rule): Implementation[] {
  return classValidator.getMetadataStorage().getTargetValidatorConstraints(rule.constraintCls);
}

// Each built-in decorator exports its constraint's name as a constant.
const builtIn = new Set<unknown>(Object.values(classValidator).filter((exported) => typeof exported === "string"));

/** Whether a rule is one of class-validator's own. */
export function isBuiltIn(rule: Rule): boolean {
  return builtIn.has(rule.name);
}
