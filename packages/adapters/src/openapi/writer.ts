import {
  anyOf,
  inlineUnionsOf,
  InputWriter,
  membersAtLevel,
  containerOf,
  OTHERWISE,
  type BeanType,
  type JsonSchema,
  type Node,
} from "@parambind/core/internal";
import { isField, type Layout, type Placement } from "./layout.ts";

/** Describes input as OpenAPI wants it: a union has a discriminator, and an object lacks what is sent outside it. */
export class OperationWriter extends InputWriter {
  private readonly root: Node;
  private readonly sentElsewhere: ReadonlySet<Node>;

  constructor({ root, variants }: Layout, home: string, isPartial: boolean | undefined) {
    super(home, isPartial);
    this.root = root;
    this.sentElsewhere = new Set(variants.flat().flatMap((placement) => (isField(placement) ? [] : placement.param)));
  }

  /** Whether every request must have a param, and has only one place for it. */
  isNeeded({ param, holders, sources }: Placement): boolean {
    const level = holders.at(-1)?.beans() ?? this.root.beans();
    const isAskedFor = [...holders, param].every((node) => this.isRequired(node));
    return sources.length === 1 && isAskedFor && level.every((bean) => this.isInEveryVariant(param, bean));
  }

  /** A param of an inline union's variant is needed only if the other variants need that name too. */
  private isInEveryVariant(param: Node, bean: Node<BeanType>): boolean {
    if (membersAtLevel(bean).includes(param)) return true;
    const needsName = (other: Node): boolean => other.inherited.name === param.inherited.name && this.isRequired(other);
    return inlineUnionsOf(bean).every((union) => {
      const variants = union.beans();
      if (!variants.some((variant) => variant.params().includes(param))) return true;
      return variants.every((variant) => variant.params().some(needsName) && this.isInEveryVariant(param, variant));
    });
  }

  /** What a schema that only refers to a component stands for. An operation by itself has none. */
  opened(schema: JsonSchema): JsonSchema {
    return schema;
  }

  protected override held(bean: Node<BeanType>): Node[] {
    return super.held(bean).filter((param) => !this.sentElsewhere.has(param));
  }

  /** Whether the param that picks a union's variant is sent in the same object as the variant's own. */
  protected holdsPicker(union: Node): boolean {
    const name = containerOf(union)?.variants?.picker.type.members[0]?.steps[0];
    return union.beans().every((variant) => this.held(variant).some(({ steps }) => steps[0] === name));
  }

  override variants(node: Node): JsonSchema {
    const variants = node.variants();
    const [propertyName, ...deeper] = containerOf(node)?.variants?.picker.type.members[0]?.steps ?? [];
    // With the picker in the path or a header, a body may fit several variants.
    if (!this.holdsPicker(node)) return anyOf(variants.map(([, variant]) => this.inner(variant)));
    // A discriminator has no way to say "any other name".
    if (deeper.length > 0 || variants.some(([name]) => name === OTHERWISE)) return super.variants(node);
    // A discriminator can only map to references.
    const mapping = variants.map(([key, variant]) => [key, this.reference(variant, () => this.inner(variant))]);
    return {
      type: "object",
      oneOf: mapping.map(([, $ref]) => ({ $ref })),
      discriminator: { propertyName, mapping: Object.fromEntries(mapping) },
    };
  }
}
