/** Flattens the `$ref`, `anyOf`, `oneOf` and `allOf` of a JSON Schema into a list of plain schemas. */
import type { JsonSchema } from "../../model/scalar.ts";
import { isRecord } from "../../model/values.ts";
import { referredTo } from "./foreign.ts";

/** One of the things that a schema allows: a schema of one `type`, or of none where anything goes. */
export interface Choice {
  readonly type: unknown;
  readonly schema: JsonSchema;
}

const ANYTHING: Choice = { type: undefined, schema: {} };

/** A keyword's value, if it is a list. */
export function listed(keyword: unknown): readonly unknown[] | undefined {
  return Array.isArray(keyword) ? keyword : undefined;
}

/** The schemas of an object's declared properties, by name. */
export function propertiesOf({ properties }: JsonSchema): JsonSchema {
  return isRecord(properties) ? properties : {};
}

/** The only values that a schema allows, if it lists them. */
export function valuesOf(schema: JsonSchema): readonly unknown[] | undefined {
  return "const" in schema ? [schema["const"]] : listed(schema["enum"]);
}

function typesOf(schema: JsonSchema): readonly unknown[] {
  const { type, properties } = schema;
  if (type !== undefined) return [type].flat();
  const ofValues = valuesOf(schema)?.map((value) => (value === null ? "null" : typeof value));
  return ofValues ? [...new Set(ofValues)] : [properties === undefined ? undefined : "object"];
}

/** What two choices both allow, or nothing where their types differ. */
function both(one: Choice, other: Choice): Choice[] {
  const types = new Set([one.type, other.type].filter((type) => type !== undefined));
  if (types.has("integer")) types.delete("number");
  if (types.size > 1) return [];
  const [ours, theirs] = [propertiesOf(one.schema), propertiesOf(other.schema)];
  const shared = Object.keys(ours).filter((name) => Object.hasOwn(theirs, name));
  const properties = {
    ...ours,
    ...theirs,
    ...Object.fromEntries(shared.map((name) => [name, { allOf: [ours[name], theirs[name]] }])),
  };
  const required = [one, other].flatMap(({ schema }) => listed(schema["required"]) ?? []);
  return [{ type: [...types][0], schema: { ...one.schema, ...other.schema, properties, required } }];
}

/** Each thing that a schema in `document` allows. `outer` are the schemas that led to it, which ends a circle. */
export function choicesIn(schema: unknown, document: JsonSchema, outer: readonly unknown[] = []): Choice[] {
  if (schema === false || outer.includes(schema)) return [];
  if (!isRecord(schema)) return [ANYTHING];
  const { $ref, anyOf, oneOf, allOf } = schema;
  const inner = (part: unknown): Choice[] => choicesIn(part, document, [...outer, schema]);
  const demands = [
    ...(typeof $ref === "string" ? [inner(referredTo($ref, document))] : []),
    ...[anyOf, oneOf].flatMap((parts) => (Array.isArray(parts) ? [parts.flatMap(inner)] : [])),
    ...(listed(allOf) ?? []).map(inner),
  ];
  return demands.reduce(
    (soFar, demand) => soFar.flatMap((one) => demand.flatMap((other) => both(one, other))),
    typesOf(schema).map((type) => ({ type, schema })),
  );
}

/** Whether a schema of text allows `""`. */
export function allowsBlank(schema: JsonSchema): boolean {
  const { format, minLength = 0, pattern } = schema;
  if (valuesOf(schema)?.includes("") === false || minLength !== 0) return false;
  try {
    return typeof pattern === "string" ? new RegExp(pattern).test("") : format === undefined;
  } catch {
    return false;
  }
}
