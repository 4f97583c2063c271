import type { BeanType } from "../model/definition.ts";
import type { JsonSchema } from "../model/scalar.ts";
import type { Node } from "../runtime/node.ts";
import { rejectsUnknown } from "../runtime/shapes.ts";
import { inlineUnionsOf, membersAtLevel } from "./inline.ts";
import { annotated, defined, notesOn, objectOf, orNull, type Property } from "./keywords.ts";
import { defaultIn, isNeededInJson, typedSchema } from "./typed.ts";
import { Writer } from "./writer.ts";

/** Describes the JSON that a client sends: each value in its own type, and dotted names as nested objects. */
export class InputWriter extends Writer {
  readonly io = "input";

  param(node: Node): JsonSchema {
    const { options } = node.actual();
    const isNullable = options.nullable && !node.definition.hints?.schema()?.refusesNull;
    return annotated(orNull(this.sent(node), isNullable), notesOn(options, this.io));
  }

  /** What is sent for a param, `null` aside. */
  sent(node: Node): JsonSchema {
    const actual = node.actual();
    const isUpdate = actual.inherited.update || this.isExcused(actual);
    return annotated(typedSchema(actual, this.type(node)), {
      ...node.definition.hints?.schema()?.keywords,
      default: isUpdate ? undefined : defaultIn(actual),
    });
  }

  /** Whether a client must send a param. */
  isRequired(node: Node): boolean {
    const actual = node.actual();
    if (node.inherited.isConditional) return false;
    const isAskedFor = !actual.inherited.update && node.definition.hints?.schema()?.isRequired === true;
    return (actual.options.mandatory === true || isAskedFor || isNeededInJson(actual)) && !this.isExcused(actual);
  }

  /** The params that a bean's object holds. */
  protected held(bean: Node<BeanType>): readonly Node[] {
    return bean.params();
  }

  // The param around it has settled `null` and the default.
  inner(node: Node): JsonSchema {
    const actual = node.actual();
    return annotated(typedSchema(actual, this.type(node)), notesOn(actual.options, this.io));
  }

  protected bean(node: Node<BeanType>): JsonSchema {
    // What the other params must be depends on a variant, so the object itself only names them.
    const own = new Set(membersAtLevel(node));
    const properties = this.held(node).map((param): Property => ({
      steps: param.steps,
      schema: own.has(param) ? this.param(param) : {},
      isRequired: own.has(param) && this.isRequired(param),
    }));
    const isClosed = !node.isInline && rejectsUnknown(node.definition, node.inherited.unknown);
    const picked = inlineUnionsOf(node).filter((union) => !union.inherited.isConditional && !this.isExcused(union));
    const variants = picked.length > 0 ? picked.map((union) => this.variants(union)) : undefined;
    return defined({ ...objectOf(properties, { isClosed }), allOf: variants });
  }

  variants(node: Node): JsonSchema {
    return { type: "object", oneOf: node.variants().map(([, variant]) => this.inner(variant)) };
  }

  protected inherited(node: Node): unknown {
    const { inherited, options } = node;
    // Only a root union's variants are both referred to and read from a request's sources.
    const readsSources = inherited.top && inherited.role === "inner";
    const isPatch = node.isPatchIn(this.isPartial);
    // A transform needs a whole value, so it ends an update.
    const endsUpdate = (isPatch || inherited.update) && options.transform !== undefined;
    return [
      readsSources,
      inherited.isInline,
      inherited.isConditional && inherited.isInline,
      inherited.unknown === "reject",
      inherited.update,
      isPatch,
      endsUpdate,
      inherited.read?.name,
    ];
  }

  private isExcused(node: Node): boolean {
    return node.isPartialIn(this.isPartial);
  }
}
