import { standardOf } from "../api/standard.ts";
import { keptDefault } from "./default.ts";
import type { Definition, Form } from "./definition.ts";
import { checkOptions, type OptionCheck, type OptionChecks } from "./options.ts";
import { paramOptionChecks, type ParamOptions } from "./param-options.ts";
import { SchemaError } from "./schema-error.ts";

/** A kind of param: the options that it takes, and the form that they give. */
export interface ParamType<Options> {
  readonly name: string;
  /** The options that it takes beside those of every param. */
  readonly options: OptionChecks<Options>;
  readonly without?: readonly "default"[];
  /** Runs on checked options, and throws `SchemaError` if they conflict. */
  form(options: Options & ParamOptions, owner: string): Form;
  /** Methods that its params have beside `with`. */
  methods?(options: Options & ParamOptions): object;
}

function checked<Options>(type: ParamType<Options>, given: unknown, owner: string): Options & ParamOptions {
  const checks: Record<string, OptionCheck> = { ...paramOptionChecks, ...type.options };
  checkOptions(owner, given, checks);
  // The checks have just shown that each option has its type.
  const options = { ...(given as Options & ParamOptions) };
  if (options.default === undefined) return options;
  if (type.without?.includes("default")) throw new SchemaError(`${owner} takes no "default": absent, it is unticked.`);
  if (options.mandatory) {
    throw new SchemaError(`${owner}: a "mandatory" param never uses its "default". Remove one of the two.`);
  }
  return { ...options, default: keptDefault(options.default, owner) };
}

/**
 * Makes a param of a type. What it is to the compiler depends on which options were given, and
 * each builder's signature says that; `Typed` is that signature's result.
 */
export function defineParam<Options, Typed>(type: ParamType<Options>, given: unknown): Typed {
  const owner = type.name === "bean" ? "bean" : `p.${type.name}`;
  const options = Object.freeze(checked(type, given, owner));
  const definition: Definition = Object.freeze({ options, form: Object.freeze(type.form(options, owner)) });
  const param = {
    "~definition": definition,
    "~standard": standardOf(definition),
    with: (changes: object = {}): unknown => defineParam(type, { ...options, ...changes }),
    ...type.methods?.(options),
  };
  return Object.freeze(param) as Typed;
}
