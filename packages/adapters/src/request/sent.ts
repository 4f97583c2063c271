import type { Limits, Schema } from "@parambind/core";
import {
  definitionOf,
  fieldName,
  isBean,
  isPlain,
  levelOf,
  paramsAt,
  resolved,
  sourceOf,
  stepsOf,
  type Definition,
  type LevelMember,
} from "@parambind/core/internal";
import type { Body } from "./body.ts";

type Path = readonly (string | number)[];

/** Takes one text, and says whether it wants more. */
type Take = (key: string, text: string) => boolean;

/** No form has a longer name, and each value under one would have to spell it out again. */
const longestName = 200;

/** The text that a client sent for each declared field, to put back in a form: less files and `sensitive` params. */
export function sentFields(
  schema: Schema,
  limits: Limits,
  query: string,
  body: Body | undefined,
): Record<string, string[]> {
  const root = definitionOf(schema);
  const wholes = membersOf(root).filter(({ definition }) => definition.options.source === "wholeBody");
  const fields = new Map<string, { readonly rank: number; readonly texts: string[] }>();

  const keep = (key: string, text: string, from: "query" | "body" | "wholeBody"): void => {
    if (key.length > longestName) return;
    const { field, sensitive, params } = paramsAt(schema, key);
    // What the schema does not declare may be a secret too, such as a CSRF token.
    if (sensitive || !params.some(takesText)) return;
    const rank = (sourcesAt(root, stepsOf(key)) ?? [body ? "body" : "query"]).indexOf(from);
    const known = fields.get(field);
    if (rank === known?.rank) known.texts.push(text);
    else if (rank >= 0 && rank < (known?.rank ?? Infinity)) fields.set(field, { rank, texts: [text] });
  };
  const taker = (from: "query" | "body"): Take => {
    let room = limits.keys + limits.items;
    return (key, text) => {
      keep(key, text, from);
      if (from === "body") for (const { name } of wholes) keep(under(name, key), text, "wholeBody");
      return --room > 0;
    };
  };

  takeForm(query, taker("query"));
  if (body && "form" in body) takeForm(body.form, taker("body"));
  else if (typeof body?.value === "object") takeNested([], body.value, limits.depth, taker("body"));
  return Object.fromEntries([...fields].map(([field, { texts }]) => [field, texts]));
}

function takeForm(form: string, take: Take): void {
  for (const [key, text] of new URLSearchParams(form)) if (!take(key, text)) return;
}

function takeNested(path: Path, value: unknown, depth: number, take: Take): boolean {
  if (path.length > depth) return true;
  if (isText(value)) return take(fieldName(path), String(value));
  // Neither a file nor the stand-in for one is plain.
  if (!(Array.isArray(value) || isPlain(value)) || fieldName(path).length > longestName) return true;
  if (Array.isArray(value)) {
    return value.every((item, at) => takeNested(isText(item) ? path : [...path, at], item, depth, take));
  }
  return Object.entries(value).every(
    ([key, inner]) =>
      key.length > longestName || takeNested(path.length === 0 ? stepsOf(key) : [...path, key], inner, depth, take),
  );
}

/** Errors name the fields of a `wholeBody` param under the param's own name. */
function under(name: string, key: string): string {
  return key === "" || key.startsWith("[") ? name + key : `${name}.${key}`;
}

function membersOf(definition: Definition): LevelMember[] {
  const actual = resolved(definition);
  if (actual.form.kind === "union") return [...actual.form.variants.values()].flatMap(levelOf);
  return isBean(actual) ? levelOf(actual) : [];
}

/** Where a name is read, in order of preference, if its param or a bean around it says. */
function sourcesAt(definition: Definition, steps: readonly string[]): readonly string[] | undefined {
  const member = membersOf(definition).find((one) => one.steps.every((step, at) => step === steps[at]));
  if (!member) return undefined;
  const source = sourceOf(member);
  return sourcesAt(member.definition, steps.slice(member.steps.length)) ?? (source && [source].flat());
}

/** Text that is sent for a whole bean or map is no field's, and may spell out a `sensitive` param inside it. */
function takesText({ form }: Definition): boolean {
  return form.kind === "scalar" || form.kind === "json" || form.kind === "any";
}

function isText(value: unknown): value is string | number | boolean {
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean";
}
