import type { BeanType, Type } from "../model/definition.ts";
import type { JsonSchema, Scalar } from "../model/scalar.ts";
import { SchemaError } from "../model/schema-error.ts";
import { visit } from "../model/visit.ts";
import type { Node } from "../runtime/node.ts";
import { described, type Io, type SchemaWriter } from "./container.ts";

const MOST_DEFINITIONS = 10_000;

/** Throws a `SchemaError` where one schema has led to so many definitions that there is no end to them. */
export function checkDefinitions(count: number): void {
  if (count < MOST_DEFINITIONS) return;
  throw new SchemaError(
    "p.lazy: its function builds a new schema each time, so the description has no end. " +
      "Keep the schema in a constant, as in p.lazy(() => tree).",
  );
}

/** What describing input and describing output share: the types of params, and the definitions that `$ref` leads to. */
export abstract class Writer implements SchemaWriter {
  abstract readonly io: Io;
  draft = "draft-2020-12";
  private readonly names = new Map<Type, Map<string, string>>();
  private readonly unwritten = new Map<string, () => JsonSchema>();

  /**
   * `home` is the JSON Pointer, as a URI fragment, of the place where `definitions()` will be put. `isPartial` is the
   * option `partial` of the call that is described.
   */
  constructor(
    private readonly home: string,
    readonly isPartial = false,
  ) {}

  abstract param(node: Node): JsonSchema;

  abstract inner(node: Node): JsonSchema;

  abstract variants(node: Node): JsonSchema;

  protected abstract bean(node: Node<BeanType>): JsonSchema;

  /** What the references written so far lead to, if there are any. */
  definitions(): Record<string, JsonSchema> | undefined {
    const written: [string, JsonSchema][] = [];
    // Writing one definition may add others, which the loop then reaches.
    for (const [name, write] of this.unwritten) written.push([name, write()]);
    return written.length > 0 ? Object.fromEntries(written) : undefined;
  }

  /** Nodes of one type share a reference wherever they inherit the same. */
  reference(node: Node, write: () => JsonSchema, part = ""): string {
    const names = this.names.get(node.type) ?? new Map<string, string>();
    const key = JSON.stringify([this.inherited(node), part]);
    let name = names.get(key);
    if (name === undefined) {
      checkDefinitions(this.unwritten.size);
      name = `schema${this.unwritten.size + 1}`;
      this.names.set(node.type, names.set(key, name));
      this.unwritten.set(name, write);
    }
    return `${this.home}/${name}`;
  }

  /** All that a type's description depends on, beside the type. */
  protected abstract inherited(node: Node): unknown;

  type(node: Node): JsonSchema {
    return this.inPlace(node);
  }

  inPlace(node: Node): JsonSchema {
    return visit(node.definition, {
      scalar: ({ type }) => this.scalar(type, node),
      // The node is that of the definition, which the visitor has found to be a bean's.
      bean: () => this.bean(node as Node<BeanType>),
      container: ({ type }) => described(type).jsonSchema(node, this),
    });
  }

  private scalar(type: Scalar, { options: { mandatory }, isTyped }: Node): JsonSchema {
    const schema = type.jsonSchema(this.io, isTyped && this.io === "input" ? "json" : undefined);
    return mandatory && type.unset !== undefined ? { ...schema, not: { const: type.unset } } : schema;
  }
}
