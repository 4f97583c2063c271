/** Finds the params that a client's name leads to. */
import { containerOf, definitionOf, resolved, type Definition } from "./definition.ts";
import { fieldName, indexOf, shortened, stepsOf, type Step } from "./key-path.ts";
import { levelOf } from "./level.ts";
import { childrenAt, choicesOf, everyParam, itemParamsOf, standInsOf, visit, type Visitor } from "./visit.ts";

/** Where a name leads. */
export interface Reach {
  /** The name's steps, with a number for each that is a list's index. */
  readonly path: readonly Step[];
  /** Several where a union or a `firstOf` leaves it open, and none for an undeclared name. */
  readonly params: readonly Definition[];
  /** Whether the name leads to or through a `sensitive` param. */
  readonly sensitive: boolean;
}

/** Follows `steps` down from a definition. Each definition is tried once per step, however often a schema recurs. */
export function reach(root: Definition, steps: readonly string[]): Reach {
  const path: Step[] = steps.map(shortened);
  const reached = new Map<number, Set<Definition>>([[0, new Set([root])]]);
  const arrive = (position: number, definition: Definition): void => {
    reached.set(position, (reached.get(position) ?? new Set<Definition>()).add(definition));
  };
  let sensitive = false;

  for (const [position, step] of steps.entries()) {
    const here = reached.get(position) ?? new Set<Definition>();
    const takeStep: Visitor<void> = {
      scalar(definition) {
        // An array of one is that value, so `qty[0]` names `qty`.
        if (indexOf(step) >= 0 && position === steps.length - 1) arrive(position + 1, definition);
      },
      bean(definition) {
        for (const member of levelOf(definition)) {
          if (!member.steps.every((name, offset) => name === steps[position + offset])) continue;
          sensitive ||= member.holders.some((holder) => holder.options.sensitive);
          arrive(position + member.steps.length, member.definition);
        }
      },
      container(definition) {
        for (const standIn of standInsOf(definition)) here.add(standIn);
        for (const child of definition.type.isOpen ? [definition] : childrenAt(definition, step)) {
          arrive(position + 1, child);
        }
        if (indexOf(step) >= 0 && itemParamsOf(definition).length > 0) path[position] = indexOf(step);
      },
    };
    for (const definition of here) {
      sensitive ||= definition.options.sensitive === true;
      visit(definition, takeStep);
    }
  }
  const params = [...(reached.get(steps.length) ?? [])].map(resolved);
  return { path, params, sensitive: sensitive || params.some(({ options }) => options.sensitive) };
}

/** What a flat key's value is for. */
export interface Destination {
  /** The key as errors spell it. */
  readonly field: string;
  readonly sensitive: boolean;
  /** The params that the value can end up in: a list of plain values gives its item. */
  readonly params: readonly Definition[];
}

/** The destination of a value that is sent under `steps`. */
export function destinationOf(root: Definition, steps: readonly string[]): Destination {
  const { path, params, sensitive } = reach(root, steps);
  const found = new Set(params);
  const leaves: Definition[] = [];
  for (const definition of found) {
    const inner = [...itemParamsOf(definition), ...choicesOf(definition)];
    if (inner.length === 0) leaves.push(definition);
    for (const param of inner) found.add(resolved(param));
  }
  return { field: fieldName(path), params: leaves, sensitive: sensitive || [...found].some(holdsSensitive) };
}

/** The destination of a flat key's value. */
export function paramsAt(schema: unknown, key: string): Destination {
  return destinationOf(definitionOf(schema), stepsOf(key));
}

/** JSON text is put back whole or not at all, so one sensitive param inside it is enough. */
function holdsSensitive(definition: Definition): boolean {
  const within = containerOf(definition)?.encoded ? everyParam(definition) : [definition];
  return within.some(({ options }) => options.sensitive);
}
