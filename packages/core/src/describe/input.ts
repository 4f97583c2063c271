import type { Node } from "../runtime/node.ts";
import { rejectsUnknown } from "../runtime/shapes.ts";
import type { BeanForm, UnionForm } from "../model/definition.ts";
import type { JsonSchema } from "../model/scalar.ts";
import { sentDefault } from "./fallback.ts";
import { annotated, anyOf, objectOf, orNull, type Property } from "./keywords.ts";
import { outlineOf } from "./outline.ts";
import { variantsOf, Writer } from "./writer.ts";

/** Describes the JSON that a client sends: each value in its own type, and dotted names as nested objects. */
export class InputWriter extends Writer {
  protected readonly io = "input";

  /** `isPartial` is the option `partial` of the call that is described. */
  constructor(
    home: string,
    private readonly isPartial = false,
  ) {
    super(home);
  }

  param(node: Node): JsonSchema {
    const { options } = node.actual();
    const isNullable = options.nullable && !outlineOf(node.definition)?.refusesNull;
    return annotated(orNull(this.sent(node), isNullable), { description: options.description });
  }

  /** What is sent for a param, `null` aside. */
  sent(node: Node): JsonSchema {
    const actual = node.actual();
    const isUpdate = actual.position.update || this.isExcused(actual);
    return annotated(this.form(node), {
      ...outlineOf(node.definition)?.keywords,
      default: isUpdate ? undefined : sentDefault(actual.definition),
    });
  }

  /** Whether a client must send a param. */
  isRequired(node: Node): boolean {
    const actual = node.actual();
    const isAskedFor = !actual.position.update && outlineOf(node.definition)?.isRequired === true;
    return (actual.options.mandatory === true || isAskedFor) && !this.isExcused(actual);
  }

  /** The params that a bean's object holds. */
  protected held(bean: Node<BeanForm>): readonly Node[] {
    return bean.params();
  }

  // The param around it has settled `null` and the default.
  protected inner(node: Node): JsonSchema {
    return annotated(this.form(node), { description: node.actual().options.description });
  }

  protected override form(node: Node): JsonSchema {
    const schema = super.form(node);
    return node.is("json") ? anyOf([schema, { type: "string", contentMediaType: "application/json" }]) : schema;
  }

  protected bean(node: Node<BeanForm>): JsonSchema {
    const properties = this.held(node).map((param): Property => ({
      steps: param.steps,
      schema: this.param(param),
      isRequired: this.isRequired(param),
    }));
    return objectOf(properties, { isClosed: rejectsUnknown(node.definition, node.position.unknown) });
  }

  protected union(node: Node<UnionForm>): JsonSchema {
    return { type: "object", oneOf: variantsOf(node).map(([, variant]) => this.inner(variant)) };
  }

  protected inherited({ position, options }: Node): unknown {
    // Only a root union's variants are both referred to and read from a request's sources.
    const readsSources = position.top && position.role === "inner";
    const isPatch = this.isPartial && position.partial;
    // A transform needs a whole value, so it ends an update.
    const endsUpdate = (isPatch || position.update) && options.transform !== undefined;
    return [readsSources, position.unknown === "reject", position.update, isPatch, endsUpdate];
  }

  private isExcused(node: Node): boolean {
    return this.isPartial && node.partial;
  }
}
