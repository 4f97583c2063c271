/** Describes the errors that the adapters answer. */
import { defined, isInline, type BeanType, type JsonSchema } from "@parambind/core/internal";
import type { AnyOptions } from "../pipeline/options.ts";
import { titleOf } from "../response/titles.ts";
import { type Layout } from "./layout.ts";
import type { Content, Operation } from "./operation-object.ts";

function objectOf(always: Record<string, JsonSchema>, sometimes: Record<string, JsonSchema> = {}): JsonSchema {
  return { type: "object", properties: { ...always, ...sometimes }, required: Object.keys(always) };
}

function text(): JsonSchema {
  return { type: "string" };
}

function truncated(): JsonSchema {
  return { type: "boolean", description: "There were more errors than these." };
}

function fieldError(params: JsonSchema): JsonSchema {
  const path = { type: "array", items: { anyOf: [text(), { type: "integer" }] } };
  return objectOf(
    { field: text(), path, code: text(), message: text(), params },
    { source: { type: "string", enum: ["path", "matrix", "query", "header", "cookie", "body"] } },
  );
}

/** How the body of an error response is written. */
interface Wanted {
  /** The one status that it has, if it is written for one. */
  readonly status?: number;
  readonly warns: boolean;
  /** Gives a part that has a name of its own, or a reference to it. */
  readonly share: (name: string, schema: JsonSchema) => JsonSchema;
}

const contents: Readonly<Record<"problem" | "simple" | "text", (wanted: Wanted) => Content>> = {
  problem({ status, warns, share }) {
    // A code generator takes an object that lists no properties for an empty one, unless it is told.
    const params = (): JsonSchema => ({ type: "object", ...(status === undefined && { additionalProperties: true }) });
    const errors = (): JsonSchema => ({ type: "array", items: share("FieldError", fieldError(params())) });
    const always = {
      title: text(),
      status: defined({ type: "integer", const: status }),
      detail: text(),
      errors: errors(),
      ...(warns && { warnings: errors() }),
    };
    const schema = share(warns ? "ProblemWithWarnings" : "Problem", objectOf(always, { truncated: truncated() }));
    return { "application/problem+json": { schema } };
  },
  simple({ warns, share }) {
    const warnings = { type: "array", items: objectOf({ message: text(), field: text() }) };
    const always = { error: text(), message: text(), ...(warns && { warnings }) };
    const body = objectOf(always, { field: text(), truncated: truncated() });
    return { "application/json": { schema: share(warns ? "SimpleErrorWithWarnings" : "SimpleError", body) } };
  },
  text: () => ({ "text/plain": { schema: text() } }),
};

/** Whether a factory at the request's top level may find nothing. Deeper down, that is a validation error. */
function loadsEntity({ factory, members }: BeanType): boolean {
  return (
    factory !== undefined || members.some(({ definition }) => isInline(definition) && loadsEntity(definition.type))
  );
}

/** The error responses of a route, by status. With `share`, every status refers to the same body. */
export function responsesOf(
  { root, route }: Layout,
  { status = 400, errorFormat = "problem", verify, warnings = false }: AnyOptions<never>,
  share?: Wanted["share"],
): Operation["responses"] {
  const wanted = (code: number): Wanted =>
    share ? { warns: warnings, share } : { status: code, warns: warnings, share: (_name, schema) => schema };
  const statuses = [
    status,
    413,
    ...(route.readsBody ? [400, 415] : []),
    ...(verify ? [401] : []),
    ...(root.beans().some(({ type }) => loadsEntity(type)) ? [404] : []),
  ];
  return Object.fromEntries(
    statuses.map((code) => [
      code,
      {
        description: titleOf(code),
        ...(typeof errorFormat === "string" && { content: contents[errorFormat](wanted(code)) }),
      },
    ]),
  );
}
