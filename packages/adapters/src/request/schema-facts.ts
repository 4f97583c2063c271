import type { Schema } from "@parambind/core";
import { definitionOf, sourcesRead, type Definition } from "@parambind/core/internal";

/** What a schema needs of a request beyond its path, query and parsed body. */
export interface SchemaFacts {
  readonly headers: boolean;
  readonly cookies: boolean;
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
    facts = {
      headers: read.has("header"),
      cookies: read.has("cookie"),
      textBody: read.has("textBody"),
      uploads: everyParam(definitionOf(schema)).filter(takesFiles),
    };
    known.set(schema, facts);
  }
  return facts;
}

/** Whether a file that is sent to the param can become its value. */
export function takesFiles({ form }: Definition): boolean {
  return form.kind === "any" || (form.kind === "scalar" && form.upload !== undefined);
}

/** A `p.lazy` that builds a new schema each time has no end. */
const mostParams = 10_000;

function everyParam(root: Definition): Definition[] {
  const found = new Set([root]);
  for (const param of found) if (found.size <= mostParams) for (const inner of paramsIn(param)) found.add(inner);
  return [...found];
}

function paramsIn({ form }: Definition): Iterable<Definition> {
  if (form.kind === "bean") {
    return form.members.map((member) => member.definition).concat(form.factory?.params ?? []);
  }
  if (form.kind === "list") return [form.item];
  if (form.kind === "map") return [form.value];
  if (form.kind === "lazy") return [form.target()];
  if (form.kind === "union") return form.variants.values();
  return form.kind === "firstOf" ? form.alternatives : [];
}
