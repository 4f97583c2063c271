/** Walks a schema. */
import { containerOf, type BeanType, type Child, type Container, type Definition } from "./definition.ts";
import { indexOf } from "./key-path.ts";
import type { Scalar } from "./scalar.ts";

/** What to do for each of the three structures that a param can have. */
export interface Visitor<Result> {
  scalar(definition: Definition<Scalar>): Result;
  bean(definition: Definition<BeanType>): Result;
  container(definition: Definition<Container>): Result;
}

/** Calls the visitor's method for a definition's structure. */
export function visit<Result>(definition: Definition, visitor: Visitor<Result>): Result {
  // The compiler does not narrow a definition by its type's kind. Each method is given only its own.
  return visitor[definition.type.kind](definition as never);
}

/** The params that a definition holds directly. A bean's factory has its params in a bean of their own. */
export function childrenOf(definition: Definition): readonly Definition[] {
  return visit(definition, {
    scalar: () => [],
    bean: ({ type: { factory, members } }) => [
      ...(factory ? [factory.params] : []),
      ...members.map((member) => member.definition),
    ],
    container: ({ type }) => type.children().map((child) => child.definition),
  });
}

/** A `p.lazy` whose function builds a new schema each time never comes back to one that was seen. */
const MOST_PARAMS = 10_000;

/** Every param in a schema, once each, without the children of any param for which `opens` is false. */
export function everyParam(root: Definition, opens: (param: Definition) => boolean = () => true): Definition[] {
  const found = new Set([root]);
  for (const definition of found) {
    if (found.size > MOST_PARAMS) break;
    if (opens(definition)) for (const child of childrenOf(definition)) found.add(child);
  }
  return [...found];
}

function childrenWhere(param: Pick<Definition, "type">, isWanted: (at: Child["at"]) => boolean): Definition[] {
  return (containerOf(param)?.children() ?? []).filter(({ at }) => isWanted(at)).map(({ definition }) => definition);
}

/** The children that are read under a step: a list's item under `"3"`, and a map's value under any. */
export function childrenAt(param: Pick<Definition, "type">, step: string): Definition[] {
  const index = indexOf(step);
  return childrenWhere(param, (at) => at === "key" || (index >= 0 && (at === "index" || at === index)));
}

/** The children that are read by index: a list's item, or each of a tuple's. */
export function itemParamsOf(param: Pick<Definition, "type">): Definition[] {
  return childrenWhere(param, (at) => at === "index" || typeof at === "number");
}

/** The children that are read under keys of the client's choice: a map's value. */
export function entryParamsOf(param: Pick<Definition, "type">): Definition[] {
  return childrenWhere(param, (at) => at === "key");
}

/** The children that are bound in their container's own place: variants, choices, and what a `p.json` holds. */
export function standInsOf(param: Pick<Definition, "type">): Definition[] {
  return childrenWhere(param, (at) => at === "same");
}

/** Those stand-ins that are simply handed what was sent, as the choices of `p.firstOf` are. */
export function choicesOf(param: Pick<Definition, "type">): Definition[] {
  const container = containerOf(param);
  return container?.variants || container?.encoded ? [] : standInsOf(param);
}
