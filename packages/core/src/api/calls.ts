/** The calls, for any engine. Each is made by a function of its own, so that a bundler can drop the others. */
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
import { bindAsync, bindSync, queueFor } from "../runtime/call.ts";
import { RowResults, type RowIndex, type Rows } from "../runtime/each.ts";
import type { Engine } from "./engine.ts";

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

/** The signature of `configure`. */
export type Configure = <
  IsPartial extends boolean = false,
  Writes extends boolean = true,
  Read extends ReadOption | undefined = Options["read"],
>(
  options: CallOptions<IsPartial, Writes, Read>,
) => Calls<NoInfer<IsPartial>, NoInfer<Writes>, NoInfer<"value" extends Read ? Read : Options["read"]>>;

/** Gives the settings of a call. */
type SettingsFor = (options: AnyOptions | undefined) => Settings;

const checkCallOptions = /* @__PURE__ */ optionChecker("validate", callOptionChecks, ["catalogues"]);

function plainSettings(options: AnyOptions | undefined): Settings {
  if (options === undefined) return DEFAULT_SETTINGS;
  checkCallOptions(options);
  return settingsOf(options);
}

function settingsOver(defaults: AnyOptions): SettingsFor {
  const usual = settingsOf(defaults);
  return (options) => {
    if (options === undefined) return usual;
    checkCallOptions(options);
    return settingsOf(mergeOptions(defaults, options));
  };
}

function areRows(rows: unknown): rows is Rows {
  return typeof rows === "object" && rows !== null && (Symbol.iterator in rows || Symbol.asyncIterator in rows);
}

function valueOf(result: Result<unknown>): unknown {
  if (result.ok) return result.value;
  throw exceptionOf(result.errors);
}

// The casts below: the engine works on untyped values, and the type tests hold that they match the schema's type.

/** Makes `validate`. */
export function validateWith(engine: Engine, settingsFor: SettingsFor = plainSettings): Calls["validate"] {
  return function validate(input, schema, options) {
    const settings = settingsFor(options);
    return bindSync(input, definitionOf(schema), settings, engine(settings)) as never;
  };
}

/** Makes `validateAsync`. */
export function validateAsyncWith(engine: Engine, settingsFor: SettingsFor = plainSettings): Calls["validateAsync"] {
  return async function validateAsync(input, schema, options) {
    const settings = settingsFor(options);
    return (await bindAsync(input, definitionOf(schema), settings, engine(settings), queueFor(settings)))
      .result as never;
  };
}

/** Makes `validateEach`. */
export function validateEachWith(engine: Engine, settingsFor: SettingsFor = plainSettings): Calls["validateEach"] {
  return function validateEach(rows, schema, options) {
    if (!areRows(rows)) {
      throw new SchemaError(
        "validateEach: the rows must be an array, a stream or another iterable. Parse text into rows first.",
      );
    }
    const settings = settingsFor(options);
    const [definition, walker] = [definitionOf(schema), engine(settings)];
    const { concurrency = USUAL_CONCURRENCY } = settings;
    return new RowResults(rows, concurrency, (row, queue) =>
      bindAsync(row, definition, settings, walker, queue),
    ) as never;
  };
}

/** Makes `parse`. */
export function parseWith(validate: Calls["validate"]): Calls["parse"] {
  return function parse(input, schema, options) {
    return valueOf(validate(input, schema, options) as Result<unknown>) as never;
  };
}

/** Makes `parseAsync`. */
export function parseAsyncWith(validateAsync: Calls["validateAsync"]): Calls["parseAsync"] {
  return function parseAsync(input, schema, options) {
    return (validateAsync(input, schema, options) as Promise<Result<unknown>>).then(valueOf) as never;
  };
}

/** Makes `configure`. */
export function configureWith(engine: Engine): Configure {
  return function configure(options) {
    checkOptions("configure", options, callOptionChecks);
    const settingsFor = settingsOver({ ...options });
    const validate = validateWith(engine, settingsFor);
    const validateAsync = validateAsyncWith(engine, settingsFor);
    const calls: Calls = {
      validate,
      validateAsync,
      validateEach: validateEachWith(engine, settingsFor),
      parse: parseWith(validate),
      parseAsync: parseAsyncWith(validateAsync),
    };
    return calls;
  };
}
