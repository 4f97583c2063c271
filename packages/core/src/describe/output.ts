import type { Node } from "../runtime/node.ts";
import type { BeanForm, UnionForm } from "../model/definition.ts";
import type { JsonSchema } from "../model/scalar.ts";
import { withFallback } from "./fallback.ts";
import { annotated, anyOf, objectOf, orNull, type Property } from "./keywords.ts";
import { variantsOf, Writer } from "./writer.ts";

/** Whether a param has a value in every result. */
function isAlwaysSet(node: Node): boolean {
  const { options, form, position } = node.actual();
  // A transform may give `undefined`.
  if (options.transform) return false;
  if (node.isInline && node.is("bean")) return !node.isMerged() || isAlwaysWritten(node);
  if (options.mandatory || (options.default !== undefined && !position.update)) return true;
  return form.kind === "scalar" ? form.unset !== undefined : form.kind === "list" && form.multiSelect;
}

/** An update writes an inline bean only when something in it is bound. */
function isAlwaysWritten(node: Node<BeanForm>): boolean {
  const params = node.form.members.map((member, order) => node.member(member, order));
  return params.some((param) => !param.options.transient && isAlwaysSet(param));
}

/** Describes the JSON form of a value. Where the application's code decides it, that is anything. */
export class OutputWriter extends Writer {
  protected readonly io = "output";
  /** The params that are written into an object of the application's, where a null key makes a nested object `null`. */
  private readonly populating = new Set<Node>();

  param(node: Node): JsonSchema {
    const { options, definition } = node.actual();
    const schema = options.transform ? {} : orNull(this.form(node), options.nullable);
    return annotated(withFallback(schema, definition, options.default), { description: options.description });
  }

  protected inner(node: Node): JsonSchema {
    return this.param(node);
  }

  protected bean(node: Node<BeanForm>): JsonSchema {
    const { type, factory, members } = node.form;
    if (type && "toJSON" in type.prototype) return {};
    const isUpdate = factory !== undefined || node.isMerged();
    const isNested = this.populating.has(node);
    const isPopulated = isUpdate || isNested || type !== undefined;
    const initial = new Map<string, unknown>(type && !isUpdate ? Object.entries(new type()) : []);

    const properties = members.flatMap((member, order): Property[] => {
      const param = node.member(member, order);
      const { definition, form } = param.actual();
      const [name = "", ...deeper] = member.attribute;
      const before = initial.get(name);
      const isReplaced = deeper.length === 0 && (form.kind === "scalar" || form.kind === "list");
      const isMixed = !isReplaced && before != null;
      const hasSetter = type !== undefined && name in type.prototype;
      // What a stored object, an initial one or a setter leaves in an attribute is not ours to say.
      if (param.options.transient || isMixed || hasSetter || (isUpdate && !isAlwaysSet(param))) return [];
      if (isPopulated) this.populate(param.actual());
      const schema = this.param(param);
      return [
        {
          steps: member.attribute,
          schema: deeper.length === 0 ? withFallback(schema, definition, before) : schema,
          isRequired: !isUpdate && isAlwaysSet(param),
        },
      ];
    });
    return orNull(objectOf(properties, { isNullable: isPopulated }), isNested);
  }

  protected union(node: Node<UnionForm>): JsonSchema {
    const variants = variantsOf(node).map(([, variant]) => variant);
    const schemas = variants.map((variant) => {
      const { transform, description } = variant.options;
      return transform ? {} : annotated(this.bean(variant), { description });
    });
    const showsPicker = variants.every(({ form, options }) => !form.type && !form.factory && !options.transform);
    return showsPicker ? { type: "object", oneOf: schemas } : anyOf(schemas);
  }

  protected inherited(node: Node): unknown {
    return [node.position.update, this.populating.has(node)];
  }

  private populate(node: Node): void {
    if (node.is("json")) this.populate(node.inner(node.form.inner).actual());
    else if (node.is("bean")) this.populating.add(node);
  }
}
