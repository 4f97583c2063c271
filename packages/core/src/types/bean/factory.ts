import { bean } from "./bean.ts";
import { definitionOf, isBean, type FactoryForm } from "../../model/definition.ts";
import type { BeanValue, Factory, Params } from "../../model/bean-inference.ts";
import type { Context } from "../../model/param-options.ts";
import { SchemaError } from "../../model/schema-error.ts";

function factoryOf<Entity>(params: Params, load: FactoryForm["load"]): Factory<Entity> {
  const definition = definitionOf(bean(params, { inline: true }));
  if (!isBean(definition)) throw new SchemaError("factory: the params must make a bean.");
  return Object.freeze({ "~factory": Object.freeze({ params: definition, load }) });
}

/**
 * Loads the object that a bean populates. Its params are read beside the bean's own and are not
 * written to the object. `null` or `undefined` from `load` is `bean.not.found`.
 */
export function factory<OwnParams extends Params, Loaded>(
  params: OwnParams,
  load: (values: NoInfer<BeanValue<OwnParams>>, context: Context) => Loaded,
): Factory<NonNullable<Awaited<Loaded>>> {
  if (typeof load !== "function") throw new SchemaError("factory: the second argument must be a function.");
  // The engine binds `values` from these very params.
  return factoryOf(params, (values, context) => load(values as BeanValue<OwnParams>, context));
}

/** A factory that asks the call's `container` for the object called `name`. */
export function inject<Entity extends object = Record<string, unknown>>(name: string): Factory<NoInfer<Entity>> {
  if (typeof name !== "string") throw new SchemaError("inject: the name must be a string.");
  return factoryOf({}, (_values, context, container) => {
    if (container) return container(name, context);
    throw new SchemaError(`inject("${name}") needs the "container" option in the call, or in configure().`);
  });
}
