/** Rewrites what an operation has of queries and forms so that every client spells it as the server reads it. */
import type { JsonSchema } from "@parambind/core/internal";
import { FORM, JSON_TYPE, MULTIPART } from "../body.ts";
import type { Content, Encoding, Parameter } from "../operation-object.ts";
import { NESTED, REPEATED } from "../style.ts";
import type { Components } from "./components.ts";
import { fieldsOf, isFixed, keyOf, patternOf, type Field } from "./fields.ts";

const ENCODINGS: Readonly<Record<Field["kind"], Encoding | undefined>> = {
  single: undefined,
  json: { contentType: JSON_TYPE },
  // It is OpenAPI's default, but swagger-client joins a form's items with commas unless it is told.
  items: REPEATED,
  entries: NESTED,
};

function byPattern(fields: readonly Field[]): JsonSchema {
  return Object.fromEntries(fields.map(({ steps, schema }) => [patternOf(steps), schema]));
}

function keysNote(fields: readonly Field[]): string {
  return `Send flat keys such as ${fields.map(({ steps }) => `\`${keyOf(steps)}\``).join(", ")}.`;
}

function parameterOf({ steps, kind, schema, isRequired }: Field, whole: Parameter): Parameter {
  const { description = whole.description, deprecated = whole.deprecated, ...rest } = schema;
  return {
    name: keyOf(steps) || whole.name,
    in: "query",
    ...(typeof description === "string" && { description }),
    required: isRequired && whole.required,
    ...(deprecated === true && { deprecated }),
    ...(kind === "json"
      ? { content: { [JSON_TYPE]: { schema: rest } } }
      : { ...(steps.length === 0 ? REPEATED : ENCODINGS[kind]), schema: rest }),
  };
}

/** A nested query parameter as one for each of its fields. Keys with a free step go into one object, each under its whole name. */
export function flatParameters(whole: Parameter, components: Components): Parameter[] {
  const { name, style, schema, description } = whole;
  const isQuery = style === REPEATED.style && schema?.["type"] === "object";
  if (whole.in !== "query" || schema === undefined || (style !== NESTED.style && !isQuery)) return [whole];
  const fields = fieldsOf(schema, isQuery ? [] : [name], components);
  const fixed = fields.filter(({ steps }) => isFixed(steps)).map((field) => parameterOf(field, whole));
  const free = fields.filter(({ steps }) => !isFixed(steps));
  if (free.length === 0) return fixed;
  const rest: Parameter = {
    name: fixed.some((other) => other.name === name) ? `${name}[]` : name,
    in: "query",
    description: [description, keysNote(free)].filter(Boolean).join("\n\n"),
    required: whole.required && free.some(({ isRequired }) => isRequired),
    ...REPEATED,
    schema: { type: "object", patternProperties: byPattern(free), additionalProperties: false },
  };
  return [...fixed, rest];
}

/** How each field of a form is sent. What is `given` for a file, or for a list with a separator, still holds. */
function encodingOf(fields: readonly Field[], given: Content[string]["encoding"] = {}): Partial<Content[string]> {
  const known = new Map(Object.entries(given).filter(([, { style }]) => style !== NESTED.style));
  const encodings = fields.flatMap(({ steps, kind }) => {
    const encoding = steps.length > 0 && isFixed(steps) && (known.get(keyOf(steps)) ?? ENCODINGS[kind]);
    return encoding ? [[keyOf(steps), encoding] as const] : [];
  });
  return encodings.length > 0 ? { encoding: Object.fromEntries(encodings) } : {};
}

/** A form with a property for each key. */
function formOf(fields: readonly Field[]): JsonSchema {
  const fixed = fields.filter(({ steps }) => isFixed(steps));
  const free = fields.filter(({ steps }) => !isFixed(steps));
  const required = fixed.filter(({ isRequired }) => isRequired).map(({ steps }) => keyOf(steps));
  return {
    type: "object",
    properties: Object.fromEntries(fixed.map((field) => [keyOf(field.steps), field.schema])),
    ...(required.length > 0 && { required }),
    ...(free.length > 0 && { description: keysNote(free), patternProperties: byPattern(free) }),
  };
}

/** Whether a form has a field under the name, and in the shape, that JSON has it. */
function isAsInJson({ steps, kind }: Field): boolean {
  return steps.length === 0 || (steps.length === 1 && isFixed(steps) && (kind === "single" || kind === "items"));
}

/**
 * A body whose forms have flat keys. A nested urlencoded form would say all that the JSON does a second time, so it is
 * listed only where it is the one type, or `isWanted`.
 */
export function flatContent(content: Content, isWanted: boolean, components: Components): Content {
  const entries = Object.entries(content).flatMap(([type, media], _index, all): [string, Content[string]][] => {
    if (type !== FORM && type !== MULTIPART) return [[type, media]];
    const isFlat = fieldsOf(media.schema, [], components, 1).every(isAsInJson);
    if (!isFlat && type === FORM && all.length > 1 && !isWanted) return [];
    const fields = fieldsOf(media.schema, [], components);
    return [[type, { schema: isFlat ? media.schema : formOf(fields), ...encodingOf(fields, media.encoding) }]];
  });
  return Object.fromEntries(entries);
}

/** Whether a body has a file, or a list of them, within a few steps of its top. */
export function takesFiles(body: JsonSchema, components: Components): boolean {
  return fieldsOf(body, [], components, 3).some(({ schema }) => JSON.stringify(schema).includes('"format":"binary"'));
}
