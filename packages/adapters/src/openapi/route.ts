import { SchemaError } from "@parambind/core";
import { reach, type Definition } from "@parambind/core/internal";
import { templateOf } from "./template.ts";

/** The methods that an OpenAPI path has operations for. */
export const methods = ["get", "put", "post", "delete", "options", "head", "patch", "trace"] as const;

/** Where an operation stands in a document. */
export interface Route {
  /** What a `SchemaError` about the route starts with. */
  readonly owner: string;
  readonly method: string;
  /** As OpenAPI spells it: `/orders/{id}`. */
  readonly path: string;
  /** The names in the path. */
  readonly names: readonly string[];
  /** The adapters read a body that comes with this method. */
  readonly readsBody: boolean;
  /** HTTP gives a body a meaning with this method. */
  readonly expectsBody: boolean;
}

/** Checks the method and the path of a schema's route. A router's `/:id` is taken as `/{id}`. */
export function routeOf(owner: string, roots: readonly Definition[], givenMethod: unknown, givenPath: unknown): Route {
  const method = methods.find((known) => known === String(givenMethod).toLowerCase());
  if (method === undefined) throw new SchemaError(`${owner}: "method" must be one of ${methods.join(", ")}.`);
  if (typeof givenPath !== "string" || !givenPath.startsWith("/")) {
    throw new SchemaError(`${owner}: "path" must start with a slash, as in "/orders/{id}".`);
  }
  const path = templateOf(owner, givenPath, (name) => roots.some((root) => reach(root, [name]).params.length > 0));
  return {
    owner,
    method,
    path,
    names: path.match(/(?<=\{)[^{}]+(?=\})/g) ?? [],
    readsBody: method !== "get" && method !== "head",
    expectsBody: method === "post" || method === "put" || method === "patch",
  };
}

/** The JSON Pointer, as a URI fragment, from a document's root to a place in the route's operation. */
export function pointerTo({ path, method }: Route, steps: readonly string[]): string {
  const escaped = (step: string): string =>
    encodeURI(step.replaceAll("~", "~0").replaceAll("/", "~1")).replaceAll("#", "%23");
  return ["#", ...["paths", path, method, ...steps].map(escaped)].join("/");
}
