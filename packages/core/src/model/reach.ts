/** Finds the params that a client's name leads to. */
import { fieldName, indexOf, shortened, stepsOf, type Step } from "./key-path.ts";
import { definitionOf, isBean, levelOf, resolved, type Definition } from "./definition.ts";
import type { Source } from "./param-options.ts";

/** Where a name leads. */
export interface Reach {
  /** The name's steps, with a number for each that is a list's index. */
  readonly path: readonly Step[];
  /** Several where a union or a `firstOf` leaves it open, and none for an undeclared name. */
  readonly params: readonly Definition[];
  /** Whether the name leads to or through a `sensitive` param. */
  readonly sensitive: boolean;
}

/** The definitions that may stand in a definition's place. */
function standIns(definition: Definition): readonly Definition[] {
  const { form } = definition;
  if (form.kind === "lazy") return [form.target()];
  if (form.kind === "union") return [...form.variants.values()];
  if (form.kind === "json") return [form.inner];
  return form.kind === "firstOf" ? form.alternatives : [];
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
    for (const definition of here) {
      const { form, options } = definition;
      sensitive ||= options.sensitive === true;
      for (const standIn of standIns(definition)) here.add(standIn);
      if (form.kind === "any") arrive(position + 1, definition);
      else if (form.kind === "map") arrive(position + 1, form.value);
      else if (form.kind === "list" && indexOf(step) >= 0) {
        path[position] = indexOf(step);
        arrive(position + 1, form.item);
      } else if (form.kind === "scalar" && indexOf(step) >= 0 && position === steps.length - 1) {
        arrive(position + 1, definition);
      } else if (isBean(definition)) {
        for (const member of levelOf(definition)) {
          if (!member.steps.every((name, offset) => name === steps[position + offset])) continue;
          sensitive ||= member.holders.some((holder) => holder.options.sensitive);
          arrive(position + member.steps.length, member.definition);
        }
      }
    }
  }
  const params = [...(reached.get(steps.length) ?? [])].map(resolved);
  return { path, params, sensitive: sensitive || params.some(({ options }) => options.sensitive) };
}

/** The params that a flat key's value can end up in: a list of plain values gives its item. */
export function paramsAt(
  schema: unknown,
  key: string,
): { field: string; sensitive: boolean; params: readonly Definition[] } {
  const { path, params, sensitive } = reach(definitionOf(schema), stepsOf(key));
  const found = new Set(params);
  const leaves: Definition[] = [];
  for (const definition of found) {
    const { form } = definition;
    if (form.kind === "list") found.add(resolved(form.item));
    else if (form.kind === "firstOf") form.alternatives.forEach((alternative) => found.add(resolved(alternative)));
    else leaves.push(definition);
  }
  return { field: fieldName(path), params: leaves, sensitive: sensitive || [...found].some(holdsSensitive) };
}

/** JSON text is put back whole or not at all, so one sensitive param inside it is enough. */
function holdsSensitive(definition: Definition): boolean {
  const within = definition.form.kind === "json" ? everyParam(definition) : [definition];
  return within.some(({ options }) => options.sensitive);
}

/** A `p.lazy` whose function builds a new schema each time never comes back to one that was seen. */
const MOST_PARAMS = 10_000;

/** Every param in a schema, once each. */
export function everyParam(root: Definition): Definition[] {
  const found = new Set([root]);
  for (const definition of found) {
    if (found.size > MOST_PARAMS) break;
    const { form } = definition;
    standIns(definition).forEach((standIn) => found.add(standIn));
    if (form.kind === "list") found.add(form.item);
    else if (form.kind === "map") found.add(form.value);
    else if (form.kind === "bean") {
      if (form.factory) found.add(form.factory.params);
      form.members.forEach((member) => found.add(member.definition));
    }
  }
  return [...found];
}

/** The sources that a schema's params name, with `"textBody"` if it takes the body as any text. */
export function sourcesRead(schema: unknown): ReadonlySet<Source | "wholeBody" | "textBody"> {
  const root = resolved(definitionOf(schema));
  const params = everyParam(root);
  const named = new Set<Source | "wholeBody" | "textBody">(params.flatMap(({ options }) => options.source ?? []));
  const wholeBodies = params.filter(({ options }) => options.source === "wholeBody");
  const takesText = ({ form }: Definition): boolean => form.kind === "scalar" && form.keepsBlank === true;
  if (takesText(root) || wholeBodies.map(resolved).some(takesText)) named.add("textBody");
  return named;
}
