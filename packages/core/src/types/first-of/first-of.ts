import { definitionOf } from "../../model/definition.ts";
import type { Given, OptionsOf, Param, Schema, TypingOf, Unset } from "../../model/inference.ts";
import { defineParam } from "../../model/param.ts";
import { SchemaError } from "../../model/schema-error.ts";

/** The value of the first of `params` that passes. */
export function firstOf<
  const Choices extends readonly Schema[],
  const M,
  const N,
  const A,
  const X,
  D = Unset,
  T = Unset,
>(
  params: Choices,
  options?: OptionsOf<TypingOf<Choices[number]>["value"], object, M, N, A, X, D, T>,
): NoInfer<Param<TypingOf<Choices[number]>["value"], object, "optional", Given<M, N, A, X, D, T>>> {
  if (!Array.isArray(params) || params.length === 0) {
    throw new SchemaError("p.firstOf takes a list of params, as in p.firstOf([p.int(), p.uuid()]).");
  }
  const alternatives = params.map((param, index) => definitionOf(param, `p.firstOf: choice ${index + 1}`));
  return defineParam({ name: "firstOf", options: {}, form: () => ({ kind: "firstOf", alternatives }) }, options ?? {});
}
