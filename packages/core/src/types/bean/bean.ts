import { immediate, type Functions } from "@parambind/expressions/internal";
import type { Readable } from "../../features/conditions/kinds.ts";
import { attributePath, attributesOf } from "../../model/attributes.ts";
import type { BeanBuilder, BeanExpression, BeanOptions, Factory } from "../../model/bean-inference.ts";
import { brand } from "../../model/brand.ts";
import type { BeanRule, Condition } from "../../model/condition.ts";
import {
  definitionOf,
  inlineBeansOf,
  isBean,
  type BeanType,
  type Definition,
  type Inspector,
  type Member,
} from "../../model/definition.ts";
import { failure, invalidFormat } from "../../model/failure.ts";
import { stepsOf } from "../../model/key-path.ts";
import {
  aBoolean,
  aFunction,
  aString,
  checkOptions,
  expecting,
  listOf,
  oneOf,
  recordOf,
  suggestion,
  type OptionChecks,
} from "../../model/options.ts";
import type { ParamOptions } from "../../model/param-options.ts";
import { engineOf, PATTERN_ENGINE } from "../../model/pattern-engine.ts";
import { reach } from "../../model/reach.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { isRecord } from "../../model/values.ts";
import { defineParam, type ParamType, type Wired, type Wiring } from "../param.ts";

interface OwnOptions extends BeanOptions {
  readonly inline?: boolean;
  readonly type?: new () => object;
  readonly factory?: Factory<unknown>;
}
type Options = OwnOptions & ParamOptions;
type Params = Readonly<Record<string, unknown>>;

const optionChecks: OptionChecks<OwnOptions> = {
  expressions: listOf(
    expecting("a Jexl string or { value, … }", (entry) => typeof entry === "string" || isRecord(entry)),
  ),
  functions: recordOf(aFunction),
  unknown: oneOf("reject", "ignore", "keep"),
  inline: aBoolean,
  partial: aBoolean,
  type: expecting("a class", (value) => typeof value === "function" && value.prototype !== undefined),
  factory: expecting("made by factory() or inject()", (value) => isRecord(value) && "~factory" in value),
};

const expressionChecks: OptionChecks<BeanExpression> = {
  value: aString,
  when: aString,
  field: aString,
  message: aString,
  messageKey: aString,
};

function memberOf(name: string, param: unknown): Member {
  const definition = definitionOf(param, `bean: "${name}"`);
  const steps = stepsOf(name);
  return { name, steps, attribute: attributePath(name, steps, definition.options.attributeName), definition };
}

