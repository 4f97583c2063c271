import { definitionOf, type Definition } from "../model/definition.ts";
import { once } from "../model/once.ts";
import type { TypeDefinition } from "../types/custom.ts";

/** Gives this copy's definition of a param that another copy of the package made. */
export type Rebuild = (definition: Definition) => Definition;

/** Builds each param anew, once, from its type's name, its arguments and its options. */
export function rebuilder(
  builderOf: (name: string) => unknown,
  customBuilderOf: (type: TypeDefinition<unknown>) => unknown,
): Rebuild {
  return once(({ name, args, options }: Definition): Definition => {
    // Only a type from `defineType` has this argument, and its builder takes the options alone.
    const { definition: custom, ...others } = args as { definition?: TypeDefinition<unknown> };
    const builder = (custom ? customBuilderOf(custom) : builderOf(name)) as (...args: unknown[]) => unknown;
    return definitionOf(builder(...Object.values(others), options));
  });
}
