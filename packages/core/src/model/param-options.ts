import type { MessageParams } from "./failure.ts";
import {
  aBoolean,
  aFunction,
  anything,
  aString,
  either,
  listOf,
  oneOf,
  recordOf,
  type OptionChecks,
} from "./options.ts";

/** A part of a request. */
export type Source = "path" | "matrix" | "query" | "header" | "cookie" | "body";

/** Whether a param with this `source` is read only from what a client fills in: the query or the body. */
export function isContent(source: PlainOptions["source"]): boolean {
  return [source].flat().every((one) => one === undefined || one === "query" || one === "body" || one === "wholeBody");
}

/** Server-side values for expressions, validators and factories. Augment this interface to type your own. */
export interface Locals {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the application's own values, whose types we cannot know
  readonly [name: string]: any;
}

/** What a validator, a transform or a factory knows of the call. */
export interface Context {
  /** The param's name in the bean at hand. */
  readonly field: string;
  readonly locals: Locals;
  readonly locale: string;
  readonly partial: boolean;
  /** The nearest enclosing factory's object, as it is stored. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a param cannot know which bean will hold it
  readonly original: any;
  /** Adds a warning, which has an error's shape and does not fail the result. */
  addWarning(field: string, key: string, params?: MessageParams): void;
}

/** `true` or nothing passes; a non-empty string is the error's code; anything else is `invalid.value`. */
export type Validator<Value> = (value: Value, context: Context) => unknown;

/** The options of every param that leave its type as it is. */
export interface PlainOptions {
  /** A Jexl condition on the enclosing bean, under which the param is mandatory. */
  readonly mandatoryIf?: string;
  /** A Jexl condition on the enclosing bean. While it is false, the param is not read, checked, defaulted or written. */
  readonly when?: string;
  /** `"absent"` treats blank text as not sent; `"check"` converts and checks it like any other text. */
  readonly blank?: "absent" | "check";
  /** The param is the key of the nested object that holds it: when it changes, that object is replaced. */
  readonly reference?: boolean;
  /**
   * For query strings: a value that cannot be converted or breaks a built-in rule becomes the `default`, or is left out,
   * and its error becomes a warning.
   */
  readonly onInvalid?: "default";
  /** `false` skips the validators of its type: a custom type's own, and the call's `typeValidators`. */
  readonly typeValidator?: boolean;
  /** Stands for `{field}` in messages. It is looked up as a message key too. */
  readonly label?: string;
  /** The text of every error of this param. */
  readonly message?: string;
  /** The catalogue key of every error of this param. */
  readonly messageKey?: string;
  /** Texts by error code. */
  readonly messages?: Readonly<Record<string, string>>;
  /** The part of a request to read, or several in order of preference. */
  readonly source?: Source | readonly Source[] | "wholeBody";
  /** Text for OpenAPI. */
  readonly description?: string;
  /** The schema's name among the components of an OpenAPI document, such as `"Product"`. */
  readonly name?: string;
  /** A sample of what a client sends, as JSON, for OpenAPI. */
  readonly example?: unknown;
  /** Tells clients, through OpenAPI, to stop using the param. It is bound as before. */
  readonly deprecated?: boolean;
  /** The value is never put back in a form. */
  readonly sensitive?: boolean;
}

/** The options of every param, as the engine sees them. */
export interface ParamOptions extends PlainOptions {
  readonly attributeName?: string;
  readonly mandatory?: boolean;
  readonly nullable?: boolean;
  readonly transient?: boolean;
  readonly default?: unknown;
  readonly validator?: Validator<unknown> | readonly Validator<unknown>[];
  readonly transform?: (value: unknown, context: Context) => unknown;
}

const aSource = oneOf("path", "matrix", "query", "header", "cookie", "body");

/** A check for each option that every param has. */
export const paramOptionChecks: OptionChecks<ParamOptions> = {
  attributeName: aString,
  mandatory: aBoolean,
  mandatoryIf: aString,
  when: aString,
  default: anything,
  nullable: aBoolean,
  blank: oneOf("absent", "check"),
  validator: either(aFunction, listOf(aFunction)),
  typeValidator: aBoolean,
  onInvalid: oneOf("default"),
  transform: aFunction,
  transient: aBoolean,
  reference: aBoolean,
  label: aString,
  message: aString,
  messageKey: aString,
  messages: recordOf(aString),
  source: either(aSource, oneOf("wholeBody"), listOf(aSource)),
  description: aString,
  name: aString,
  example: anything,
  deprecated: aBoolean,
  sensitive: aBoolean,
};
