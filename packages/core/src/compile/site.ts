/** What the pieces of a bean's code share. */
import { joined, js, type Code, type Program } from "@parambind/expressions/internal";
import type { BeanPlan } from "../runtime/bean/plan.ts";
import type { Node } from "../runtime/node.ts";
import { Missing, NoValue } from "../runtime/outcome.ts";
import { variableOf } from "./object.ts";

/** Where a bean's code stands: in a function of its own, or in its list's loop. */
export interface Site {
  /** The place that holds the bean. */
  readonly at: Code;
  /** Statements that end the bean's code with this outcome. */
  exit(outcome: Code): Code;
}

/** The site of a function that is given `at`. */
export const IN_FUNCTION: Site = { at: js`at`, exit: (outcome) => js`return ${outcome};` };

/** The place inside the bean. It is made when something first needs it, which for valid input may be never. */
export function hereCode({ node }: BeanPlan, { at }: Site, program: Program): Code {
  return js`(here ??= ${at}.enter(${program.constant(node, "bean")}))`;
}

/** The variables that hold the members' outcomes. */
export function variablesOf({ node, members }: BeanPlan): Code[] {
  return members.map((_, position) => variableOf(node.type, position));
}

/** An expression: all of the conditions hold. */
export function every(conditions: readonly Code[]): Code {
  return conditions.length > 0 ? joined(conditions, js` && `) : js`true`;
}

/** An expression: an outcome is no value. V8 tells a plain object by its shape, where `instanceof` would walk its prototypes. */
export function isNoValueCode(outcome: Code, program: Program): Code {
  const isPlain = js`${outcome}.constructor === Object || ${outcome}.constructor === Array`;
  return js`(typeof ${outcome} === "object" && ${outcome} !== null && !(${isPlain}) && ${outcome} instanceof ${program.constant(NoValue, "NoValue")})`;
}

/** A statement that clears `areValues` if a member has failed or is pending. A missing one is decided on later. */
export function noteCode(variable: Code, node: Node, program: Program): Code {
  const conditions = [
    node.is("scalar")
      ? js`${variable} instanceof ${program.constant(NoValue, "NoValue")}`
      : isNoValueCode(variable, program),
  ];
  if (node.inherited.mandatory === "undecided") conditions.push(js`!${isMissingCode(variable, program)}`);
  return js`if (${every(conditions)}) areValues = false;`;
}

/** An expression: a member is missing, and its `mandatoryIf` has to be asked. */
export function isMissingCode(variable: Code, program: Program): Code {
  return js`(${variable} instanceof ${program.constant(Missing, "Missing")})`;
}
