/** What a handler knows of itself, so that an OpenAPI document need not be told again. */
import type { Schema } from "@parambind/core";
import { aBoolean, aString, brand, listOf, recordOf, type OptionChecks } from "@parambind/core/internal";

/** The security schemes that a request must satisfy together, each with its scopes: `{ bearer: [] }`. */
export type SecurityRequirement = Readonly<Record<string, readonly string[]>>;

/** The options of a handler that only `openApi` reads. They change nothing about a request. */
export interface OperationOptions {
  /** What the route does, in one line. */
  readonly summary?: string;
  /** More about the route, in Markdown. By default, the `description` of its schema. */
  readonly description?: string;
  /** The name that generated clients give the route. It is unique in a document. */
  readonly operationId?: string;
  /** The headings under which the route is listed. */
  readonly tags?: readonly string[];
  /** Tells clients to stop using the route. */
  readonly deprecated?: boolean;
  /** The ways to authenticate, such as `[{ bearer: [] }]`, or `[]` for a public route. Your own code enforces them. */
  readonly security?: readonly SecurityRequirement[];
}

/** The checks of those options. */
export const operationChecks: OptionChecks<OperationOptions> = {
  summary: aString,
  description: aString,
  operationId: aString,
  tags: listOf(aString),
  deprecated: aBoolean,
  security: listOf(recordOf(listOf(aString))),
};

/** The arguments of `handle` or `bind`, with the defaults of `configure` among the options. */
export interface Endpoint<Options> {
  readonly schema: Schema;
  readonly options: Options;
}

/** Where a handler keeps its endpoint. */
export const ENDPOINT: symbol = brand("endpoint");
