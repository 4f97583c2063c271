/** Names the components of a document. */
import { SchemaError } from "@parambind/core";

/** What may give a schema another shape, in the order that a name lists them. */
const TRAITS = ["Variant", "Body", "Update", "Patch", "Output"] as const;

/** One of those. `Body` lacks the params that are sent elsewhere, and `Variant` has its union's param. */
export type Trait = (typeof TRAITS)[number];

/** What one use of a schema would be called. */
export interface Naming {
  readonly name: string;
  /** The name is the schema's option `name`, and was not made up for it. */
  readonly isDeclared: boolean;
  readonly traits: readonly Trait[];
}

/** Words as the name of a type: `"bank-transfer"` gives `"BankTransfer"`. */
export function pascalCase(text: string): string {
  return text.replace(
    /[^A-Za-z0-9]*([A-Za-z0-9]?)([A-Za-z0-9]*)/g,
    (_all, first: string, rest: string) => first.toUpperCase() + rest,
  );
}

/** A name with the traits that set this shape apart from the `others` of that name. */
function withTraits(shape: Naming, others: readonly Naming[]): string {
  const isOutput = ({ traits }: Naming): boolean => traits.includes("Output");
  const setsApart = (trait: Trait): boolean => {
    const rivals =
      trait === "Patch" || trait === "Output" ? others : others.filter((one) => isOutput(one) === isOutput(shape));
    return rivals.some(({ traits }) => !traits.includes(trait));
  };
  // A patch has no defaults either, so one word says both.
  const own = shape.traits.filter((trait) => trait !== "Update" || !shape.traits.includes("Patch"));
  return shape.name + own.filter(setsApart).join("");
}

/** A distinct name for each group of uses that have one shape. A declared name never gives way to one that is made up. */
export function namesFor(groups: readonly (readonly Naming[])[], taken: readonly string[]): string[] {
  const shapes = groups.map((uses): Naming => ({
    name: uses[0]?.name ?? "",
    isDeclared: uses.some((use) => use.isDeclared),
    traits: TRAITS.filter((trait) => uses.every(({ traits }) => traits.includes(trait))),
  }));
  const wishes = shapes.map((shape) => {
    const others = shapes.filter((one) => one.name === shape.name && one.isDeclared === shape.isDeclared);
    const name = withTraits(shape, others);
    return { name, rank: !shape.isDeclared ? 2 : name === shape.name ? 0 : 1 };
  });
  const used = new Set(taken);
  for (const wish of wishes.toSorted((one, other) => one.rank - other.rank)) {
    const { name, rank } = wish;
    if (rank === 0 && taken.includes(name)) {
      throw new SchemaError(`openApi: a schema is named "${name}", and so is one in components.schemas. Rename one.`);
    }
    for (let count = 2; used.has(wish.name); count++) wish.name = `${name}${count}`;
    used.add(wish.name);
  }
  return wishes.map(({ name }) => name);
}
