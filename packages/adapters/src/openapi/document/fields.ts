/**
 * Takes a JSON Schema apart into the flat fields of a query or a form. OpenAPI's `deepObject` covers one level of single
 * values, and clients guess at the rest: swagger-client sends `x[t]=["a","b"]`. A field named `x[t]` leaves nothing to guess.
 */
import { allOf, annotated, anyOf, isRecord, type JsonSchema } from "@parambind/core/internal";
import { JSON_TYPE } from "../body.ts";
import type { Components } from "./components.ts";

/** A step of a key that the client chooses: its pattern, and how a description shows it. */
export interface FreeStep {
  readonly pattern: string;
  readonly shown: string;
}

const INDEX: FreeStep = { pattern: String.raw`\d+`, shown: "0" };
const KEY: FreeStep = { pattern: String.raw`[^\[\]]+`, shown: "key" };
/** Any number of steps, inside a schema that holds itself. */
const DEEPER: FreeStep = { pattern: ".+", shown: "…" };

/** The steps of a key. */
export type Steps = readonly (string | FreeStep)[];

/** What is sent under one key, or under the keys that fit one pattern. */
export interface Field {
  readonly steps: Steps;
  /** One text, JSON text, a key that is repeated for each item, or `key[name]` for each entry. */
  readonly kind: "single" | "json" | "items" | "entries";
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

/** A key as a client writes it: `page[size]`, or `rows[0][qty]` with free steps. */
export function keyOf(steps: Steps): string {
  const [first, ...rest] = steps.map((step) => (typeof step === "string" ? step : step.shown));
  return `${first ?? ""}${rest.map((step) => `[${step}]`).join("")}`;
}

/** The regular expression for the keys that have these steps. */
export function patternOf(steps: Steps): string {
  const escaped = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, String.raw`\$&`);
  const [first, ...rest] = steps.map((step) => (typeof step === "string" ? escaped(step) : step.pattern));
  return `^${first ?? ""}${rest.map((step) => String.raw`\[${step}\]`).join("")}$`;
}

/** Whether the steps stand for one key. */
export function isFixed(steps: Steps): boolean {
  return steps.every((step) => typeof step === "string");
}

function schemasIn(value: unknown): JsonSchema[] {
  return [value].flat().filter(isRecord);
}

function choicesOf(schema: JsonSchema): JsonSchema[] {
  return schemasIn(schema["anyOf"] ?? schema["oneOf"]).filter(({ type }) => type !== "null");
}

function hasType({ type }: JsonSchema, name: string): boolean {
  return [type].flat().includes(name);
}

/** The choice of a `p.json` that is its text. */
function jsonTextOf(schema: JsonSchema): JsonSchema | undefined {
  return choicesOf(schema).find(({ contentMediaType }) => contentMediaType === JSON_TYPE);
}

/** Under a fixed key, OpenAPI can say what the JSON holds. Under a pattern it is only text. */
function jsonField(schema: JsonSchema, text: JsonSchema, steps: Steps): Field {
  if (!isFixed(steps)) return { steps, kind: "single", schema: text, isRequired: true };
  const { anyOf: choices, ...notes } = schema;
  const value = anyOf(schemasIn(choices).filter((choice) => choice !== text));
  return { steps, kind: "json", schema: annotated(value, notes), isRequired: true };
}

/** Joins the fields that have one key. */
function joined(
  fields: readonly Field[],
  join: (same: readonly Field[]) => Pick<Field, "schema" | "isRequired">,
): Field[] {
  const byKey = new Map<string, Field[]>();
  for (const field of fields) byKey.set(patternOf(field.steps), [...(byKey.get(patternOf(field.steps)) ?? []), field]);
  return [...byKey.values()].flatMap((same) => {
    const widest = same.find(({ kind }) => kind !== "single") ?? same[0];
    return widest ? { ...widest, ...join(same) } : [];
  });
}

function optional(fields: readonly Field[]): Field[] {
  return fields.map((field) => ({ ...field, isRequired: false }));
}

