import { containerOf, unsetOf, type BeanType } from "../model/definition.ts";
import type { JsonSchema } from "../model/scalar.ts";
import { itemParamsOf } from "../model/visit.ts";
import type { Node } from "../runtime/node.ts";
import { widenedTo } from "./fallback.ts";
import { annotated, anyOf, notesOn, objectOf, orNull, type Property } from "./keywords.ts";
import { Writer } from "./writer.ts";

/** Whether a param has a value in every result. */
function isAlwaysSet(node: Node, isPartial: boolean): boolean {
  const { options, inherited } = node.actual();
  // A transform may give `undefined`.
  if (options.transform || node.options.when !== undefined || node.isPartialIn(isPartial)) return false;
  if (node.isInline && node.is("bean")) return !node.isMerged() || isAlwaysWritten(node, isPartial);
  if (options.mandatory || (options.default !== undefined && !inherited.update)) return true;
  // In an update, `onInvalid` leaves what is stored.
  if (inherited.update && options.onInvalid !== undefined) return false;
  return unsetOf(node.actual()) !== undefined && !inherited.read?.isBuilt;
}

/** An update writes an inline bean only when something in it is bound. */
function isAlwaysWritten(node: Node<BeanType>, isPartial: boolean): boolean {
  return node.members().some((param) => !param.options.transient && isAlwaysSet(param, isPartial));
}

/** Describes the JSON form of a value. Where the application's code decides it, that is anything. */
export class OutputWriter extends Writer {
  readonly io = "output";
  /** The params that are written into an object of the application's, where a null key makes a nested object `null`. */
  private readonly populating = new Set<Node>();

  param(node: Node): JsonSchema {
    const { options, definition } = node.actual();
    const schema = options.transform ? {} : orNull(this.type(node), options.nullable);
    return annotated(widenedTo(schema, definition, options.default), notesOn(options, this.io));
  }

  inner(node: Node): JsonSchema {
    return this.param(node);
  }

  protected bean(node: Node<BeanType>): JsonSchema {
    const type = node.type.class;
    if (type && "toJSON" in type.prototype) return {};
    const isUpdate = node.isUpdate();
    const isNested = this.populating.has(node);
    const isPopulated = isUpdate || isNested || type !== undefined;
    const initial = new Map<string, unknown>(type && !isUpdate ? Object.entries(new type()) : []);

    const properties = node.members().flatMap((param): Property[] => {
      const { definition } = param.actual();
      const { attribute } = param.inherited;
      const [name = "", ...deeper] = attribute;
      const before = initial.get(name);
      const isReplaced =
        deeper.length === 0 && (definition.type.kind === "scalar" || itemParamsOf(definition).length > 0);
      const isMixed = !isReplaced && before != null;
      const hasSetter = type !== undefined && name in type.prototype;
      const isSet = isAlwaysSet(param, this.isPartial);
      // What a stored object, an initial one or a setter leaves in an attribute is not ours to say.
      if (param.options.transient || isMixed || hasSetter || (isUpdate && !isSet)) return [];
      if (isPopulated) this.populate(param.actual());
      const schema = this.param(param);
      return [
        {
          steps: attribute,
          schema: deeper.length === 0 ? widenedTo(schema, definition, before) : schema,
          isRequired: !isUpdate && isSet,
        },
      ];
    });
    return orNull(objectOf(properties, { isNullable: isPopulated }), isNested);
  }

  variants(node: Node): JsonSchema {
    const variants = node.variants().map(([, variant]) => variant);
    const schemas = variants.map((variant) => {
      const { transform, description } = variant.options;
      return transform ? {} : annotated(this.bean(variant), { description });
    });
    const showsPicker = variants.every(({ type, options }) => !type.class && !type.factory && !options.transform);
    return showsPicker ? { type: "object", oneOf: schemas } : anyOf(schemas);
  }

  protected inherited(node: Node): unknown {
    return [node.inherited.update, this.populating.has(node), node.isPatchIn(this.isPartial)];
  }

  private populate(node: Node): void {
    const encoded = containerOf(node)?.encoded;
    if (encoded) this.populate(node.inner(encoded.definition).actual());
    else if (node.is("bean")) this.populating.add(node);
  }
}
