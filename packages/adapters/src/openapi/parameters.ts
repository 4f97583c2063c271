/** Describes what is sent outside the body. */
import { SchemaError, type Source } from "@parambind/core";
import { anyOf, containerOf, fieldName, isRecord, type Node } from "@parambind/core/internal";
import type { Layout, Placement } from "./layout.ts";
import type { Parameter, Style } from "./operation-object.ts";
import type { Route } from "./route.ts";
import { itemOf, NESTED, REPEATED, styleOf, takesNames } from "./style.ts";
import type { OperationWriter } from "./writer.ts";

type Location = Exclude<Source, "body">;
type Spelling = Pick<Parameter, "schema" | "content" | "style" | "explode">;

/** Outside the query there is no nesting, so a param of a nested bean has its own name there. */
function nameIn(location: Location, { param, holders }: Placement): string {
  if (holders.length === 0 || location !== "query") return param.inherited.name;
  return fieldName([...holders, param].flatMap(({ steps }) => steps));
}

function spellingOf(param: Node, location: Location, writer: OperationWriter): Spelling {
  const actual = param.actual();
  const { encoded, separator } = containerOf(actual) ?? {};
  if (encoded) return { content: { [encoded.mediaType]: { schema: writer.sent(actual.inner(encoded.definition)) } } };
  if (location === "query") return { ...styleOf(param), schema: writer.sent(param) };
  const item = itemOf(param);
  if (location === "matrix" && (separator ?? ",") === ",") {
    return { style: "matrix", explode: item !== undefined && separator === undefined, schema: writer.sent(param) };
  }
  if (location === "matrix") return { style: "matrix", schema: { type: "string" } };
  if (item === undefined) return { schema: writer.sent(param) };
  // These parts hold one text for each name, in which OpenAPI can only put commas between items.
  if (separator !== ",") return { schema: separator ? { type: "string" } : writer.sent(item) };
  return { style: location === "cookie" ? "form" : "simple", explode: false, schema: writer.sent(param) };
}

function parametersFor(placement: Placement, { names }: Route, writer: OperationWriter): Parameter[] {
  const { param, sources, displacedBy } = placement;
  // A request that has the body cannot have this param too.
  if (displacedBy && writer.isRequired(displacedBy)) return [];
  const { example, deprecated } = param.actual().options;
  const notes = [param.actual().options.description, displacedBy && "Read only when the request has no body."];
  const description = notes.filter(Boolean).join("\n\n");
  return sources
    .filter((source) => source !== "body")
    .filter((source) => source !== "matrix" || names.includes(param.inherited.name))
    .map((location) => ({
      name: nameIn(location, placement),
      in: location === "matrix" ? "path" : location,
      ...(description !== "" && { description }),
      required: location === "path" || location === "matrix" || writer.isNeeded(placement),
      ...(deprecated && { deprecated }),
      ...spellingOf(param, location, writer),
      ...(example !== undefined && !containerOf(param.actual())?.encoded && { example: structuredClone(example) }),
    }));
}

/** What tells an operation's parameters apart. */
export function keyOf({ name, in: location }: Parameter): string {
  return `${location} ${location === "header" ? name.toLowerCase() : name}`;
}

/** An operation names each parameter once, though several params or variants may read it. */
function merged(variants: readonly Parameter[][]): Parameter[] {
  const byKey = new Map<string, Parameter>();
  for (const parameter of variants.flat()) {
    const key = keyOf(parameter);
    const known = byKey.get(key) ?? parameter;
    const schemas = [known.schema, parameter.schema].filter((schema) => schema !== undefined);
    const isInAll = variants.every((variant) => variant.some((other) => other.required && keyOf(other) === key));
    byKey.set(key, {
      ...known,
      required: known.in === "path" || isInAll,
      ...(known.schema && { schema: anyOf(schemas) }),
    });
  }
  return [...byKey.values()];
}

/** The style for a property of another library's JSON Schema. */
function styleOfProperty(schema: unknown): Style | undefined {
  if (!isRecord(schema)) return undefined;
  const { type, items, anyOf: choices = schema["oneOf"] ?? [] } = schema;
  if (type === "object" || "$ref" in schema) return NESTED;
  if (type === "array") return styleOfProperty(items) ? NESTED : REPEATED;
  return [choices].flat().map(styleOfProperty).find(Boolean);
}

/** The whole query: a parameter for each property that its schema lists, or else one object. */
function wholeQuery({ root, route }: Layout, writer: OperationWriter): Parameter[] {
  if (!takesNames(root)) {
    const method = route.method.toUpperCase();
    throw new SchemaError(
      `${route.owner}: a ${method} has only named values. Put the param in a bean, which names it.`,
    );
  }
  const schema = writer.opened(writer.sent(root));
  const { properties, required = [], additionalProperties } = schema;
  if (!isRecord(properties) || isRecord(additionalProperties))
    return [{ name: "query", in: "query", required: false, ...REPEATED, schema }];
  return Object.entries(properties).map(([name, property]) => ({
    name,
    in: "query",
    required: [required].flat().includes(name),
    ...styleOfProperty(property),
    schema: isRecord(property) ? property : {},
  }));
}

/** OpenAPI has a matrix parameter only where the path names it, as in `/users/{id}{eid}`. This tells of the others. */
export function matrixNote({ route, variants }: Layout): string | undefined {
  const all = variants.flat().filter(({ sources }) => sources.includes("matrix"));
  const names = new Set(all.map(({ param }) => param.inherited.name).filter((name) => !route.names.includes(name)));
  const listed = [...names].map((name) => `\`;${name}=\``).join(", ");
  return names.size === 0 ? undefined : `Any segment of the path may have these matrix parameters: ${listed}.`;
}

/** The parameters of an operation. */
export function parametersOf(layout: Layout, writer: OperationWriter): Parameter[] {
  const { route, content, variants } = layout;
  const read = merged(variants.map((placements) => placements.flatMap((one) => parametersFor(one, route, writer))));
  if (variants.length === 0 && content === "query") read.push(...wholeQuery(layout, writer));
  // OpenAPI wants every name in the path described, also one that only the handler reads.
  const unread = route.names
    .map((name): Parameter => ({ name, in: "path", required: true, schema: { type: "string" } }))
    .filter((parameter) => !read.some((other) => keyOf(other) === keyOf(parameter)));
  return [...unread, ...read];
}
