import { sources, urlencoded, type Limits, type Options, type Schema } from "@parambind/core";
import { definitionOf, invalidFormat, refused, sentFields } from "@parambind/core/internal";
import type { Body } from "./body.ts";
import { cookiesOf } from "./cookies.ts";
import type { Incoming } from "./incoming.ts";
import { Matrix } from "./matrix.ts";
import type { Media } from "./media.ts";
import { factsOf } from "./schema-facts.ts";
import { wholeBodyOf } from "./slots.ts";

/** The query as the client wrote it, whatever the framework's own parser would make of it. */
function queryOf({ url }: Incoming): string {
  const fragment = url.indexOf("#");
  const target = fragment < 0 ? url : url.slice(0, fragment);
  const start = target.indexOf("?");
  return start < 0 ? "" : target.slice(start + 1);
}

function contentOf(body: Body | undefined): unknown {
  return body && ("form" in body ? urlencoded(body.form) : body.value);
}

/** The text that a request holds for each declared field, to put back in a form. */
export function sentIn(
  incoming: Incoming,
  schema: Schema,
  body: Body | undefined,
  limits: Limits,
): Record<string, string[]> {
  return sentFields(definitionOf(schema), { query: urlencoded(queryOf(incoming)), body: contentOf(body) }, limits);
}

type BodyMode = Options["read"] | "parsed form";

/** How a body is read. A form is one whoever has parsed it, and the option `read` is about JSON alone. */
export function modeFor(
  schema: Schema,
  body: Body | undefined,
  media: Media | undefined,
  read: Options["read"],
): BodyMode {
  if (body === undefined || "form" in body) return undefined;
  const isJsonText = read !== undefined && typeof body.value === "string" && wholeBodyOf(schema).isJson;
  // A unit test's request has a body, and often no type.
  if (isJsonText || media?.kind === "json" || !media?.type) return read;
  return media.kind === "other" ? undefined : "parsed form";
}

/** The parts of a request that `schema` reads, as the core's input. */
export function inputOf(
  incoming: Incoming,
  schema: Schema,
  path: object | undefined,
  body: Body | undefined,
  mode: BodyMode,
): unknown {
  const { headers, cookies, matrix, hasParams, wholeBody } = factsOf(schema);
  const content = contentOf(body);
  // To the core a `null` body is none at all, and it would read the query in its place.
  if (content === null && !hasParams) return null;
  const inPath = matrix ? new Matrix(incoming.originalUrl ?? incoming.url) : undefined;
  return sources({
    path: inPath && path ? inPath.strip(path) : path,
    matrix: inPath && urlencoded(inPath.toForm()),
    query: urlencoded(queryOf(incoming)),
    header: headers ? incoming.headers : undefined,
    cookie: cookies ? cookiesOf(incoming.header("cookie") ?? "") : undefined,
    body: content === null && !wholeBody ? (mode === "json" ? refused(invalidFormat("bean")) : {}) : content,
  });
}
