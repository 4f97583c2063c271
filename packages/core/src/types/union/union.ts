import { misfit } from "../../describe/unwritable.ts";
import type { BeanValue } from "../../model/bean-inference.ts";
import {
  definitionOf,
  isBean,
  type BeanType,
  type Container,
  type Definition,
  type Variants,
} from "../../model/definition.ts";
import type { Flags, Unset } from "../../model/given.ts";
import type { Built, Field, FieldOf, OptionsOf, Schema, TypingOf } from "../../model/inference.ts";
import type { Flattened } from "../../model/object-inference.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { isRecord } from "../../model/values.ts";
import { bean, withFirstParam } from "../bean/bean.ts";
import { container } from "../container.ts";
import { enumOf } from "../enum.ts";
import { defineParam, type Wired } from "../param.ts";
import { nameIn, unionBinder } from "./bind.ts";

/** Flattening would take the private members from a class's instance. */
export type Tagged<Tag, Value> = Flattened<Value> extends Value ? Flattened<Tag & Value> : Tag & Value;

/** Each variant's value, with the param that picked it, unless a transform has replaced the two. */
export type UnionValue<Name extends string, Variants extends Readonly<Record<string, Schema>>> = {
  [Key in keyof Variants]: TypingOf<Variants[Key]> extends { transformed: true }
    ? TypingOf<Variants[Key]>["value"]
    : Tagged<
        BeanValue<Record<Name, Field<`${Key & (string | number)}`, object, "mandatory">>>,
        TypingOf<Variants[Key]>["value"]
      >;
}[keyof Variants];

function beanOf(schema: unknown, what: string): Definition<BeanType> {
  const definition = definitionOf(schema, what);
  if (isBean(definition)) return definition;
  throw new SchemaError(`${what} must be a bean. For other params, use p.firstOf.`);
}

/** The signature of `p.union`. */
export type UnionBuilder = <
  const Name extends string,
  Beans extends Readonly<Record<string, Schema>>,
  const M,
  const N,
  const A,
  const X,
  D = Unset,
  T = Unset,
  const S = unknown,
  K extends PropertyKey = never,
>(
  name: Name,
  beans: Beans,
  options?: OptionsOf<UnionValue<Name, Beans>, object, M, N, A, X, D, T, S, K>,
) => Built<
  FieldOf<UnionValue<Name, Beans>, object, Flags<"root", M, N, A, X, D, T, S, K>, ["variants", Name, Beans]>,
  X
>;

function containerFor(variants: Variants): Container {
  const variantOf = (value: unknown): Definition | undefined => variants.byName.get(nameIn(value, variants));
  return container({
    children: () => Array.from(variants.byName.values(), (definition) => ({ at: "same", definition })),
    malformed: variants.picker.type.malformed,
    variants,
    binder: (node, walker) => unionBinder(node, variants, walker),
    jsonSchema: (node, writer) => writer.variants(node),
    fits(value, fitter) {
      const variant = variantOf(value);
      return variant !== undefined && fitter.fits(variant, value);
    },
    unbind: (value, unbinder) =>
      unbinder.unbind(variantOf(value) ?? misfit(unbinder.path, "one of its union's variants"), value),
  });
}

/** One of several beans. The param called `name` picks it, and is part of the value. */
export const union: Wired<UnionBuilder> = (wiring) => (name, beans, options) => {
  if (typeof name !== "string" || !isRecord(beans) || Object.keys(beans).length === 0) {
    throw new SchemaError('p.union takes a name and beans, as in p.union("type", { card: bean({ … }) }).');
  }
  const pick = (keys: string[]): Schema => enumOf(keys)(wiring)({ mandatory: true, typeValidator: false });
  const picker = beanOf(bean(wiring)({ [name]: pick(Object.keys(beans)) }, { unknown: "ignore" }), "p.union");
  const byName = new Map(
    Object.entries(beans).map(([key, variant]) => {
      const what = `p.union: "${key}"`;
      beanOf(variant, what);
      return [key, beanOf(withFirstParam(variant, name, pick([key])), what)];
    }),
  );
  const args = { by: name, variants: { ...beans } };
  return defineParam(
    wiring,
    { name: "union", args, options: {}, build: () => containerFor({ picker, byName }) },
    options,
  );
};
