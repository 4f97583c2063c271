import { definitionOf, isInline, resolved, type Definition, type LazyForm } from "../../model/definition.ts";
import type { Given, OptionsOf, Param, Schema, TypingOf, Unset } from "../../model/inference.ts";
import type { ParamOptions } from "../../model/param-options.ts";
import { defineParam } from "../../model/param.ts";
import { SchemaError } from "../../model/schema-error.ts";

const targets = new WeakMap<() => unknown, Definition>();

/** A bean's names are settled before a lazy param is looked up, so what that stands for is read under its own name. */
function nested(definition: Definition): Definition {
  return isInline(definition) ? { ...definition, form: { ...definition.form, inline: false } } : definition;
}

function formOf(find: () => unknown, own: ParamOptions): LazyForm {
  let target: Definition | undefined;
  const overlaid = (): Definition => {
    const inner = targets.get(find) ?? nested(resolved(definitionOf(find(), "p.lazy: what the function returns")));
    targets.set(find, inner);
    if (Object.keys(own).length === 0) return inner;
    const { validator = [], transform } = inner.options;
    const options: ParamOptions = { ...inner.options, ...own };
    if (transform && (own.transform ?? own.validator)) {
      throw new SchemaError('p.lazy: its schema has a "transform", so put the validator or transform there too.');
    }
    return {
      form: inner.form,
      options: own.validator ? { ...options, validator: [validator, own.validator].flat() } : options,
    };
  };
  return { kind: "lazy", target: () => (target ??= overlaid()) };
}

/** The schema that `find` returns, looked up on first use, so that a schema can hold itself. */
export function lazy<Inner extends Schema, const M, const N, const A, const X, D = Unset, T = Unset>(
  find: () => Inner,
  options?: OptionsOf<TypingOf<Inner>["value"], object, M, N, A, X, D, T>,
): NoInfer<Param<TypingOf<Inner>["value"], object, "optional", Given<M, N, A, X, D, T>, TypingOf<Inner>["patch"]>> {
  if (typeof find !== "function") throw new SchemaError("p.lazy takes a function, as in p.lazy(() => tree).");
  return defineParam({ name: "lazy", options: {}, form: (own) => formOf(find, own) }, options ?? {});
}
