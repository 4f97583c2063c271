import { misfit } from "../../describe/unwritable.ts";
import type { BeanValue } from "../../model/bean-inference.ts";
import {
  definitionOf,
  isBean,
  OTHERWISE,
  variantNamed,
  type BeanType,
  type Container,
  type Definition,
  type Variants,
} from "../../model/definition.ts";
import type { Flags, Unset } from "../../model/given.ts";
import type { As, Built, Field, FieldOf, IsTrue, OptionsOf, Schema, TypingOf } from "../../model/inference.ts";
import type { Flattened } from "../../model/object-inference.ts";
import { aBoolean, anything, aString } from "../../model/options.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { isRecord } from "../../model/values.ts";
import { bean, withFirstParam } from "../bean/bean.ts";
import { container } from "../container.ts";
import { defineParam, type ParamType, type Wired, type Wiring } from "../param.ts";
import { nameIn, unionBinder } from "./bind.ts";
import { pickerOf } from "./picker.ts";

/** Flattening would take the private members from a class's instance. */
export type Tagged<Tag, Value> = Flattened<Value> extends Value ? Flattened<Tag & Value> : Tag & Value;

/** Each variant's value, with the param that picked it, unless a transform has replaced the two. */
export type UnionValue<Name extends string, Beans extends Readonly<Record<string, Schema>>, Other> =
  | { [Key in keyof Beans]: VariantValue<Name, `${Key & (string | number)}`, Beans[Key]> }[keyof Beans]
  | (Other extends Schema ? VariantValue<Name, string, Other> : never);

/** The value of the variant that `Key` picks. */
export type VariantValue<Name extends string, Key, Variant extends Schema> =
  TypingOf<Variant> extends { transformed: true }
    ? TypingOf<Variant>["value"]
    : Tagged<BeanValue<Record<Name, Field<Key, object, "mandatory">>>, TypingOf<Variant>["value"]>;

function beanOf(schema: unknown, what: string): Definition<BeanType> {
  const definition = definitionOf(schema, what);
  if (isBean(definition)) return definition;
  throw new SchemaError(`${what} must be a bean. For other params, use p.firstOf.`);
}

/** The options of `p.union`. */
export interface UnionOptions<I = boolean, Other = Schema> {
  /** Its params are read, and its errors named, at the enclosing level. */
  readonly inline?: As<I, boolean>;
  /** The bean for any name that no variant has. */
  readonly otherwise?: Other;
  /** The `label` of the param that picks the variant, for its errors and its input in a form. */
  readonly pickerLabel?: string;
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
  const I = unknown,
  Other extends Schema | undefined = undefined,
>(
  name: Name,
  beans: Beans,
  options?: OptionsOf<UnionValue<Name, Beans, Other>, UnionOptions<I, Other>, M, N, A, X, D, T, S, K>,
) => Built<
  FieldOf<
    UnionValue<Name, Beans, Other>,
    { readonly inline?: true; readonly pickerLabel?: string },
    Flags<"root", M, N, A, X, D, T, S, Exclude<K, "inline"> | (IsTrue<I> extends true ? "inline" : never)>,
    ["variants", Name, Beans, Other]
  >,
  X
>;

function containerFor(variants: Variants): Container {
  const variantOf = (value: unknown): Definition | undefined => variantNamed(variants.byName, nameIn(value, variants));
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

function variantsOf(
  wiring: Wiring,
  name: string,
  beans: Readonly<Record<string, Schema>>,
  options: UnionOptions,
): Variants {
  const { otherwise, inline = false, pickerLabel } = options;
  const declared = Object.keys(beans);
  const variantOf = (variant: Schema, own: readonly string[], what: string): Definition<BeanType> => {
    beanOf(variant, what);
    const picker: Wired<Schema> = (its) => pickerOf(its, { declared, own, takesOthers: own.length === 0 }, pickerLabel);
    return beanOf(withFirstParam(wiring, variant, name, picker), what);
  };
  const byName = new Map(
    Object.entries(beans).map(([key, variant]) => [key, variantOf(variant, [key], `p.union: "${key}"`)]),
  );
  if (otherwise) byName.set(OTHERWISE, variantOf(otherwise, [], 'p.union: "otherwise"'));
  const picker = pickerOf(wiring, { declared, own: declared, takesOthers: otherwise !== undefined }, pickerLabel);
  return { picker: beanOf(bean(wiring)({ [name]: picker }, { unknown: "ignore" }), "p.union"), byName, inline };
}

/** One of several beans. The param called `name` picks it, and is part of the value. */
export const union: Wired<UnionBuilder> = (wiring) => (name, beans, options) => {
  if (typeof name !== "string" || !isRecord(beans) || Object.keys(beans).length === 0) {
    throw new SchemaError('p.union takes a name and beans, as in p.union("type", { card: bean({ … }) }).');
  }
  const variants = { ...beans };
  const type: ParamType<UnionOptions> = {
    name: "union",
    args: { by: name, variants },
    options: { inline: aBoolean, otherwise: anything, pickerLabel: aString },
    build: (given) => containerFor(variantsOf(wiring, name, variants, given)),
  };
  return defineParam(wiring, type, options);
};
