import type { Read } from "./condition.ts";
import type { Attributes, BeanType, Member } from "./definition.ts";
import { SchemaError } from "./schema-error.ts";

const FORBIDDEN = new Set(["__proto__", "constructor", "prototype"]);

/** The steps of an `attributeName`, or of the name that stands in for one. */
export function attributePath(
  name: string,
  steps: readonly string[],
  attributeName: string | undefined,
): readonly string[] {
  const path = attributeName?.split(".") ?? steps;
  const bad = path.find((step) => step === "" || FORBIDDEN.has(step));
  if (bad === undefined) return path;
  const problem = bad === "" ? "an attribute with an empty name" : `"${bad}", which could reach a prototype`;
  throw new SchemaError(`bean: param "${name}" is bound to ${problem}. Give it another attributeName.`);
}

type Growing = Map<string, number | Growing>;

/** The tree of a bean's attributes. No two params may fill the same one, or one inside the other's. */
export function attributesOf(members: readonly Member[]): Attributes {
  const root: Growing = new Map();
  members.forEach(({ name, attribute }, position) => {
    let level = root;
    attribute.forEach((step, depth) => {
      const isLast = depth === attribute.length - 1;
      const there = level.get(step);
      if (there !== undefined && (isLast || typeof there === "number")) {
        const other = members[membersUnder(there)[0] ?? 0]?.name;
        const shared = attribute.slice(0, depth + 1).join(".");
        throw new SchemaError(
          `bean: params "${other}" and "${name}" are both bound to "${shared}". Give one of them another attributeName.`,
        );
      }
      if (isLast) level.set(step, position);
      else level.set(step, (level = there ?? new Map()));
    });
  });
  return root;
}

/** Whether the member at a position goes into its bean's value, as a transient one does not. */
export function isInValue({ members }: BeanType, member: number): boolean {
  return !members[member]?.definition.options.transient;
}

/** The positions of the members that fill an attribute. */
export function membersUnder(attribute: number | Attributes): number[] {
  return typeof attribute === "number" ? [attribute] : [...attribute.values()].flatMap(membersUnder);
}

/** The members that a path reads: none for an undeclared attribute, several for an object on the way. */
export function readsOf(attributes: Attributes, path: readonly string[]): Read[] {
  let attribute: number | Attributes | undefined = attributes;
  for (const [depth, step] of path.entries()) {
    attribute = attribute.get(step);
    if (attribute === undefined) return [];
    if (typeof attribute === "number") return [{ member: attribute, rest: path.slice(depth + 1) }];
  }
  return membersUnder(attribute).map((member) => ({ member, rest: [] }));
}
