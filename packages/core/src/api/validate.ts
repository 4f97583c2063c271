import { exceptionOf } from "../messages/validation-exception.ts";
import type { ValueAsRead } from "../model/copy-inference.ts";
import { definitionOf } from "../model/definition.ts";
import type { Schema } from "../model/inference.ts";
import { optionChecker } from "../model/option-checker.ts";
import { checkOptions } from "../model/options.ts";
import type { Parsed, Result, ResultOf } from "../model/result.ts";
import { SchemaError } from "../model/schema-error.ts";
import {
  callOptionChecks,
  DEFAULT_SETTINGS,
  mergeOptions,
  settingsOf,
  USUAL_CONCURRENCY,
  type AnyOptions,
  type Fields,
  type OnlyOption,
  type Options,
  type ReadOption,
  type ReadsOption,
  type Settings,
  type WriteOption,
} from "../runtime/call-options.ts";
import { bindAsync, bindSync } from "../runtime/call.ts";
import { RowResults, type RowIndex, type Rows } from "../runtime/each.ts";
import { engine } from "./p.ts";

/** The options of a call, with `partial`, `write` and `read` as types, since they change the result's. */
export type CallOptions<
  IsPartial extends boolean,
  Writes extends boolean = true,
  Read extends ReadOption | undefined = Options["read"],
> = Omit<Options, "read"> & ReadsOption<Read> & WriteOption<Writes> & { readonly partial?: IsPartial };

/** The calls. The type parameters are their `partial`, `write` and `read`, where a call does not say. */
export interface Calls<
  ByDefault extends boolean = false,
  WritesByDefault extends boolean = true,
  ReadByDefault extends ReadOption | undefined = Options["read"],
> {
  /** Binds input to a schema. It gives the value or the errors, and never throws because of the input. */
  validate<
    Of extends Schema,
    IsPartial extends boolean = ByDefault,
    Writes extends boolean = WritesByDefault,
    Only extends Fields = undefined,
    Read extends ReadOption | undefined = ReadByDefault,
  >(
    this: void,
    input: unknown,
    schema: Of,
    options?: CallOptions<IsPartial, Writes, Read> & OnlyOption<Only>,
  ): ResultOf<ValueAsRead<Of, NoInfer<IsPartial>, NoInfer<Read>>, NoInfer<Only extends undefined ? Writes : false>>;
  /** The same in a promise, for a schema whose validators, transforms or factories are async. */
  validateAsync<
    Of extends Schema,
    IsPartial extends boolean = ByDefault,
    Writes extends boolean = WritesByDefault,
    Only extends Fields = undefined,
    Read extends ReadOption | undefined = ReadByDefault,
  >(
    this: void,
    input: unknown,
    schema: Of,
    options?: CallOptions<IsPartial, Writes, Read> & OnlyOption<Only>,
  ): Promise<
    ResultOf<ValueAsRead<Of, NoInfer<IsPartial>, NoInfer<Read>>, NoInfer<Only extends undefined ? Writes : false>>
  >;
  /** Binds each of many rows, and gives their results in order. It holds at most `concurrency` rows at a time. */
  validateEach<
    Of extends Schema,
    IsPartial extends boolean = ByDefault,
    Writes extends boolean = WritesByDefault,
    Only extends Fields = undefined,
    Read extends ReadOption | undefined = ReadByDefault,
  >(
    this: void,
    rows: Rows,
    schema: Of,
    options?: CallOptions<IsPartial, Writes, Read> & OnlyOption<Only>,
  ): AsyncIterableIterator<
    ResultOf<ValueAsRead<Of, NoInfer<IsPartial>, NoInfer<Read>>, NoInfer<Only extends undefined ? Writes : false>> &
      RowIndex
  >;
  /** Gives the value, or throws a `ValidationException` that holds the errors. */
  parse<
    Of extends Schema,
    IsPartial extends boolean = ByDefault,
    Writes extends boolean = WritesByDefault,
    Only extends Fields = undefined,
    Read extends ReadOption | undefined = ReadByDefault,
  >(
    this: void,
    input: unknown,
    schema: Of,
    options?: CallOptions<IsPartial, Writes, Read> & OnlyOption<Only>,
  ): Parsed<ValueAsRead<Of, NoInfer<IsPartial>, NoInfer<Read>>, NoInfer<Only extends undefined ? Writes : false>>;
  /** The same in a promise, for a schema whose validators, transforms or factories are async. */
  parseAsync<
    Of extends Schema,
    IsPartial extends boolean = ByDefault,
    Writes extends boolean = WritesByDefault,
    Only extends Fields = undefined,
    Read extends ReadOption | undefined = ReadByDefault,
  >(
    this: void,
    input: unknown,
    schema: Of,
    options?: CallOptions<IsPartial, Writes, Read> & OnlyOption<Only>,
  ): Promise<
    Parsed<ValueAsRead<Of, NoInfer<IsPartial>, NoInfer<Read>>, NoInfer<Only extends undefined ? Writes : false>>
  >;
}

