import type { BeanValue, Factory, Params } from "../../model/bean-inference.ts";
import { containerOf, definitionOf, isBean, type Definition, type FactoryType } from "../../model/definition.ts";
import type { Context } from "../../model/param-options.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { childrenOf } from "../../model/visit.ts";
import type { Wired, Wiring } from "../param.ts";
import { bean } from "./bean.ts";

/** The signature of `factory`. */
export type FactoryBuilder = <OwnParams extends Params, Loaded>(
  params: OwnParams,
  load: (values: NoInfer<BeanValue<OwnParams>>, context: Context) => Loaded,
) => Factory<NonNullable<Awaited<Loaded>>, OwnParams>;

/** The signature of `inject`. */
export type InjectBuilder = <Entity extends object = Record<string, unknown>>(name: string) => Factory<NoInfer<Entity>>;

/** What a `p.lazy` stands for cannot be looked up yet. */
function hasOnInvalid(param: Definition): boolean {
  return param.options.onInvalid !== undefined || (!containerOf(param)?.target && childrenOf(param).some(hasOnInvalid));
}

function factoryOf<Entity, Own extends Params>(
  wiring: Wiring,
  params: Own,
  load: FactoryType["load"],
): Factory<Entity, Own> {
  const definition = definitionOf(bean(wiring)(params, { inline: true }));
  if (!isBean(definition)) throw new SchemaError("factory: the params must make a bean.");
  const lenient = definition.type.members.find((member) => hasOnInvalid(member.definition));
  if (lenient) {
    throw new SchemaError(
      `factory: with "onInvalid", a bad "${lenient.name}" would load another object. Remove that option.`,
    );
  }
  return Object.freeze({ "~factory": Object.freeze({ params: definition, load }) });
}

/** Loads the object that a bean populates. */
export const factory: Wired<FactoryBuilder> = (wiring) => (params, load) => {
  if (typeof load !== "function") throw new SchemaError("factory: the second argument must be a function.");
  // The engine binds `values` from these very params.
  return factoryOf(wiring, params, (values, context) => load(values as BeanValue<typeof params>, context));
};

/** A factory that asks the call's `container` for the object called `name`. */
export const inject: Wired<InjectBuilder> = (wiring) => (name) => {
  if (typeof name !== "string") throw new SchemaError("inject: the name must be a string.");
  return factoryOf(wiring, {}, (_values, context, container) => {
    if (container) return container(name, context);
    throw new SchemaError(`inject("${name}") needs the "container" option in the call, or in configure().`);
  });
};
