export { jsonText } from "./input/json-text.ts";
export { sources } from "./input/sources.ts";
export { urlencoded } from "./input/urlencoded.ts";
export { parseProperties } from "./messages/properties.ts";
export { ValidationException } from "./messages/validation-exception.ts";
export { p } from "./api/p.ts";
export { bean, defineType, factory, inject } from "./api/bean.ts";
export { SchemaError } from "./model/schema-error.ts";
export { configure, parse, parseAsync, standard, validate, validateAsync, validateEach } from "./api/validate.ts";

export type * from "./public-types.ts";
