/** Describe a request and a response with references to the document's components. */
import {
  annotated,
  containerOf,
  inlineUnionsOf,
  OutputWriter,
  unsetOf,
  type BeanType,
  type JsonSchema,
  type Node,
} from "@parambind/core/internal";
import { jsonable } from "../../response/reply.ts";
import type { Layout } from "../layout.ts";
import { OperationWriter } from "../writer.ts";
import type { Trait } from "./names.ts";
import { References, type Sharing } from "./sharing.ts";

/** Describes what a route is sent. */
export class RequestWriter extends OperationWriter {
  private readonly references: References;

  constructor(
    layout: Layout,
    isPartial: boolean | undefined,
    private readonly sharing: Sharing,
    rootName: string,
  ) {
    super(layout, "", isPartial);
    this.references = new References(sharing, this, rootName, (node) => this.traitsOf(node));
  }

  override type(node: Node): JsonSchema {
    return this.references.type(node);
  }

  override reference(node: Node, write: () => JsonSchema, part = ""): string {
    return this.references.part(node, write, part);
  }

  override variants(node: Node): JsonSchema {
    return this.references.variants(node, this.holdsPicker(node));
  }

  override opened(schema: JsonSchema): JsonSchema {
    const target = this.sharing.components.resolve(schema["$ref"]);
    return target ? this.opened(target) : schema;
  }

  /** A code generator allows no further keys unless it is told. */
  protected override bean(node: Node<BeanType>): JsonSchema {
    return { ...super.bean(node), ...(node.type.unknown === "keep" && { additionalProperties: true }) };
  }

  /** Whether a request without the param is refused. `outer` are the mandatory beans around it. */
  override isRequired(node: Node, outer: readonly Node[] = []): boolean {
    const actual = node.actual();
    if (!super.isRequired(node)) return this.needsItems(node);
    if (!actual.is("bean") || actual.isTyped || actual.type.inspector || outer.includes(actual)) return true;
    // An absent mandatory bean is bound as an empty one, which passes if its params only have defaults.
    return inlineUnionsOf(actual).length > 0 || actual.params().some((one) => this.isRequired(one, [...outer, actual]));
  }

  /** An absent `multiSelect` is an empty one, which its `minItems` refuses. */
  private needsItems(node: Node): boolean {
    const actual = node.actual();
    const isBound = !node.inherited.isConditional && !actual.isPartialIn(this.isPartial);
    return isBound && unsetOf(actual) !== undefined && (containerOf(actual)?.size?.minItems ?? 0) > 0;
  }

  private traitsOf(node: Node): Trait[] {
    const beans = node.beans();
    const traits: [Trait, boolean][] = [
      ["Body", beans.some((bean) => this.held(bean).length < bean.params().length)],
      ["Update", node.inherited.update],
      ["Patch", node.isPatchIn(this.isPartial)],
    ];
    return traits.flatMap(([trait, holds]) => (holds ? trait : []));
  }
}

/** A single value's `example`, which is of input, as a response would have it. */
function sentExample({ written: { type, options } }: Node): unknown {
  const hasOne = type.kind === "scalar" && options.example !== undefined && !options.transform;
  const value = hasOne ? type.convert(options.example) : undefined;
  return value === undefined ? undefined : JSON.parse(JSON.stringify(value, jsonable));
}

/** Describes what the option `responses` sends. */
export class ResponseWriter extends OutputWriter {
  private readonly references: References;

  constructor(sharing: Sharing, rootName: string) {
    super("");
    this.references = new References(sharing, this, rootName, () => ["Output"]);
  }

  override param(node: Node): JsonSchema {
    const example = sentExample(node.actual());
    return annotated(super.param(node), { examples: example === undefined ? undefined : [example] });
  }

  override type(node: Node): JsonSchema {
    return this.references.type(node);
  }

  override reference(node: Node, write: () => JsonSchema, part = ""): string {
    return this.references.part(node, write, part);
  }

  override variants(node: Node): JsonSchema {
    return this.references.variants(node, true);
  }
}
