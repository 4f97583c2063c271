import type { Functions, PatternEngine } from "@parambind/expressions/internal";
import type { Readable } from "../features/conditions/kinds.ts";
import type { BeanOptions } from "../model/bean-inference.ts";
import { brand } from "../model/brand.ts";
import { IS_SMALL } from "../model/build.ts";
import type { Condition } from "../model/condition.ts";
import { keptDefault } from "../model/default.ts";
import { definitionOf, type BeanType, type Definition, type Type } from "../model/definition.ts";
import type { Hints } from "../model/hints.ts";
import { checkOptions, type OptionCheck, type OptionChecks } from "../model/options.ts";
import { paramOptionChecks, type ParamOptions } from "../model/param-options.ts";
import { SchemaError } from "../model/schema-error.ts";
import type { Standard } from "../model/standard.ts";
import type { Named } from "../model/values.ts";
import type { Notation } from "./number/notation.ts";

/** What a bean does with Jexl texts where it is defined. */
export interface BeanConditions {
  /** The bean with its own texts and those of its params parsed and checked. */
  parsed(declared: BeanType, options: BeanOptions, wiring: Wiring): BeanType;
  /** For each of its expressions, whether it still applies once only some params are kept. */
  standing(type: BeanType, isKept: (name: string | undefined) => boolean): boolean[];
}

/** What a builder is handed by its entry point, so that a type imports neither the generator nor Jexl. */
export interface Wiring {
  standardOf(definition: Definition): Standard<unknown>;
  /** Without these, the entry point must refuse every option that holds Jexl. */
  readonly beanConditions: BeanConditions | undefined;
  /** Parses one of a bean's Jexl texts. `owner` says where it stands, for the error if it is wrong. */
  conditionOf(text: string, bean: Readable, functions: Functions, owner: string, pattern?: PatternEngine): Condition;
  /** Checks a bean's conditions, and those inside it that read it, against each other. */
  checkConditions(bean: BeanType): void;
  /** How a `numberLocale` writes numbers. */
  localNotation(locale: string): Notation;
}

/** The key under which a builder from `defineType` has the definition that its params have in `args`. */
export const CUSTOM_TYPE: symbol = /* @__PURE__ */ brand("customType");

/** A builder that still needs its wiring. */
export type Wired<Signature> = (wiring: Wiring) => Signature;

/** A type of param: the options that it takes, and what it makes of them. */
export interface ParamType<Options> {
  /** As in `p.int`, and `params.type` of `invalid.format`. */
  readonly name: string;
  /** The builder's arguments before the options, by name and in order. */
  readonly args?: Readonly<Named>;
  /** The options that it takes beside those of every param. */
  readonly options: OptionChecks<Options>;
  /** Options of every param that this type refuses. */
  readonly without?: readonly ("default" | "onInvalid")[];
  /** Runs on checked options, and throws `SchemaError` if they conflict. */
  build(options: Options & ParamOptions, owner: string, wiring: Wiring): Type;
  /** Methods that its params have beside `with`. */
  methods?(options: Options & ParamOptions): object;
}

function check<Options>(type: ParamType<Options>, given: unknown, owner: string): void {
  const checks: Record<string, OptionCheck> = { ...paramOptionChecks, ...type.options };
  checkOptions(owner, given, checks);
  // The checks have just shown that each option has its type.
  const options = given as ParamOptions;
  if (options.onInvalid && options.mandatory) {
    throw new SchemaError(`${owner}: a "mandatory" param cannot be left out by "onInvalid". Remove one of the two.`);
  }
  if (options.onInvalid && type.without?.includes("onInvalid")) {
    throw new SchemaError(`${owner} takes no "onInvalid". Put it on its params.`);
  }
  if (options.default === undefined) return;
  if (type.without?.includes("default")) throw new SchemaError(`${owner} takes no "default": absent, it is unticked.`);
  if (options.mandatory) {
    throw new SchemaError(`${owner}: a "mandatory" param never uses its "default". Remove one of the two.`);
  }
}

function checked<Options>(type: ParamType<Options>, given: unknown, owner: string): Options & ParamOptions {
  if (!IS_SMALL) check(type, given, owner);
  // The small build trusts the options, which a development build has checked.
  const options = { ...(given as Options & ParamOptions) };
  return options.default === undefined ? options : { ...options, default: keptDefault(options.default, owner) };
}

/**
 * Makes a param of a type. What it is to the compiler depends on which options were given, and
 * each builder's signature says that; `Typed` is that signature's result.
 */
export function defineParam<Options, Typed>(wiring: Wiring, type: ParamType<Options>, given: unknown): Typed {
  const { name, args = {} } = type;
  const owner = name === "bean" ? name : `p.${name}`;
  const options = Object.freeze(checked(type, given ?? {}, owner));
  const definition: Definition = Object.freeze({
    name,
    args: Object.freeze(args),
    options,
    type: Object.freeze(type.build(options, owner, wiring)),
    ...(IS_SMALL && { isSmall: true }),
  });
  const param = {
    "~definition": definition,
    "~standard": wiring.standardOf(definition),
    with: (changes: object = {}): unknown => defineParam(wiring, type, { ...options, ...changes }),
    ...type.methods?.(options),
  };
  return Object.freeze(param) as Typed; // The builder's signature works out the type from the options.
}

/** A param that binds as `param` does, and is described with these hints. */
export function withHints<Hinted extends object>(param: Hinted, hints: Hints): Hinted {
  return { ...param, "~definition": Object.freeze({ ...definitionOf(param), hints }) };
}
