/** Spells a router's path as OpenAPI does. */
import { SchemaError } from "@parambind/core";

const NAME = String.raw`(?:[$_\p{ID_Start}\d][$\p{ID_Continue}]*|"[^"{}/]+")`;
/** What a param must match: in round brackets for Express 4 and Fastify, and in braces for Hono. */
const PATTERN = String.raw`\((?:\\.|[^\\()]|\([^()]*\))*\)|\{(?=[[(\\]|\.[+*])(?:[^{}]|\{[^{}]*\})*\}`;
/** An escaped colon, or else a param or a wildcard. */
const TOKEN = new RegExp(String.raw`[\\:]:|([:*])(${NAME})(?:${PATTERN})?\+?`, "gu");

const PARAM = String.raw`\{[$_\p{L}\p{N}][^{}/*?]*\}`;
const PARAMS = new RegExp(PARAM, "gu");
/** A param that has `?` or `*` after it, or else one of Express 5's groups. */
const OPTIONAL = new RegExp(String.raw`([/.]?${PARAM})[?*]|(?!${PARAM})\{((?:${PARAM}|[^{}])+)\}`, "gu");

function withBraces(path: string, isDeclared: (name: string) => boolean): string {
  return path.replace(TOKEN, (token: string, sign: string | undefined, quoted: string | undefined, at: number) => {
    if (quoted === undefined) return ":";
    const name = quoted.replaceAll('"', "");
    const before = path.charAt(at - 1);
    // "/v:version" has a param, but "/files:copy" and "/{id}:copy" are OpenAPI's own paths.
    const isText = sign === ":" && (before === "}" || (/\w/.test(before) && !isDeclared(name)));
    return isText ? token : `{${name}}`;
  });
}

/** A path with its params in braces. `isDeclared` says whether the schema reads a name. */
export function templateOf(owner: string, path: string, isDeclared: (name: string) => boolean): string {
  const template = withBraces(path, isDeclared);
  const longest = template.replace(OPTIONAL, "$1$2");
  if (/[{}*?\\]/.test(longest.replace(PARAMS, ""))) {
    throw new SchemaError(
      `${owner}: OpenAPI cannot spell "${path}". Write each part that varies as a name in braces, as in "/files/{name}".`,
    );
  }
  if (longest === template) return template;
  const shortest = template.replace(OPTIONAL, "") || "/";
  throw new SchemaError(
    `${owner}: "${path}" has an optional part. Describe each path that it stands for, such as "${shortest}" and "${longest}".`,
  );
}