/**
 * The fields of a schema that is sent under `steps`, with `isRequired` as it would be if the schema itself were.
 * Keys are not spelled out past `mostSteps`, nor where a schema comes back to itself.
 */
export function fieldsOf(root: JsonSchema, rootSteps: Steps, components: Components, mostSteps = 8): Field[] {
  /** 0 for a single value, 1 for a list of those, and more for anything else. */
  function depthOf(schema: JsonSchema, outer: readonly JsonSchema[] = []): number {
    if (jsonTextOf(schema)) return 0;
    if (hasType(schema, "object") || outer.includes(schema)) return 2;
    const deepest = (schemas: readonly JsonSchema[]): number =>
      Math.max(0, ...schemas.map((one) => depthOf(one, [...outer, schema])));
    if (hasType(schema, "array"))
      return 1 + deepest([...schemasIn(schema["items"]), ...schemasIn(schema["prefixItems"])]);
    return deepest([
      ...schemasIn(components.resolve(schema["$ref"])),
      ...schemasIn(schema["allOf"]),
      ...choicesOf(schema),
    ]);
  }

  function ownFields(
    schema: JsonSchema,
    steps: Steps,
    inside: (inner: JsonSchema, step: Steps[number]) => Field[],
  ): Field[] {
    const { properties, required = [], additionalProperties: entry, items, prefixItems, allOf: more } = schema;
    if (prefixItems) return schemasIn(prefixItems).flatMap((item, index) => inside(item, String(index)));
    if (hasType(schema, "array")) return inside(isRecord(items) ? items : {}, INDEX);
    if (!hasType(schema, "object") || (!isRecord(properties) && choicesOf(schema).length > 0)) return [];
    if (!isRecord(properties)) {
      const value = isRecord(entry) ? entry : {};
      const isFlat = depthOf(value) === 0 && !jsonTextOf(value) && isFixed(steps);
      return isFlat ? [{ steps, kind: "entries", schema, isRequired: true }] : inside(value, KEY);
    }
    return Object.entries(properties).flatMap(([name, property]) => {
      // An object only names the params of its inline union, whose variants describe them.
      if (!isRecord(property) || (more && Object.keys(property).length === 0)) return [];
      return [required].flat().includes(name) ? inside(property, name) : optional(inside(property, name));
    });
  }

  /** `outer` are the names of the components that the schema lies in. */
  function fieldsIn(schema: JsonSchema, steps: Steps, outer: readonly string[]): Field[] {
    const text = jsonTextOf(schema);
    if (text) return [jsonField(schema, text, steps)];
    const depth = depthOf(schema);
    if (depth === 0 || (depth === 1 && isFixed(steps)))
      return [{ steps, kind: depth === 0 ? "single" : "items", schema, isRequired: true }];
    const name = components.nameOf(schema["$ref"]);
    if (steps.length >= mostSteps || (name !== undefined && outer.includes(name)))
      return [{ steps: [...steps, DEEPER], kind: "single", schema: { type: "string" }, isRequired: false }];
    const within = name === undefined ? outer : [...outer, name];
    const here = (inner: JsonSchema): Field[] => fieldsIn(inner, steps, within);
    const parts = [...schemasIn(components.resolve(schema["$ref"])), ...schemasIn(schema["allOf"])].filter(
      (part) => depthOf(part) > 0,
    );
    const choices = choicesOf(schema).map(here);
    const ofChoices = joined(choices.flat(), (same) => ({
      schema: anyOf(same.map((field) => field.schema)),
      isRequired: same.length === choices.length && same.every((field) => field.isRequired),
    }));
    const own = ownFields(schema, steps, (inner, step) => fieldsIn(inner, [...steps, step], within));
    return joined([...own, ...parts.flatMap(here), ...ofChoices], (same) => ({
      schema: allOf(same.map((field) => field.schema)),
      isRequired: same.some((field) => field.isRequired),
    }));
  }

  return fieldsIn(root, rootSteps, []);
}
