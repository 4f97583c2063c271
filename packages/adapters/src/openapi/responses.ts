/** Describes the errors that the adapters answer. */
import { isInline, type BeanType, type JsonSchema } from "@parambind/core/internal";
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

function fieldError(): JsonSchema {
  const path = { type: "array", items: { anyOf: [text(), { type: "integer" }] } };
  return objectOf(
    { field: text(), path, code: text(), message: text(), params: { type: "object" } },
    { source: { type: "string", enum: ["path", "matrix", "query", "header", "cookie", "body"] } },
  );
}

const contents: Readonly<Record<"problem" | "simple" | "text", (status: number, warns: boolean) => Content>> = {
  problem: (status, warns) => ({
    "application/problem+json": {
      schema: objectOf(
        {
          title: text(),
          status: { type: "integer", const: status },
          detail: text(),
          errors: { type: "array", items: fieldError() },
          ...(warns && { warnings: { type: "array", items: fieldError() } }),
        },
        { truncated: truncated() },
      ),
    },
  }),
  simple: (_status, warns) => {
    const warnings = { type: "array", items: objectOf({ message: text(), field: text() }) };
    const always = { error: text(), message: text(), ...(warns && { warnings }) };
    return { "application/json": { schema: objectOf(always, { field: text(), truncated: truncated() }) } };
  },
  text: () => ({ "text/plain": { schema: text() } }),
};

/** Whether a factory at the request's top level may find nothing. Deeper down, that is a validation error. */
function loadsEntity({ factory, members }: BeanType): boolean {
  return (
    factory !== undefined || members.some(({ definition }) => isInline(definition) && loadsEntity(definition.type))
  );
}

/** The error responses of a route, by status. */
export function responsesOf(
  { root, route }: Layout,
  { status = 400, errorFormat = "problem", verify, warnings = false }: AnyOptions<never>,
): Operation["responses"] {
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
        ...(typeof errorFormat === "string" && { content: contents[errorFormat](code, warnings) }),
      },
    ]),
  );
}
