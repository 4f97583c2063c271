import type { Node } from "../runtime/node.ts";
import type { BeanForm, Form, ListForm, MapForm, UnionForm } from "../model/definition.ts";
import type { JsonSchema, Scalar } from "../model/scalar.ts";
import { SchemaError } from "../model/schema-error.ts";
import { anyOf, defined } from "./keywords.ts";

/** What a client sends, or the JSON form of the value. */
export type Io = "input" | "output";

const MOST_DEFINITIONS = 10_000;

/** What describing input and describing output share: the forms of a param, and the definitions that `$ref` leads to. */
export abstract class Writer {
  protected abstract readonly io: Io;
  private readonly names = new Map<Form, Map<string, string>>();
  private readonly unwritten = new Map<string, () => JsonSchema>();

  /** `home` is the JSON Pointer, as a URI fragment, of the place where `definitions()` will be put. */
  constructor(private readonly home: string) {}

  /** A param with all that its options allow. */
  abstract param(node: Node): JsonSchema;

  /** A param that is bound in the place of another. */
  protected abstract inner(node: Node): JsonSchema;

  protected abstract bean(node: Node<BeanForm>): JsonSchema;

  protected abstract union(node: Node<UnionForm>): JsonSchema;

  /** What the references written so far lead to, if there are any. */
  definitions(): Record<string, JsonSchema> | undefined {
    const written: [string, JsonSchema][] = [];
    // Writing one definition may add others, which the loop then reaches.
    for (const [name, write] of this.unwritten) written.push([name, write()]);
    return written.length > 0 ? Object.fromEntries(written) : undefined;
  }

  /** A reference to a node's form. Nodes of one form share it wherever they inherit the same. */
  protected reference(node: Node, write: () => JsonSchema): string {
    const names = this.names.get(node.form) ?? new Map<string, string>();
    const key = JSON.stringify(this.inherited(node));
    let name = names.get(key);
    if (name === undefined) {
      if (this.unwritten.size >= MOST_DEFINITIONS) {
        throw new SchemaError(
          "p.lazy: its function builds a new schema each time, so the description has no end. " +
            "Keep the schema in a constant, as in p.lazy(() => tree).",
        );
      }
      name = `schema${this.unwritten.size + 1}`;
      this.names.set(node.form, names.set(key, name));
      this.unwritten.set(name, write);
    }
    return `${this.home}/${name}`;
  }

  /** All that a form's description depends on, beside the form. */
  protected abstract inherited(node: Node): unknown;

  /** A param's form alone. */
  protected form(node: Node): JsonSchema {
    if (node.is("scalar")) return this.scalar(node);
    if (node.is("bean")) return this.bean(node);
    if (node.is("list")) return this.list(node);
    if (node.is("map")) return this.map(node);
    if (node.is("union")) return this.union(node);
    if (node.is("firstOf")) return anyOf(node.form.alternatives.map((choice) => this.inner(node.inner(choice))));
    if (node.is("json")) return this.inner(node.inner(node.form.inner));
    if (node.form.kind === "any") return {};
    const actual = node.actual();
    return actual.form.kind === "scalar"
      ? this.form(actual)
      : { $ref: this.reference(actual, () => this.form(actual)) };
  }

  private scalar({ form, options }: Node<Scalar>): JsonSchema {
    const schema = form.jsonSchema(this.io);
    return options.mandatory && form.unset !== undefined ? { ...schema, not: { const: form.unset } } : schema;
  }

  private list(node: Node<ListForm>): JsonSchema {
    const { item, minItems, maxItems, unique } = node.form;
    const items = this.param(node.item(item, "item"));
    // Objects that differ, such as two files, can have the same JSON.
    const staysUnique = this.io === "input" || /^(?:string|number|integer|boolean)$/.test(String(items["type"]));
    const uniqueItems = (unique && staysUnique) || undefined;
    return defined({ type: "array", items, minItems: minItems || undefined, maxItems, uniqueItems });
  }

  private map(node: Node<MapForm>): JsonSchema {
    const { key, value, minItems, maxItems } = node.form;
    const isKept = this.io === "input" || !key?.options.transform;
    const names = key && isKept ? this.form(node.item(key, "entry")) : undefined;
    return defined({
      type: "object",
      propertyNames: names?.["type"] === "string" ? names : undefined,
      additionalProperties: this.param(node.item(value, "entry")),
      minProperties: minItems || undefined,
      maxProperties: maxItems,
    });
  }
}

/** A union's variants, by the value that picks each. */
export function variantsOf(union: Node<UnionForm>): [key: string, variant: Node<BeanForm>][] {
  return [...union.form.variants].map(([key, variant]) => [key, union.inner(variant)]);
}