const NOT_A_GROUP = invalidFormat("bean");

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
  if (field && reach(beanOfMembers(type), stepsOf(field)).params.length === 0) {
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

function typeOf(wiring: Wiring, params: Params, options: Options, inspector: Inspector | undefined): BeanType {
  const { unknown, inline = false, partial = false } = options;
  const factory = options.factory?.["~factory"];
  if (unknown === "keep" && (factory || options.type)) {
    throw new SchemaError(
      'bean: with unknown: "keep", a client could write any attribute of a "type" or "factory". Remove one of the two.',
    );
  }
  const functions = synchronous(options.functions);
  const declared = Object.entries(params).map(([name, param]) => memberOf(name, param));
  const readable: Readable = {
    members: declared,
    attributes: attributesOf(declared),
    class: options.type,
    factory,
    unknown,
  };
  const parse: Parse = (text, owner, holder = options) =>
    wiring.conditionOf(text, readable, functions, owner, engineOf(holder));
  const members = declared.map((member) => withConditions(member, parse));
  const type: BeanType = {
    kind: "bean",
    ...readable,
    members,
    expressions: [],
    inline,
    partial,
    unknown,
    inspector,
    malformed: NOT_A_GROUP,
  };
  wiring.checkConditions(type);
  return { ...type, expressions: (options.expressions ?? []).map((entry) => ruleOf(entry, type, parse)) };
}

/** Options for `extend`: expressions, functions and validators add to the bean's, and the rest replace them. */
function extended(options: Options, more: Options): Options {
  checkOptions("bean.extend", { expressions: more.expressions }, optionChecks);
  const validators = [options.validator ?? [], more.validator ?? []].flat();
  return {
    ...options,
    ...more,
    expressions: [...(options.expressions ?? []), ...(more.expressions ?? [])],
    functions: { ...options.functions, ...more.functions },
    validator: validators.length > 0 ? validators : undefined,
  };
}

/** A bean of another shape is another schema, which the old name and example do not fit. */
function unnamed({ name, example, ...options }: Options): Options {
  return options;
}

function paramsOf(params: unknown): Params {
  if (isRecord(params) && !("~definition" in params)) return { ...params };
  throw new SchemaError("bean: the first argument must be an object of params, such as { name: p.string() }.");
}

/** The options of a bean that change how its params are bound, and that a bean which takes those over would lose. */
const NOT_TAKEN_OVER = ["type", "factory", "transform", "partial", "blank", "source"] as const;

/** What `extend` takes from another bean: its params and its checks. */
function partsOf(other: unknown): [params: Params, checks: Options] {
  const definition = definitionOf(other);
  if (!isBean(definition)) throw new SchemaError("bean.extend takes an object of params, or a bean.");
  // A bean's options and its argument were checked when it was made.
  const [options, params] = [definition.options as Options, definition.args["params"] as Params];
  const lost = definition.type.inspector ? "fromClass" : NOT_TAKEN_OVER.find((name) => options[name]);
  if (lost !== undefined) {
    throw new SchemaError(
      `bean.extend: the other bean's "${lost}" would be lost. Extend that bean with this one, or pass its .params.`,
    );
  }
  const { expressions, functions, validator } = options;
  const engine = expressions && engineOf(options);
  return [params, { expressions, functions, validator, ...(engine && { [PATTERN_ENGINE]: engine }) }];
}

const PREPEND = brand("prepend");

function beanType(wiring: Wiring, params: Params, inspector: Inspector | undefined): ParamType<OwnOptions> {
  const derived = (others: Params, options: Options): unknown => inspectedBean(wiring, others, options, inspector);

  /** A bean of the params that are, or are not, in `names`. Expressions about the others go with them. */
  function narrowed(options: Options, names: readonly string[], keep: boolean): unknown {
    if (!names.every(aString.accepts))
      throw new SchemaError('bean: give each name as an argument, as in omit("a", "b").');
    const stranger = names.find((name) => !Object.hasOwn(params, name));
    if (stranger !== undefined) {
      throw new SchemaError(`bean: there is no param "${stranger}".${suggestion(stranger, Object.keys(params))}`);
    }
    const isKept = (name: string | undefined): boolean => name !== undefined && names.includes(name) === keep;
    const kept = Object.fromEntries(Object.entries(params).filter(([name]) => isKept(name)));
    const type = typeOf(wiring, params, options, inspector);
    const { members } = type;
    const rest = beanOfMembers(
      { ...type, factory: undefined },
      members.filter(({ name }) => isKept(name)),
    );
    // A factory's object still has the attribute of a param that is gone.
    const isStored = (member: Member | undefined): boolean =>
      options.factory !== undefined && !member?.definition.options.transient;
    const stands = ({ value, when, field }: BeanRule): boolean => {
      const read = [...value.reads, ...(when?.reads ?? [])].map(({ member }) => members[member]);
      const gone = read.filter((member) => !isKept(member?.name));
      const isAnswerable = gone.length === 0 || (gone.length < read.length && gone.every(isStored));
      return isAnswerable && (field === undefined || reach(rest, stepsOf(field)).params.length > 0);
    };
    const standing = type.expressions.map(stands);
    const expressions = options.expressions?.filter((_, position) => standing[position]);
    return derived(kept, { ...options, expressions });
  }

  return {
    name: "bean",
    args: { params: Object.freeze(params) },
    options: optionChecks,
    without: ["onInvalid"],
    build: (options) => typeOf(wiring, params, options, inspector),
    methods: (options) => ({
      params,
      partial: (): unknown => derived(params, { ...unnamed(options), partial: true }),
      extend(more: unknown, moreOptions: Options = {}): unknown {
        const [added, checks] = isRecord(more) && "~definition" in more ? partsOf(more) : [paramsOf(more), {}];
        const kept = Object.keys(added).length > 0 ? unnamed(options) : options;
        return derived({ ...params, ...added }, extended(extended(kept, checks), moreOptions));
      },
      pick: (...names: string[]): unknown => narrowed(unnamed(options), names, true),
      omit: (...names: string[]): unknown => narrowed(unnamed(options), names, false),
      [PREPEND]: (name: string, param: unknown): unknown =>
        derived({ [name]: param, ...params, ...{ [name]: param } }, options),
    }),
  };
}

/** A schema for an object. Each key of `params` is a name that the client sends. */
export const bean: Wired<BeanBuilder> = (wiring) => (params, options) =>
  inspectedBean(wiring, params, options, undefined);

/** A bean whose members are also checked against the whole object, as a decorated class's are. */
export function inspectedBean<Typed>(
  wiring: Wiring,
  params: unknown,
  options: unknown,
  inspector: Inspector | undefined,
): Typed {
  return defineParam(wiring, beanType(wiring, paramsOf(params), inspector), options);
}

/** A copy of a bean with `param` before its others, in place of any of the same name. */
export function withFirstParam(schema: object, name: string, param: unknown): unknown {
  return Reflect.get(schema, PREPEND)(name, param);
}
