/** A bean's Jexl texts, where it is defined. The bean gets this through its wiring, so a bundle may lack it. */
import { immediate, type Functions } from "@parambind/expressions/internal";
import type { BeanExpression } from "../../model/bean-inference.ts";
import { IS_COPY } from "../../model/build.ts";
import type { BeanRule, Condition } from "../../model/condition.ts";
import { inlineBeansOf, type BeanType, type Definition, type Member } from "../../model/definition.ts";
import { failure } from "../../model/failure.ts";
import { stepsOf } from "../../model/key-path.ts";
import { aString, checkOptions, suggestion, type OptionChecks } from "../../model/options.ts";
import { engineOf } from "../../model/pattern-engine.ts";
import { reach } from "../../model/reach.ts";
import { SchemaError } from "../../model/schema-error.ts";
import type { BeanConditions } from "../param.ts";

const expressionChecks: OptionChecks<BeanExpression> = {
  value: aString,
  when: aString,
  field: aString,
  message: aString,
  messageKey: aString,
};

/** The bean of just these members, as far as names can be looked up in it. */
function beanOfMembers(type: BeanType, members = type.members): Definition<BeanType> {
  return { name: "bean", args: {}, options: {}, type: { ...type, members } };
}

/** A bean's `functions`, each made to throw a `SchemaError` rather than give an expression a promise. */
function synchronous(functions: Functions = {}): Functions {
  const guarded = Object.entries(functions).map(([name, run]) => {
    const problem = (): Error =>
      new SchemaError(
        `bean: function "${name}" returns a promise, which an expression cannot wait for. Use a validator.`,
      );
    if (Object.prototype.toString.call(run) === "[object AsyncFunction]") throw problem();
    const call = (...args: unknown[]): unknown => immediate(run(...args), problem);
    return [name, call] as const;
  });
  return Object.fromEntries(guarded);
}

/** Parses one of the bean's Jexl texts. `owner` says where it stands, and `holder` is the options that hold it, if a param's do. */
type Parse = (text: string, owner: string, holder?: object) => Condition;

function ruleOf(entry: string | BeanExpression, type: BeanType, parse: Parse): BeanRule {
  const given = typeof entry === "string" ? { value: entry } : entry;
  checkOptions("bean: expression", given, expressionChecks);
  const { value, when, field, message, messageKey = "expression.failed" }: BeanExpression = given;
  if (value === undefined) throw new SchemaError('bean: an expression needs its Jexl text in "value".');
  if (!IS_COPY && field && reach(beanOfMembers(type), stepsOf(field)).params.length === 0) {
    const names = type.members.map(({ name }) => name);
    throw new SchemaError(
      `bean: expression "${value}" reports on "${field}", which is no param.${suggestion(field, names)}`,
    );
  }
  return {
    value: parse(value, "expression"),
    when: when === undefined ? undefined : parse(when, "when"),
    field: field || undefined,
    failure: failure(messageKey, {}, { message }),
  };
}

function withConditions(member: Member, parse: Parse): Member {
  const { name, definition } = member;
  const { mandatoryIf, when } = definition.options;
  if (mandatoryIf !== undefined && inlineBeansOf(definition).length > 0) {
    throw new SchemaError(`bean: "${name}" is inline, so always present. Put "mandatoryIf" on its params.`);
  }
  return {
    ...member,
    ...(mandatoryIf !== undefined && {
      mandatoryIf: parse(mandatoryIf, `mandatoryIf of "${name}"`, definition.options),
    }),
    ...(when !== undefined && { when: parse(when, `when of "${name}"`, definition.options) }),
  };
}

/** What the `Wiring` of an entry point with Jexl has as `beanConditions`. */
export const beanConditions: BeanConditions = {
  parsed(declared, options, wiring) {
    const functions = IS_COPY ? {} : synchronous(options.functions);
    const parse: Parse = (text, owner, holder = options) =>
      wiring.conditionOf(text, declared, functions, owner, engineOf(holder));
    const type = { ...declared, members: declared.members.map((member) => withConditions(member, parse)) };
    wiring.checkConditions(type);
    return { ...type, expressions: (options.expressions ?? []).map((entry) => ruleOf(entry, type, parse)) };
  },
  standing(type, isKept) {
    const { members } = type;
    const rest = beanOfMembers(
      { ...type, factory: undefined },
      members.filter(({ name }) => isKept(name)),
    );
    // A factory's object still has the attribute of a param that is gone.
    const isStored = (member: Member | undefined): boolean =>
      type.factory !== undefined && !member?.definition.options.transient;
    const stands = ({ value, when, field }: BeanRule): boolean => {
      const read = [...value.reads, ...(when?.reads ?? [])].map(({ member }) => members[member]);
      const gone = read.filter((member) => !isKept(member?.name));
      const isAnswerable = gone.length === 0 || (gone.length < read.length && gone.every(isStored));
      return isAnswerable && (field === undefined || reach(rest, stepsOf(field)).params.length > 0);
    };
    return type.expressions.map(stands);
  },
};
