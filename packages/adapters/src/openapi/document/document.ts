/** Puts a whole document together. */
import { SchemaError } from "@parambind/core";
import {
  aString,
  checkOptions,
  expecting,
  isRecord,
  listOf,
  recordOf,
  type JsonSchema,
} from "@parambind/core/internal";
import { operationChecks, type SecurityRequirement } from "../../pipeline/endpoint.ts";
import type { Operation } from "../operation-object.ts";
import { Components } from "./components.ts";
import { operationOf, type Entry } from "./operation.ts";
import { Sharing } from "./sharing.ts";

/** An object of OpenAPI's, which is copied into the document as it is. */
type Fields = Readonly<Record<string, unknown>>;

/** The parts of an OpenAPI document that no route gives. */
export interface DocumentOptions {
  /** The API's title and its own version, with any other field of OpenAPI's Info Object. */
  readonly info: Fields & { readonly title: string; readonly version: string };
  /** Where the API is served, as in `[{ url: "https://api.example.org" }]`. */
  readonly servers?: readonly (Fields & { readonly url: string })[];
  /** The order and the descriptions of the handlers' `tags`. */
  readonly tags?: readonly (Fields & { readonly name: string })[];
  /** The `security` of each route that has none of its own. */
  readonly security?: readonly SecurityRequirement[];
  /** Components of your own, such as `{ securitySchemes: { bearer: { type: "http", scheme: "bearer" } } }`. */
  readonly components?: Readonly<Record<string, Fields>>;
  /** Operations that you write yourself, for routes that have no schema. */
  readonly paths?: Readonly<Record<string, Fields>>;
  readonly webhooks?: Fields;
  readonly externalDocs?: Fields;
  readonly [extension: `x-${string}`]: unknown;
}

/** An OpenAPI 3.1 document. It is plain JSON, and the caller's to change. */
export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string };
  /** Operations by path, and then by method in lower case. */
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, JsonSchema>; [kind: string]: Record<string, object> };
  [field: string]: unknown;
}

const anObject = expecting("an object", isRecord);
const INFO = 'an object with a title and a version, as in { title: "Shop", version: "1" }';

const checks = {
  info: expecting(INFO, (info) => isRecord(info) && [info["title"], info["version"]].every(aString.accepts)),
  servers: listOf(anObject),
  tags: listOf(anObject),
  security: operationChecks.security,
  components: recordOf(anObject),
  paths: recordOf(anObject),
  webhooks: anObject,
  externalDocs: anObject,
};

/** Throws a `SchemaError` for an unknown option or a wrong value. */
export function checkDocumentOptions(options: DocumentOptions | undefined): void {
  const known = Object.entries(options ?? {}).filter(([name]) => !name.startsWith("x-"));
  checkOptions("openApi", Object.fromEntries(known), checks);
  if (options?.info === undefined) throw new SchemaError(`openApi: "info" must be ${INFO}.`);
}

type Nested = Readonly<Record<string, Fields>>;

/** Paths or components, with later ones laid over earlier ones method by method, or name by name. */
function overlaid(...layers: readonly (Nested | undefined)[]): Nested {
  const all = new Map<string, Fields>();
  for (const [key, fields] of layers.flatMap((layer) => Object.entries(layer ?? {})))
    all.set(key, { ...all.get(key), ...fields });
  return Object.fromEntries(all);
}

function checkSecurity(owner: string, security: readonly SecurityRequirement[] = [], schemes: Fields = {}): void {
  const missing = security.flatMap((one) => Object.keys(one)).find((name) => !Object.hasOwn(schemes, name));
  if (missing === undefined) return;
  throw new SchemaError(`${owner}: "security" names "${missing}". Describe it in components.securitySchemes.`);
}

/** The document of these routes. `base` is another tool's, whose own account of one of them is replaced. */
export function documentOf(
  options: DocumentOptions,
  entries: readonly Entry[],
  base: Partial<DocumentOptions> & { readonly swagger?: unknown },
): OpenApiDocument {
  if (base.swagger !== undefined) throw new SchemaError("openApi: the other document is Swagger 2, not OpenAPI 3.1.");
  const given = overlaid(base.components, options.components);
  checkSecurity("openApi", options.security, given["securitySchemes"]);

  const components = new Components();
  const sharing = new Sharing(components);
  const ids = new Set<string>();
  const operations = entries.map((entry): Nested => {
    const { owner, method, path } = entry.route;
    const operation = operationOf(entry, sharing);
    const { operationId: id, security } = operation;
    checkSecurity(owner, security, given["securitySchemes"]);
    if (id !== undefined && ids.has(id)) throw new SchemaError(`${owner}: another route has the operationId "${id}".`);
    if (id !== undefined) ids.add(id);
    return { [path]: { [method]: operation } };
  });
  const [paths, schemas] = components.settle(overlaid(...operations), Object.keys(given["schemas"] ?? {}));

  const document = {
    ...Object.assign({ openapi: "" }, base, options, { openapi: "3.1.0" }),
    paths: overlaid(base.paths, options.paths, paths),
    components: overlaid(given, { schemas }),
  };
  // The copy shares nothing with the options, nor one part of it with another.
  return JSON.parse(JSON.stringify(document));
}
