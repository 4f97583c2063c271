import type { Functions } from "@parambind/expressions/internal";
import { brand } from "../../model/brand.ts";
import { stepsOf } from "../../model/key-path.ts";
import { isRecord } from "../../input/sent.ts";
import { failure } from "../../model/failure.ts";
import { attributePath, attributesOf } from "../../model/attributes.ts";
import type { BeanBuilder, BeanExpression, BeanOptions, Factory } from "../../model/bean-inference.ts";
import { conditionOf, synchronous } from "../../features/conditions/parse.ts";
import {
  definitionOf,
  isInline,
  type BeanForm,
  type Check,
  type Inspector,
  type Member,
} from "../../model/definition.ts";
import type { Readable } from "../../features/conditions/kinds.ts";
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
import { defineParam, type ParamType } from "../../model/param.ts";
import { reach } from "../../model/reach.ts";
import { SchemaError } from "../../model/schema-error.ts";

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
  unknown: oneOf("reject", "ignore"),
  inline: aBoolean,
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

function checkOf(entry: string | BeanExpression, form: BeanForm, functions: Functions): Check {
  const given = typeof entry === "string" ? { value: entry } : entry;
  checkOptions("bean: expression", given, expressionChecks);
  const { value, when, field, message, messageKey = "expression.failed" }: BeanExpression = given;
  if (value === undefined) throw new SchemaError('bean: an expression needs its Jexl text in "value".');
  if (field && reach({ options: {}, form }, stepsOf(field)).params.length === 0) {
    const names = form.members.map(({ name }) => name);
    throw new SchemaError(
      `bean: expression "${value}" reports on "${field}", which is no param.${suggestion(field, names)}`,
    );
  }
  return {
    value: conditionOf(value, form, functions, "expression"),
    when: when === undefined ? undefined : conditionOf(when, form, functions, "when"),
    field: field || undefined,
    failure: failure(messageKey, {}, { message }),
  };
}

function formOf(params: Params, options: Options, inspect: Inspector | undefined): BeanForm {
  const { type, unknown, inline = false } = options;
  const factory = options.factory?.["~factory"];
  const functions = synchronous(options.functions);
  const declared = Object.entries(params).map(([name, param]) => memberOf(name, param));
  const readable: Readable = { members: declared, attributes: attributesOf(declared), type, factory };
  const members = declared.map((member): Member => {
    const { mandatoryIf } = member.definition.options;
    if (mandatoryIf === undefined) return member;
    if (isInline(member.definition)) {
      throw new SchemaError(`bean: "${member.name}" is inline, so always present. Put "mandatoryIf" on its params.`);
    }
    return { ...member, condition: conditionOf(mandatoryIf, readable, functions, `mandatoryIf of "${member.name}"`) };
  });
  const form: BeanForm = { kind: "bean", ...readable, members, checks: [], inline, unknown, inspect };
  return { ...form, checks: (options.expressions ?? []).map((entry) => checkOf(entry, form, functions)) };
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

function paramsOf(params: unknown): Params {
  if (isRecord(params) && !("~definition" in params)) return { ...params };
  throw new SchemaError("bean: the first argument must be an object of params, such as { name: p.string() }.");
}

const PREPEND = brand("prepend");

function beanType(params: Params, inspect: Inspector | undefined): ParamType<OwnOptions> {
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
    const { members, checks } = formOf(params, options, inspect);
    const rest = {
      options: {},
      form: { ...formOf({}, {}, undefined), members: members.filter(({ name }) => isKept(name)) },
    };
    // A factory's object still has the attribute of a param that is gone.
    const isStored = (member: Member | undefined): boolean =>
      options.factory !== undefined && !member?.definition.options.transient;
    const stands = ({ value, when, field }: Check): boolean => {
      const read = [...value.reads, ...(when?.reads ?? [])].map(({ member }) => members[member]);
      const gone = read.filter((member) => !isKept(member?.name));
      const isAnswerable = gone.length === 0 || (gone.length < read.length && gone.every(isStored));
      return isAnswerable && (field === undefined || reach(rest, stepsOf(field)).params.length > 0);
    };
    const standing = checks.map(stands);
    const expressions = options.expressions?.filter((_, position) => standing[position]);
    return defineParam(beanType(kept, inspect), { ...options, expressions });
  }

  return {
    name: "bean",
    options: optionChecks,
    form: (options) => formOf(params, options, inspect),
    methods: (options) => ({
      extend: (more: unknown, moreOptions: Options = {}): unknown =>
        defineParam(beanType({ ...params, ...paramsOf(more) }, inspect), extended(options, moreOptions)),
      pick: (...names: string[]): unknown => narrowed(options, names, true),
      omit: (...names: string[]): unknown => narrowed(options, names, false),
      [PREPEND]: (name: string, param: unknown): unknown =>
        defineParam(beanType({ [name]: param, ...params, ...{ [name]: param } }, inspect), options),
    }),
  };
}

/** A schema for an object. Each key of `params` is a name that the client sends. */
export const bean: BeanBuilder = (params, options) => inspectedBean(params, options, undefined);

/** A bean whose members are also checked against the whole object, as a decorated class's are. */
export function inspectedBean<Typed>(params: unknown, options: unknown, inspect: Inspector | undefined): Typed {
  return defineParam(beanType(paramsOf(params), inspect), options ?? {});
}

/** A copy of a bean with `param` before its others, in place of any of the same name. */
export function withFirstParam(schema: object, name: string, param: unknown): unknown {
  return Reflect.get(schema, PREPEND)(name, param);
}
