/** Says in which part of a request a client sends each param. */
import { SchemaError, type Schema, type Source } from "@parambind/core";
import {
  definitionOf,
  isOutsideBody,
  Node,
  sourcesOf,
  sourcesRead,
  type BeanType,
  type ReadMode,
} from "@parambind/core/internal";
import { factsOf } from "../request/schema-facts.ts";
import { wholeBodyOf } from "../request/slots.ts";
import type { Route } from "./route.ts";
import { mayHoldNames } from "./style.ts";

/** A param that finds its own part of the request. */
export interface Placement {
  readonly param: Node;
  /** The nested beans around it, outermost first. */
  readonly holders: readonly Node[];
  /** Where it can be sent. */
  readonly sources: readonly Source[];
  /** The param that takes the body whole and leaves no room for names in it, so that this one has only the query. */
  readonly displacedBy?: Node;
}

/** A schema on a route. */
export interface Layout {
  readonly root: Node;
  readonly route: Route;
  /** Where a param with no `source` is sent, if it is not in the path. */
  readonly content: "body" | "query";
  readonly hasFiles: boolean;
  readonly takesText: boolean;
  /** A file is the whole body. */
  readonly takesBytes: boolean;
  /** The placements of each of the root's beans. A root that has none takes the content whole. */
  readonly variants: readonly (readonly Placement[])[];
}

/** Those of a param's sources that the route has. */
function sourcesOn(route: Route, param: Node, content: Layout["content"]): Source[] {
  if (isOutsideBody(param)) return [];
  const { name } = param.inherited;
  const wanted = sourcesOf(param, content);
  const isOpen = (source: Source): boolean =>
    source === "path" ? route.names.includes(name) : source !== "body" || route.readsBody;
  const open = wanted.filter(isOpen);
  if (open.length === 0) {
    const lack = wanted.includes("body") ? `a ${route.method.toUpperCase()} has no body` : `the path has no {${name}}`;
    throw new SchemaError(`${route.owner}: "${name}" is read from the ${wanted.join(" or the ")}, but ${lack}.`);
  }
  // The path always has it, so no later source is ever read.
  return open.includes("path") ? open.slice(0, open.indexOf("path") + 1) : open;
}

/** Beside a body that is no object, a param with no `source` is read only from the query of a request with no body. */
function displaced(placements: Placement[]): Placement[] {
  const displacedBy = placements.find(({ param }) => param.source === "wholeBody" && !mayHoldNames(param))?.param;
  return placements.map((one) =>
    displacedBy && !one.param.source && isField(one) ? { ...one, sources: ["query"], displacedBy } : one,
  );
}

/** Throws a `SchemaError` where the route cannot carry what the schema reads. */
export function layoutOf(schema: Schema, route: Route, read?: ReadMode): Layout {
  const root = Node.root(definitionOf(schema), read);
  const { uploads, textBody } = factsOf(schema);
  // `p.any` takes a file too, but does not ask for one.
  const hasFiles = uploads.some(({ type }) => type.kind === "scalar");
  if (hasFiles && !route.readsBody) {
    throw new SchemaError(`${route.owner}: the schema takes files, but a ${route.method.toUpperCase()} has no body.`);
  }
  const named = sourcesRead(schema);
  const needsBody = hasFiles || named.has("body") || named.has("wholeBody") || root.beans().length === 0;
  const content = route.expectsBody || (route.readsBody && needsBody) ? "body" : "query";

  const placementsIn = (bean: Node<BeanType>, holders: readonly Node[]): Placement[] =>
    bean
      .params()
      .flatMap((param) => [
        ...(holders.length === 0 || param.source
          ? [{ param, holders, sources: sourcesOn(route, param, content) }]
          : []),
        ...(param.is("bean") ? placementsIn(param, [...holders, param]) : []),
      ]);
  const variants = root.beans().map((bean) => displaced(placementsIn(bean, [])));
  return {
    root,
    route,
    content,
    hasFiles,
    takesBytes: wholeBodyOf(schema).files.length > 0,
    takesText: textBody,
    variants,
  };
}

/** Whether a param is sent under its name in the body. */
export function isField({ param, sources }: Placement): boolean {
  return sources.includes("body") && param.source !== "wholeBody";
}
