import type { Schema } from "@parambind/core";
import { checkOptions, definitionOf, oneOf, standardJsonSchema, type JsonSchema } from "@parambind/core/internal";
import { layoutOf } from "./openapi/layout.ts";
import type { Operation } from "./openapi/operation-object.ts";
import { operationOf } from "./openapi/operation.ts";
import { routeOf } from "./openapi/route.ts";
import { settingsOf, type AdapterOptions } from "./pipeline/options.ts";

export { openApi, type OpenApi, type Routes } from "./openapi/document/api.ts";
export type { DocumentOptions, OpenApiDocument } from "./openapi/document/document.ts";
export type { JsonSchema, Operation };

/** The options of `toJsonSchema`. */
export interface JsonSchemaOptions {
  /** `"input"` (the default) describes the JSON that a client sends, and `"output"` the JSON form of the value. */
  readonly io?: "input" | "output";
  /** Describes what a call with `read: "json"` takes, with the keywords that only that needs. */
  readonly read?: "json";
}

/**
 * A route, and the options that its handler is given. Of those, `partial`, `consumes`, `readers`, `status`,
 * `errorFormat` and `verify` change the operation.
 */
export interface OpenApiOptions extends AdapterOptions<never, boolean, never[]> {
  /** The HTTP method, in either case. */
  readonly method: string;
  /** The operation's key in the document's `paths`, such as `/orders/{id}`. */
  readonly path: string;
}

/** One side of a schema as a JSON Schema 2020-12 document. */
export function toJsonSchema(schema: Schema, options: JsonSchemaOptions = {}): JsonSchema {
  checkOptions("toJsonSchema", options, { io: oneOf("input", "output"), read: oneOf("json") });
  const { io = "input", read } = options;
  return standardJsonSchema(definitionOf(schema, "toJsonSchema: the schema"), io, "draft-2020-12", read);
}

/** An OpenAPI 3.1 operation with parameters, body and error responses, to be put at `paths[path][method]`. */
export function toOpenApi(schema: Schema, options: OpenApiOptions): Operation {
  const { method, path, ...ofHandler } = { ...options };
  const settings = settingsOf<never>("toOpenApi", {}, ofHandler);
  const route = routeOf("toOpenApi", [definitionOf(schema, "toOpenApi: the schema")], method, path);
  return operationOf(layoutOf(schema, route), settings.options);
}
