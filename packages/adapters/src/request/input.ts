import { sources, urlencoded, type Schema } from "@parambind/core";
import type { Body } from "./body.ts";
import { cookiesOf } from "./cookies.ts";
import type { Incoming } from "./incoming.ts";
import { factsOf } from "./schema-facts.ts";

/** The query as the client wrote it, whatever the framework's own parser would make of it. */
export function queryOf({ url }: Incoming): string {
  const fragment = url.indexOf("#");
  const target = fragment < 0 ? url : url.slice(0, fragment);
  const start = target.indexOf("?");
  return start < 0 ? "" : target.slice(start + 1);
}

/** The parts of a request that `schema` reads, as the core's input. */
export function inputOf(incoming: Incoming, schema: Schema, path: object | undefined, body: Body | undefined): unknown {
  const { headers, cookies, hasParams, wholeBody } = factsOf(schema);
  const content = body && ("form" in body ? urlencoded(body.form) : body.value);
  // To the core a `null` body is none at all, and it would read the query in its place.
  if (content === null && !hasParams) return null;
  return sources({
    path,
    query: urlencoded(queryOf(incoming)),
    header: headers ? incoming.headers : undefined,
    cookie: cookies ? cookiesOf(incoming.header("cookie") ?? "") : undefined,
    body: content === null && !wholeBody ? {} : content,
  });
}
