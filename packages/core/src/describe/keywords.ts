/** Puts JSON Schemas together. */
import type { ParamOptions } from "../model/param-options.ts";
import type { JsonSchema } from "../model/scalar.ts";

/** `keywords` without those that are `undefined`. */
export function defined(keywords: JsonSchema): JsonSchema {
  return Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined));
}

/** `schema` with keywords that change no verdict. */
export function annotated(schema: JsonSchema, annotations: JsonSchema): JsonSchema {
  const given = defined(annotations);
  // Draft 7 and many OpenAPI tools ignore whatever stands beside a `$ref`.
  return "$ref" in schema && Object.keys(given).length > 0 ? { allOf: [schema], ...given } : { ...schema, ...given };
}

/** What a param's options tell the reader of a description. An example is of input, so only that shows it. */
export function notesOn({ description, example, deprecated }: ParamOptions, io: "input" | "output"): JsonSchema {
  const examples = io === "input" && example !== undefined ? [structuredClone(example)] : undefined;
  return { description, examples, deprecated: deprecated === true ? true : undefined };
}

function combined(keyword: "anyOf" | "allOf", schemas: readonly JsonSchema[]): JsonSchema {
  const partsOf = (schema: JsonSchema): JsonSchema[] => {
    const parts = schema[keyword];
    return Array.isArray(parts) && Object.keys(schema).length === 1 ? parts : [schema];
  };
  const distinct = new Map(schemas.flatMap(partsOf).map((schema) => [JSON.stringify(schema), schema]));
  // `{}` accepts anything, so it decides an `anyOf` and adds nothing to an `allOf`.
  if (distinct.delete("{}") && keyword === "anyOf") return {};
  const [first = {}, ...others] = distinct.values();
  return others.length === 0 ? first : { [keyword]: [first, ...others] };
}

/** Accepts what one of `schemas` does. */
export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  return combined("anyOf", schemas);
}

/** Accepts what each of `schemas` does. */
export function allOf(schemas: readonly JsonSchema[]): JsonSchema {
  return combined("allOf", schemas);
}

/** Accepts `null` too, if `isNullable`. */
export function orNull(schema: JsonSchema, isNullable: boolean | undefined): JsonSchema {
  return isNullable ? anyOf([schema, { type: "null" }]) : schema;
}

/** A value at some depth in an object. */
export interface Property {
  readonly steps: readonly string[];
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

/** What holds for an object and for those on the way to its properties. */
export interface ObjectRules {
  /** They have no other properties. */
  readonly isClosed?: boolean;
  /** Those on the way may be `null`. */
  readonly isNullable?: boolean;
}

/** An object of `properties`. Several may share a name, as a bean's param and its factory's can. */
export function objectOf(properties: readonly Property[], rules: ObjectRules): JsonSchema {
  const namesOf = (some: readonly Property[]): string[] => [...new Set(some.map(({ steps: [name = ""] }) => name))];
  const schemaAt = (name: string): JsonSchema => {
    const under = properties.flatMap((one) => (one.steps[0] === name ? { ...one, steps: one.steps.slice(1) } : []));
    const here = under.filter(({ steps }) => steps.length === 0).map(({ schema }) => schema);
    const deeper = under.filter(({ steps }) => steps.length > 0);
    return anyOf([
      ...(here.length > 0 ? [allOf(here)] : []),
      ...(deeper.length > 0 ? [orNull(objectOf(deeper, rules), rules.isNullable)] : []),
    ]);
  };
  const required = namesOf(properties.filter(({ isRequired }) => isRequired));
  return {
    type: "object",
    properties: Object.fromEntries(namesOf(properties).map((name) => [name, schemaAt(name)])),
    ...(required.length > 0 && { required }),
    ...(rules.isClosed && { additionalProperties: false }),
  };
}
