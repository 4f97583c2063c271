/** The parts of OpenAPI 3.1 that `toOpenApi` and `openApi` write. They are plain data, and the caller's to change. */
import type { JsonSchema } from "@parambind/core/internal";

/** How a list or an object is spelled as text. */
export interface Style {
  style?: "simple" | "matrix" | "form" | "spaceDelimited" | "pipeDelimited" | "deepObject";
  explode?: boolean;
}

/** How one field of a form is sent. */
export interface Encoding extends Style {
  contentType?: string;
}

/** Schemas by media type. */
export type Content = Record<string, { schema: JsonSchema; encoding?: Record<string, Encoding> }>;

/** A value in the path, the query, a header or a cookie. It has a `schema`, or for JSON text a `content`. */
export interface Parameter extends Style {
  name: string;
  in: "path" | "query" | "header" | "cookie";
  description?: string;
  required: boolean;
  deprecated?: boolean;
  example?: unknown;
  schema?: JsonSchema;
  content?: Content;
}

/** What a request's body holds. */
export interface RequestBody {
  required: boolean;
  content: Content;
}

/** An OpenAPI 3.1 operation. */
export interface Operation {
  summary?: string;
  description?: string;
  operationId?: string;
  tags?: string[];
  deprecated?: boolean;
  security?: Record<string, string[]>[];
  parameters: Parameter[];
  requestBody?: RequestBody;
  /** The responses, by status. `toOpenApi` writes only the errors. */
  responses: Record<string, { description: string; content?: Content }>;
}
