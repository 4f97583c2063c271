import { definitionOf } from "../../model/definition.ts";
import type { Given, OptionsOf, Param, Schema, TypingOf, Unset } from "../../model/inference.ts";
import { defineParam } from "../../model/param.ts";

/** A field that holds JSON text, or the parsed value, bound by `schema`. */
export function json<Inner extends Schema, const M, const N, const A, const X, D = Unset, T = Unset>(
  schema: Inner,
  options?: OptionsOf<TypingOf<Inner>["value"], object, M, N, A, X, D, T>,
): NoInfer<Param<TypingOf<Inner>["value"], object, "optional", Given<M, N, A, X, D, T>, TypingOf<Inner>["patch"]>> {
  const inner = definitionOf(schema, "p.json: the schema");
  return defineParam({ name: "json", options: {}, form: () => ({ kind: "json", inner }) }, options ?? {});
}
