/** Reads what class-validator's decorators say. */
import * as classValidator from "class-validator";
import type { MetadataStorage } from "class-validator";
import { tablesByMode, type Class, type Mode } from "./options.ts";

/** One decorator on one property. */
export type Rule = ReturnType<MetadataStorage["getTargetValidationMetadatas"]>[number];

/** The code behind a rule. */
export type Implementation = ReturnType<MetadataStorage["getTargetValidatorConstraints"]>[number];

type RulesByProperty = readonly (readonly [string, readonly Rule[]])[];

function readRules(type: Class, { groups }: Mode): RulesByProperty {
  const rules = classValidator.getMetadataStorage().getTargetValidationMetadatas(type, "", false, false, groups);
  const names = new Set(rules.map((rule) => rule.propertyName));
  return [...names].map((name) => [name, rules.filter((rule) => rule.propertyName === name)]);
}

const rulesIn = tablesByMode<RulesByProperty>();

/** A class's own and inherited rules by property, in the order in which class-validator reports. */
export function rulesOf(type: Class, mode: Mode): RulesByProperty {
  let rules = rulesIn(mode).get(type);
  // To find inherited rules, class-validator goes through every class that it knows.
  if (rules === undefined) rulesIn(mode).set(type, (rules = readRules(type, mode)));
  return rules;
}

/** The code that is registered for a rule. */
export function implementationsOf(rule: Rule): Implementation[] {
  return classValidator.getMetadataStorage().getTargetValidatorConstraints(rule.constraintCls);
}

// Each built-in decorator exports its constraint's name as a constant.
const builtIn = new Set<unknown>(Object.values(classValidator).filter((exported) => typeof exported === "string"));

/** Whether a rule is one of class-validator's own. */
export function isBuiltIn(rule: Rule): boolean {
  return builtIn.has(rule.name);
}
