import {
  containerOf,
  definitionOf,
  isInline,
  resolved,
  type Container,
  type Definition,
} from "../../model/definition.ts";
import { invalidFormat } from "../../model/failure.ts";
import type { Flags, Unset } from "../../model/given.ts";
import type { Built, FieldOf, OptionsOf, Schema, TypingOf } from "../../model/inference.ts";
import type { ParamOptions } from "../../model/param-options.ts";
import { SchemaError } from "../../model/schema-error.ts";
import type { Binder } from "../../runtime/binder.ts";
import { container } from "../container.ts";
import { defineParam, type Wired } from "../param.ts";

/** The signature of `p.lazy`. */
export type LazyBuilder = <
  Inner extends Schema,
  const M,
  const N,
  const A,
  const X,
  D = Unset,
  T = Unset,
  const S = unknown,
  K extends PropertyKey = never,
>(
  find: () => Inner,
  options?: OptionsOf<TypingOf<Inner>["value"], object, M, N, A, X, D, T, S, K>,
) => Built<
  FieldOf<
    TypingOf<Inner>["value"],
    object,
    Flags<"optional", M, N, A, X, D, T, S, K>,
    ["same", Inner],
    TypingOf<Inner>["patch"]
  >,
  X
>;

const targets = new WeakMap<() => unknown, Definition>();

/** A bean's names are settled before a lazy param is looked up, so what that stands for is read under its own name. */
function nested(definition: Definition): Definition {
  const union = containerOf(definition);
  if (union?.variants?.inline) throw new SchemaError('p.lazy: its union cannot be "inline". Remove that option.');
  return isInline(definition) ? { ...definition, type: { ...definition.type, inline: false } } : definition;
}

/** What `find` returns, with the lazy param's own options laid over its. */
function targetOf(find: () => unknown, own: ParamOptions): Definition {
  const inner = targets.get(find) ?? nested(resolved(definitionOf(find(), "p.lazy: what the function returns")));
  targets.set(find, inner);
  if (inner.options.when !== undefined) {
    throw new SchemaError('p.lazy: its schema has a "when", which no bean would see. Put it on p.lazy itself.');
  }
  if (Object.keys(own).length === 0) return inner;
  const { validator = [], transform } = inner.options;
  const options: ParamOptions = { ...inner.options, ...own };
  if (transform && (own.transform ?? own.validator)) {
    throw new SchemaError('p.lazy: its schema has a "transform", so put the validator or transform there too.');
  }
  return { ...inner, options: own.validator ? { ...options, validator: [validator, own.validator].flat() } : options };
}

function containerFor(find: () => unknown, own: ParamOptions): Container {
  let found: Definition | undefined;
  const target = (): Definition => (found ??= targetOf(find, own));
  return container({
    children: () => [{ at: "same", definition: target() }],
    malformed: invalidFormat("firstOf"),
    target,
    binder(node, walker) {
      let bind: Binder | undefined;
      return (sent, at, run) => (bind ??= walker.binderOf(node.actual()))(sent, at, run);
    },
    jsonSchema(node, writer) {
      const actual = node.actual();
      return actual.is("scalar") ? writer.type(actual) : { $ref: writer.reference(actual, () => writer.type(actual)) };
    },
    fits: (value, fitter) => fitter.fits(target(), value),
    unbind: (value, unbinder) => unbinder.unbind(target(), value),
  });
}

/** The schema that `find` returns, looked up on first use, so that a schema can hold itself. */
export const lazy: Wired<LazyBuilder> = (wiring) => (find, options) => {
  if (typeof find !== "function") throw new SchemaError("p.lazy takes a function, as in p.lazy(() => tree).");
  const build = (own: ParamOptions): Container => containerFor(find, own);
  return defineParam(wiring, { name: "lazy", args: { schema: find }, options: {}, build }, options);
};
