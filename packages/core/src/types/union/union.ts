import { isRecord } from "../../input/sent.ts";
import type { BeanValue, Flattened } from "../../model/bean-inference.ts";
import { bean, withFirstParam } from "../bean/bean.ts";
import { definitionOf, isBean, type BeanForm, type Definition } from "../../model/definition.ts";
import type { Given, OptionsOf, Param, Schema, TypingOf, Unset } from "../../model/inference.ts";
import { defineParam } from "../../model/param.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { enumOf } from "../enum.ts";

/** Flattening would take the private members from a class's instance. */
export type Tagged<Tag, Value> = Flattened<Value> extends Value ? Flattened<Tag & Value> : Tag & Value;

/** Each variant's value, with the param that picked it, unless a transform has replaced the two. */
export type UnionValue<Name extends string, Variants extends Readonly<Record<string, Schema>>> = {
  [Key in keyof Variants]: TypingOf<Variants[Key]> extends { transformed: true }
    ? TypingOf<Variants[Key]>["value"]
    : Tagged<
        BeanValue<
          Record<
            Name,
            Param<`${Key & (string | number)}`, object, "set", Given<true, false, Unset, false, Unset, Unset>>
          >
        >,
        TypingOf<Variants[Key]>["value"]
      >;
}[keyof Variants];

function beanOf(schema: unknown, what: string): Definition<BeanForm> {
  const definition = definitionOf(schema, what);
  if (isBean(definition)) return definition;
  throw new SchemaError(`${what} must be a bean. For other params, use p.firstOf.`);
}

/** One of several beans. The param called `name` picks it, and is part of the value. */
export function union<
  const Name extends string,
  Variants extends Readonly<Record<string, Schema>>,
  const M,
  const N,
  const A,
  const X,
  D = Unset,
  T = Unset,
>(
  name: Name,
  beans: Variants,
  options?: OptionsOf<UnionValue<Name, Variants>, object, M, N, A, X, D, T>,
): NoInfer<Param<UnionValue<Name, Variants>, object, "root", Given<M, N, A, X, D, T>>> {
  if (typeof name !== "string" || !isRecord(beans) || Object.keys(beans).length === 0) {
    throw new SchemaError('p.union takes a name and beans, as in p.union("type", { card: bean({ … }) }).');
  }
  const pick = (keys: string[]): Schema => enumOf(keys)({ mandatory: true });
  const picker = beanOf(bean({ [name]: pick(Object.keys(beans)) }, { unknown: "ignore" }), "p.union");
  const variants = new Map(
    Object.entries(beans).map(([key, variant]) => {
      const what = `p.union: "${key}"`;
      beanOf(variant, what);
      return [key, beanOf(withFirstParam(variant, name, pick([key])), what)];
    }),
  );
  return defineParam({ name: "union", options: {}, form: () => ({ kind: "union", picker, variants }) }, options ?? {});
}
