/**
 * Generates a bean's inspection. Each property and each constraint gets a call site of its own, which
 * V8 can specialise. Anything unusual goes to the functions that the interpreter calls.
 */
import { joined, js, Program, type Code, type Inspect } from "@parambind/core/internal";
import type { Constraint } from "./constraint.ts";
import { TEXT } from "./conversion.ts";
import { isBuiltIn } from "./rules.ts";
import type { Sender } from "./sender.ts";
import { checkSlot, concludeSlot, isChecked, isRead, prepareSlot, type ReadSlot, type Slot } from "./slot.ts";
import { both, noted } from "./verdict.ts";

function prepareCode(slot: ReadSlot, program: Program): Code {
  const { property, member, isBean } = slot;
  const { conversion, isSingle, isExposed } = property;
  if (isBean && !isExposed) return js``;
  const general = js`${program.constant(prepareSlot, "prepareSlot")}(${program.constant(slot, "slot")}, sent, inspection);`;
  if (!conversion || !isSingle) return general;
  const given = js`values[${member}]`;
  if (conversion === TEXT) return js`if (typeof ${given} !== "string") ${general}`;
  const unlessFitting = js`if (!${program.constant(conversion.fits, "fits")}(${given})) ${general}`;
  return js`if (typeof ${given} !== "string") {
      ${unlessFitting}
    } else if ((value = ${program.constant(conversion.convert, "convert")}(${given})) !== undefined) ${given} = value;
    else ${general}`;
}

function fillCode({ property, member }: ReadSlot): Code {
  return js`if (values[${member}] !== undefined) instance[${property.name}] = values[${member}];`;
}

function constraintCode(constraint: Constraint, program: Program): Code {
  const { rule, targetName, isStateless } = constraint;
  const self = program.constant(constraint, "constraint");
  const note = (verdict: Code): Code => js`verdicts = ${program.constant(noted, "noted")}(verdicts, ${verdict});`;
  const general = note(js`${self}.check(bean, value, inspection)`);
  if (!isStateless || rule.each || rule.validateIf) return general;
  const figures = program.constant(rule.constraints, "figures");
  const direct = js`args = { targetName: ${targetName}, property: ${rule.propertyName}, object: bean, value, constraints: ${figures} };
    try {
      answer = ${program.constant(constraint.validator, rule.name ?? "validator")}.validate(value, args);
    } catch (error) {
      answer = ${self}.answerAfter(error, args);
    }
    if (answer !== true) ${note(js`${self}.judge(answer, args)`)}`;
  return isBuiltIn(rule) ? direct : js`if (${self}.isSync) {\n${direct}\n} else ${general}`;
}

/** An expression: whether a value that its constraints accept has still to be looked into. */
function isOpenCode({ property: { nested, conversion } }: Slot, program: Program): Code {
  if (nested) return js`true`;
  return conversion ? js`!${program.constant(conversion.fits, "fits")}(value)` : js`false`;
}

/** A function expression that does what `checkSlot` does. */
function checkerCode(slot: Slot, program: Program): Code {
  const { name, conditions, constraints, isAwaited } = slot.property;
  if (isAwaited) return js`${program.constant(checkSlot, "checkSlot")}`;
  const unmet = conditions.map((holds) => js`!${program.constant(holds, "condition")}(bean, value)`);
  return js`(slot, bean, inspection) => {
    const value = bean[${name}];
    if (${joined([...unmet, js`false`], js` || `)}) return undefined;
    let args, answer, verdicts;
    ${constraints.map((constraint) => constraintCode(constraint, program))}
    if (verdicts === undefined && !(${isOpenCode(slot, program)})) return undefined;
    return ${program.constant(concludeSlot, "concludeSlot")}(slot, value, verdicts, inspection);
  }`;
}

function checkCode(slot: Slot, program: Program): Code {
  const own = new Program();
  const checker = program.constant(own.run(js`return ${checkerCode(slot, own)};`), `check ${slot.property.name}`);
  const self = program.constant(slot, "slot");
  const given = slot.member === undefined ? js`undefined` : js`values[${slot.member}]`;
  // What has failed is an object, so any other value that is there is checked.
  const isThere = js`checksAll && (given = ${given}) !== undefined && typeof given !== "object"`;
  return js`if ((${isThere}) || ${program.constant(isChecked, "isChecked")}(${self}, bean, inspection)) {
    found = ${checker}(${self}, bean, inspection);
    if (found !== undefined) verdict = ${program.constant(both, "both")}(verdict, found);
  }`;
}

/** The inspection of a bean. `isWhole` says that the bean has no params but those of these slots. */
export function generateInspect(slots: readonly Slot[], sender: Sender, isWhole: boolean): Inspect {
  const program = new Program();
  const read = slots.filter(isRead);
  const fill = js`fill(instance, values) {
    ${read.map(fillCode)}
    return instance;
  },`;
  return program.run(js`return {
    prepare(inspection) {
      const { values } = inspection;
      const sent = ${program.constant(sender, "sender")}(inspection);
      let value;
      ${read.map((slot) => prepareCode(slot, program))}
    },
    ${isWhole ? fill : js``}
    check(bean, inspection) {
      const { values, checksAll } = inspection;
      let given, verdict, found;
      ${slots.map((slot) => checkCode(slot, program))}
      return verdict;
    },
  };`);
}
