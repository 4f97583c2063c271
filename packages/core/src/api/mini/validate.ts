/** The calls of `parambind/mini`. */
import type { Calls, Configure } from "../call-types.ts";
import {
  configureWith,
  parseAsyncWith,
  parseWith,
  validateAsyncWith,
  validateEachWith,
  validateWith,
} from "../calls.ts";
import { engine, noJsonSchema } from "./wiring.ts";
import { standardWith, type StandardBuilder } from "../standard.ts";

/** Binds input to a schema. It gives the value or the errors, and never throws because of the input. */
export const validate: Calls["validate"] = validateWith(engine);
/** `validate` in a promise, for a schema whose validators, transforms or factories are async. */
export const validateAsync: Calls["validateAsync"] = validateAsyncWith(engine);
/**
 * Binds each of many rows, such as those of an import, and gives their results in order. It holds at most `concurrency`
 * rows at a time.
 *
 * @example
 * for await (const row of validateEach(rows, product)) if (!row.ok) console.log(row.index, row.errors);
 */
export const validateEach: Calls["validateEach"] = validateEachWith(engine);
/** Gives the value, or throws a `ValidationException` that holds the errors. */
export const parse: Calls["parse"] = parseWith(validate);
/** `parse` in a promise, for a schema whose validators, transforms or factories are async. */
export const parseAsync: Calls["parseAsync"] = parseAsyncWith(validateAsync);

/** The calls with default options. Nothing global is changed. */
export const configure: Configure = configureWith(engine);

/**
 * A Standard Schema with call options and a typed input, for form libraries.
 * @example useForm({ resolver: standardSchemaResolver(standard(product, { read: "form" })) })
 */
export const standard: StandardBuilder = standardWith(engine, noJsonSchema);