function areRows(rows: unknown): rows is Rows {
  return typeof rows === "object" && rows !== null && (Symbol.iterator in rows || Symbol.asyncIterator in rows);
}

const checkCallOptions = /* @__PURE__ */ optionChecker("validate", callOptionChecks, ["catalogues"]);

function valueOf(result: Result<unknown>): unknown {
  if (result.ok) return result.value;
  throw exceptionOf(result.errors);
}

function callsWith<ByDefault extends boolean, Writes extends boolean, Read extends ReadOption | undefined>(
  defaults: AnyOptions | undefined,
): Calls<ByDefault, Writes, Read> {
  const usual = defaults ? settingsOf(defaults) : DEFAULT_SETTINGS;
  const settings = (options: AnyOptions): Settings => {
    checkCallOptions(options);
    return settingsOf(defaults ? mergeOptions(defaults, options) : options);
  };
  const validate = (input: unknown, schema: Schema, options?: Options): Result<unknown> => {
    const given = options === undefined ? usual : settings(options);
    return bindSync(input, definitionOf(schema), given, engine(given));
  };
  const validateAsync = async (input: unknown, schema: Schema, options?: Options): Promise<Result<unknown>> => {
    const given = options === undefined ? usual : settings(options);
    return (await bindAsync(input, definitionOf(schema), given, engine(given))).result;
  };
  const validateEach = (rows: unknown, schema: Schema, options?: Options): RowResults => {
    if (!areRows(rows)) {
      throw new SchemaError(
        "validateEach: the rows must be an array, a stream or another iterable. Parse text into rows first.",
      );
    }
    const given = options === undefined ? usual : settings(options);
    const [definition, walker] = [definitionOf(schema), engine(given)];
    const { concurrency = USUAL_CONCURRENCY } = given;
    return new RowResults(rows, concurrency, (row, queue) => bindAsync(row, definition, given, walker, queue));
  };
  const calls = {
    validate,
    validateAsync,
    validateEach,
    parse: (input: unknown, schema: Schema, options?: Options) => valueOf(validate(input, schema, options)),
    parseAsync: (input: unknown, schema: Schema, options?: Options) =>
      validateAsync(input, schema, options).then(valueOf),
  };
  // The engine works on untyped values; that they match the schema's type is what the type tests hold.
  return calls as Calls<ByDefault, Writes, Read>;
}

const calls = callsWith<false, true, Options["read"]>(undefined);

/** Binds input to a schema. It gives the value or the errors, and never throws because of the input. */
export const validate: Calls["validate"] = calls.validate;
/** `validate` in a promise, for a schema whose validators, transforms or factories are async. */
export const validateAsync: Calls["validateAsync"] = calls.validateAsync;
/**
 * Binds each of many rows, such as those of an import, and gives their results in order. It holds at most `concurrency`
 * rows at a time.
 *
 * @example
 * for await (const row of validateEach(rows, product)) if (!row.ok) console.log(row.index, row.errors);
 */
export const validateEach: Calls["validateEach"] = calls.validateEach;
/** Gives the value, or throws a `ValidationException` that holds the errors. */
export const parse: Calls["parse"] = calls.parse;
/** `parse` in a promise, for a schema whose validators, transforms or factories are async. */
export const parseAsync: Calls["parseAsync"] = calls.parseAsync;

/** The calls with default options. Nothing global is changed. */
export function configure<
  IsPartial extends boolean = false,
  Writes extends boolean = true,
  Read extends ReadOption | undefined = Options["read"],
>(
  options: CallOptions<IsPartial, Writes, Read>,
): Calls<NoInfer<IsPartial>, NoInfer<Writes>, NoInfer<"value" extends Read ? Read : Options["read"]>> {
  checkOptions("configure", options, callOptionChecks);
  return callsWith({ ...options });
}
