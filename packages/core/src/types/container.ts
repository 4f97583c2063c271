import type { DescribedContainer } from "../describe/container.ts";
import type { Container } from "../model/definition.ts";
import { SchemaError } from "../model/schema-error.ts";
import type { BindingContainer } from "../runtime/walker.ts";

/** All that a type which holds other params says of itself: its structure, how it binds, and how it is described. */
export type ContainerType = Omit<Container, "kind"> & BindingContainer & DescribedContainer;

/** The containers that this copy of the package has made. */
const own = new WeakSet<Container>();

/** What a container type's `build` gives. */
export function container(type: ContainerType): Container {
  const made: Container = { kind: "container", ...type };
  // Ignoring it would let through what the condition was meant to keep out.
  if (!type.target && type.children().some(({ definition }) => definition.options.when !== undefined)) {
    throw new SchemaError(
      '"when" is for the params of a bean. Put it on the list, map or union that holds this param.',
    );
  }
  own.add(made);
  return made;
}

/** Whether a container is the other copy's: the CommonJS one in an ES module, or the reverse. */
export function isOfOtherCopy(type: Container): boolean {
  return !own.has(type);
}
