import {
  anyOf,
  InputWriter,
  containerOf,
  OTHERWISE,
  type BeanType,
  type JsonSchema,
  type Node,
} from "@parambind/core/internal";
import { isField, type Layout, type Placement } from "./layout.ts";

/** Describes input as OpenAPI wants it: a union has a discriminator, and an object lacks what is sent outside it. */
export class OperationWriter extends InputWriter {
  private readonly sentElsewhere: ReadonlySet<Node>;

  constructor({ variants }: Layout, home: string, isPartial: boolean | undefined) {
    super(home, isPartial);
    this.sentElsewhere = new Set(variants.flat().flatMap((placement) => (isField(placement) ? [] : placement.param)));
  }

  /** Whether every request must have a param, and has only one place for it. */
  isNeeded({ param, holders, sources }: Placement): boolean {
    return sources.length === 1 && [...holders, param].every((node) => this.isRequired(node));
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
