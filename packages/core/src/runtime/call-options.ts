import { isDate } from "@parambind/expressions/internal";
import { DEFAULT_LIMITS, type Limits } from "../input/limits.ts";
import type { Catalogues } from "../messages/catalogues.ts";
import type { Translate } from "../messages/wording.ts";
import type { Injector } from "../model/definition.ts";
import {
  aBoolean,
  aFunction,
  aString,
  either,
  expecting,
  listOf,
  oneOf,
  recordOf,
  type OptionChecks,
} from "../model/options.ts";
import type { Locals, Validator } from "../model/param-options.ts";
import { isRecord, overlaid } from "../model/values.ts";

/** Validators by the name of a type, such as `{ string: (text) => !text.includes("<") }`. */
export type TypeValidators = {
  readonly [Name in "string" | "email" | "url" | "uuid" | "ip" | "decimal" | "time"]?: Validator<string>;
} & { readonly [Name in "int" | "number"]?: Validator<number> } & {
  readonly [Name in "date" | "dateTime"]?: Validator<Date>;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a call cannot know the values of custom types
} & { readonly [name: string]: Validator<any> | undefined };

/** The options of a call. */
export interface Options {
  /** The language of messages, such as `"de-AT"`. Default `"en"`. */
  readonly locale?: string;
  /** Texts as `{ [locale]: { [key]: text } }`, or a list of those of which later ones win. */
  readonly catalogues?: Catalogues;
  /** Asked for each message before the catalogues. */
  readonly translate?: Translate;
  readonly limits?: Partial<Limits>;
  /**
   * The most async validators, transforms and factories that run at once. Default 100 for a request and for
   * `validateEach`, and no limit elsewhere.
   */
  readonly concurrency?: number;
  /** A validator for every param of a built-in or custom type, by its name. It runs before the param's own. */
  readonly typeValidators?: TypeValidators;
  /** Server-side values for expressions, validators and factories. */
  readonly locals?: Locals;
  /** Gives the objects that `inject(name)` asks for. */
  readonly container?: Injector;
  /** An update: whatever is absent is left out, mandatory or not. */
  readonly partial?: boolean;
  /**
   * What the input is: `"form"` for a form that `qs` or a form library has nested, and `"json"` for typed JSON, which is
   * taken only as its JSON Schema describes it.
   */
  readonly read?: "form" | "json";
  /** Each param reports every rule that it breaks, not only the first. */
  readonly allErrors?: boolean;
  /** The time for `past`, `future` and `now()`. */
  readonly now?: Date | (() => Date);
  /** `false` uses the interpreter, which is also what runs where `new Function` is forbidden. */
  readonly compile?: boolean;
}

/** The option `write`. It is no part of `Options`, since a call that may have it may give no value. */
export interface WriteOption<Writes extends boolean = boolean> {
  /** `false` only checks: no entity is written, no bean's `transform` runs, and the result has no `value`. */
  readonly write?: Writes;
}

/** The option `only`, which is apart from `Options` for the same reason. */
export interface OnlyOption<Only extends Fields = Fields> {
  /**
   * Checks only these fields and what is under them, such as one step of a form: `["email", "lines[0]"]`. It implies
   * `write: false`.
   */
  readonly only?: Only;
}

/** The option `only`, or `undefined` where a call has none. */
export type Fields = readonly string[] | undefined;

/** The `concurrency` of a request, and of `validateEach`. */
export const USUAL_CONCURRENCY = 100;

/** The ways to read input. */
export type ReadOption = "form" | "json" | "value";

/** The option `read` in full. `"value"` is no part of `Options`, since it changes the type of the value. */
export interface ReadsOption<Read extends ReadOption | undefined = ReadOption> {
  /**
   * What the input is: `"json"` for typed JSON, `"form"` for a form that `qs` or a form library has nested, and `"value"`
   * for an object that is already built.
   */
  readonly read?: Read;
}

/** Every option of a call, with each of its values. */
export type AnyOptions = Omit<Options, "read"> & ReadsOption & WriteOption & OnlyOption;

const aCatalogue = recordOf(expecting("an object of texts", isRecord));

function isLimit([name, max]: [string, unknown]): boolean {
  const least = name === "errors" ? 1 : 0;
  const isCount = max === Infinity || (Number.isSafeInteger(max) && Number(max) >= least);
  return Object.hasOwn(DEFAULT_LIMITS, name) && (max === undefined || isCount);
}

/** A check for each option of a call. */
export const callOptionChecks: OptionChecks<AnyOptions> = {
  locale: aString,
  catalogues: expecting(
    'texts by locale, such as { en: { mandatory: "…" } }, or a list of those',
    either(aCatalogue, listOf(aCatalogue)).accepts,
  ),
  translate: aFunction,
  limits: expecting(
    `an object with whole numbers for any of ${Object.keys(DEFAULT_LIMITS).join(", ")} (errors at least 1)`,
    (limits) => isRecord(limits) && Object.entries(limits).every(isLimit),
  ),
  locals: expecting("an object", (locals) => typeof locals === "object" && locals !== null),
  container: aFunction,
  partial: aBoolean,
  read: oneOf("form", "json", "value"),
  allErrors: aBoolean,
  now: either(
    expecting("a valid Date", (now) => isDate(now) && !Number.isNaN(now.getTime())),
    aFunction,
  ),
  compile: aBoolean,
  write: aBoolean,
  typeValidators: expecting(
    'an object of functions by the name of a type other than "bean", such as { string: (text) => !text.includes("<") }',
    (given) =>
      isRecord(given) &&
      !("bean" in given) &&
      Object.values(given).every((one) => one === undefined || aFunction.accepts(one)),
  ),
  only: { ...listOf(aString), expected: 'a list of fields, such as ["email", "lines[0]"]' },
  concurrency: expecting(
    "a whole number, 1 or more, or Infinity",
    (most) => most === Infinity || (Number.isSafeInteger(most) && Number(most) >= 1),
  ),
};

/** Options laid over defaults. `limits` and `typeValidators` merge, `catalogues` add up, and `undefined` overrides nothing. */
export function mergeOptions<Merged extends Pick<Options, "limits" | "catalogues" | "typeValidators">>(
  defaults: Merged,
  options?: Merged,
): Merged {
  if (options === undefined) return defaults;
  const merged: { -readonly [Name in keyof Merged]: Merged[Name] } = overlaid(defaults, options);
  if (defaults.limits && options.limits) merged.limits = overlaid(defaults.limits, options.limits);
  if (defaults.typeValidators && options.typeValidators)
    merged.typeValidators = overlaid(defaults.typeValidators, options.typeValidators);
  if (defaults.catalogues && options.catalogues) merged.catalogues = [defaults.catalogues, options.catalogues].flat();
  return merged;
}
