/** `import * as p from "parambind/mini"`: the main entry point's builders and calls, of which a bundle holds only those that it names. */
export {
  any,
  bean,
  bigint,
  boolean,
  checkbox,
  date,
  dateTime,
  decimal,
  defineType,
  email,
  enumeration as enum,
  factory,
  file,
  firstOf,
  from,
  inject,
  int,
  ip,
  json,
  lazy,
  list,
  literal,
  map,
  number,
  string,
  time,
  tuple,
  union,
  url,
  uuid,
} from "./api/mini/builders.ts";
export { entities, jsonText, only, readForm, readJson, readValue, sources } from "./api/mini/extras.ts";
export { configure, parse, parseAsync, standard, validate, validateAsync, validateEach } from "./api/mini/validate.ts";
export { conditions } from "./api/mini/conditions.ts";
export { keptKeys } from "./api/mini/kept-keys.ts";
export { numberLocale } from "./api/mini/number-locale.ts";
export { onInvalid } from "./api/mini/on-invalid.ts";
export { use, type Extra } from "./api/mini/wiring.ts";
export { urlencoded } from "./input/urlencoded.ts";
export { parseProperties } from "./messages/properties.ts";
export { ValidationException } from "./messages/validation-exception.ts";
export { SchemaError } from "./model/schema-error.ts";
export type * from "./public-types.ts";
