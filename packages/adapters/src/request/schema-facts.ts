import type { Schema } from "@parambind/core";
import {
  definitionOf,
  dependsOnBody,
  everyParam,
  hasParams,
  resolved,
  sourcesRead,
  type Definition,
} from "@parambind/core/internal";

/** What a schema needs of a request beyond its path and query. */
export interface SchemaFacts {
  readonly headers: boolean;
  readonly cookies: boolean;
  readonly matrix: boolean;
  readonly body: boolean;
  /** It is a bean or a union, whose params each find their own part of a request. */
  readonly hasParams: boolean;
  /** One of its params is the body itself. */
  readonly wholeBody: boolean;
  /** It takes the body as text, of any type. */
  readonly textBody: boolean;
  /** The params that take files. */
  readonly uploads: readonly Definition[];
}

const known = new WeakMap<Schema, SchemaFacts>();

/** Worked out at the first request, when the lazy parts of a schema are sure to exist. */
export function factsOf(schema: Schema): SchemaFacts {
  let facts = known.get(schema);
  if (!facts) {
    const read = sourcesRead(schema);
    const root = resolved(definitionOf(schema));
    facts = {
      headers: read.has("header"),
      cookies: read.has("cookie"),
      matrix: read.has("matrix"),
      body: dependsOnBody(root),
      hasParams: hasParams(root),
      wholeBody: read.has("wholeBody"),
      textBody: read.has("textBody"),
      uploads: everyParam(definitionOf(schema)).filter(takesFiles),
    };
    known.set(schema, facts);
  }
  return facts;
}

/** Whether a file that is sent to the param can become its value. */
export function takesFiles({ type }: Definition): boolean {
  return type.kind === "scalar" ? type.upload !== undefined : type.kind === "container" && type.isOpen === true;
}
