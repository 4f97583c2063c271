export type { Options } from "./call-options.ts";
export type { Limits } from "./input/limits.ts";
export { sources, type Sources } from "./input/sources.ts";
export { urlencoded, type Urlencoded } from "./input/urlencoded.ts";
export type { Catalogues } from "./messages/catalogues.ts";
export type { FieldError } from "./messages/field-error.ts";
export { parseProperties } from "./messages/properties.ts";
export { ValidationException, type Problem } from "./messages/validation-exception.ts";
export { p } from "./p.ts";
export type { Invalid, Result, Valid } from "./result.ts";
export type { Bean, Factory } from "./schema/bean-inference.ts";
export { bean } from "./schema/bean.ts";
export { factory, inject } from "./schema/factory.ts";
export type {
  Builder,
  Given,
  Infer,
  InferPartial,
  Param,
  Schema,
  SchemaOf,
  Unset,
  ValueOf,
} from "./schema/inference.ts";
export type { Context, Locals, Source, Validator } from "./schema/param-options.ts";
export { SchemaError } from "./schema/schema-error.ts";
export { defineType } from "./types/custom.ts";
export { configure, parse, parseAsync, validate, validateAsync, type Calls } from "./validate.ts";
