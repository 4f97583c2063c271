import { attributePath, attributesOf } from "../../model/attributes.ts";
import type { BeanBuilder, BeanOptions, Factory } from "../../model/bean-inference.ts";
import { brand } from "../../model/brand.ts";
import { IS_COPY, IS_SMALL } from "../../model/build.ts";
import {
  completed,
  definitionOf,
  isBean,
  type BeanType,
  type Definition,
  type Inspector,
  type Member,
} from "../../model/definition.ts";
import { NOT_A_GROUP } from "../../model/failure.ts";
import type { Schema } from "../../model/inference.ts";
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

function memberOf(name: string, param: unknown): Member {
  const definition = definitionOf(param, `bean: "${name}"`);
  const steps = stepsOf(name);
  return { name, steps, attribute: attributePath(name, steps, definition.options.attributeName), definition };
}

function typeOf(wiring: Wiring, params: Params, options: Options, inspector: Inspector | undefined): BeanType {
  const { unknown, inline = false, partial = false } = options;
  const factory = options.factory?.["~factory"];
  if (unknown === "keep" && (factory || options.type)) {
    throw new SchemaError(
      'bean: with unknown: "keep", a client could write any attribute of a "type" or "factory". Remove one of the two.',
    );
  }
  const members = Object.entries(params).map(([name, param]) => memberOf(name, param));
  const type: BeanType = {
    kind: "bean",
    members,
    attributes: attributesOf(members),
    class: options.type,
    factory: !IS_SMALL && factory?.params.isSmall ? { ...factory, params: completed(factory.params) } : factory,
    unknown,
    expressions: [],
    inline,
    partial,
    inspector,
    malformed: NOT_A_GROUP,
  };
  return wiring.beanConditions?.parsed(type, options, wiring) ?? type;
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

/** Throws if `extend` would lose an option of the other bean. `own` are the extended bean's, and `more` those of the call. */
function checkTakenOver(definition: Definition, own: Options, more: Options): void {
  if (!isBean(definition)) throw new SchemaError("bean.extend takes an object of params, or a bean.");
  const { inspector, unknown = "ignore" } = definition.type;
  const losesUnknown = unknown !== "ignore" && unknown !== own.unknown && more.unknown === undefined;
  const lost = inspector
    ? "fromClass"
    : losesUnknown
      ? "unknown"
      : NOT_TAKEN_OVER.find((name) => Reflect.get(definition.options, name));
  if (lost !== undefined) {
    throw new SchemaError(
      `bean.extend: the other bean's "${lost}" would be lost. Extend that bean with this one, or pass its .params.`,
    );
  }
}

/** What `extend` takes from another bean: its params and its checks. */
function partsOf(other: unknown, own: Options, more: Options): [params: Params, checks: Options] {
  const definition = definitionOf(other);
  if (!IS_SMALL) checkTakenOver(definition, own, more);
  // A bean's options and its argument were checked when it was made.
  const [options, params] = [definition.options as Options, definition.args["params"] as Params];
  const { expressions, functions, validator } = options;
  const engine = expressions && engineOf(options);
  return [params, { expressions, functions, validator, ...(engine && { [PATTERN_ENGINE]: engine }) }];
}

function checkNames(names: readonly string[], params: Params): void {
  if (!names.every(aString.accepts))
    throw new SchemaError('bean: give each name as an argument, as in omit("a", "b").');
  const stranger = names.find((name) => !Object.hasOwn(params, name));
  if (stranger !== undefined) {
    throw new SchemaError(`bean: there is no param "${stranger}".${suggestion(stranger, Object.keys(params))}`);
  }
}

const PREPEND = brand("prepend");

function beanType(wiring: Wiring, params: Params, inspector: Inspector | undefined): ParamType<OwnOptions> {
  const derived = (others: Params, options: Options): unknown => inspectedBean(wiring, others, options, inspector);

  /** A bean of the params that are, or are not, in `names`. Expressions about the others go with them. */
  function narrowed(options: Options, names: readonly string[], keep: boolean): unknown {
    if (!IS_SMALL) checkNames(names, params);
    const isKept = (name: string | undefined): boolean => name !== undefined && names.includes(name) === keep;
    const kept = Object.fromEntries(Object.entries(params).filter(([name]) => isKept(name)));
    const standing = wiring.beanConditions?.standing(typeOf(wiring, params, options, inspector), isKept);
    const expressions = options.expressions?.filter((_, position) => standing?.[position]);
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
      ...(!IS_COPY && {
        partial: (): unknown => derived(params, { ...unnamed(options), partial: true }),
        extend(more: unknown, moreOptions: Options = {}): unknown {
          const [added, checks] =
            isRecord(more) && "~definition" in more ? partsOf(more, options, moreOptions) : [paramsOf(more), {}];
          const kept = Object.keys(added).length > 0 ? unnamed(options) : options;
          return derived({ ...params, ...added }, extended(extended(kept, checks), moreOptions));
        },
        pick: (...names: string[]): unknown => narrowed(unnamed(options), names, true),
        omit: (...names: string[]): unknown => narrowed(unnamed(options), names, false),
      }),
      [PREPEND](name: string, make: Wired<unknown>): unknown {
        const param = make(wiring);
        return derived({ [name]: param, ...params, ...{ [name]: param } }, options);
      },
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

/** A copy of a bean with a param before its others, in place of any of the same name. */
export function withFirstParam(wiring: Wiring, schema: Schema, name: string, make: Wired<unknown>): unknown {
  const { isSmall, args, options } = schema["~definition"];
  // A bean of the small build takes only params of that build.
  const own = !IS_SMALL && isSmall ? inspectedBean<object>(wiring, args["params"], options, undefined) : schema;
  return Reflect.get(own, PREPEND)(name, make);
}
