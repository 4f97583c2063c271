/** The calls, for any engine. Each is made by a function of its own, so that a bundler can drop the others. */
import { exceptionOf } from "../messages/validation-exception.ts";
import { definitionOf } from "../model/definition.ts";
import { optionChecker } from "../model/option-checker.ts";
import { checkOptions } from "../model/options.ts";
import type { Result } from "../model/result.ts";
import { SchemaError } from "../model/schema-error.ts";
import { callOptionChecks, mergeOptions, USUAL_CONCURRENCY, type AnyOptions } from "../runtime/call-options.ts";
import { bindAsync, bindSync, queueFor } from "../runtime/call.ts";
import { RowResults, type Rows } from "../runtime/each.ts";
import { DEFAULT_SETTINGS, settingsOf, type Settings } from "../runtime/settings.ts";
import type { Calls, Configure } from "./call-types.ts";
import type { Engine } from "./engine.ts";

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
