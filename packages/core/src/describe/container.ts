/** What a container says of itself for JSON Schema and for forms, and what it is handed to do so. */
import type { Container, Definition, Member } from "../model/definition.ts";
import type { FormHints } from "../model/hints.ts";
import type { Step } from "../model/key-path.ts";
import type { HtmlAttributes, JsonSchema } from "../model/scalar.ts";
import type { Node } from "../runtime/node.ts";
import type { Part } from "./part.ts";

/** What a client sends, or the JSON form of the value. */
export type Io = "input" | "output";

/** Writes the JSON Schemas of a container's children. */
export interface SchemaWriter {
  readonly io: Io;
  /** It describes the input of a call with `partial`. */
  readonly isPartial?: boolean;
  /** The draft whose keywords to use, by its name in Standard JSON Schema. */
  readonly draft: string;
  /** A param with all that its options allow. */
  param(node: Node): JsonSchema;
  /** A param that is bound in the place of another. */
  inner(node: Node): JsonSchema;
  /** A param's type alone. */
  type(node: Node): JsonSchema;
  /** The same, written out even where the type has a name to refer to. */
  inPlace(node: Node): JsonSchema;
  /** One of a union's variants. */
  variants(node: Node): JsonSchema;
  /** A `$ref` to a definition of the node's type, or of a `part` of it, which `write` gives. */
  reference(node: Node, write: () => JsonSchema, part?: string): string;
}

/** Asks whether a value could be a param's. */
export interface Fitter {
  /**
   * `"type"` looks at types alone, and `"rules"` at rules and sizes too. `"sure"` also says no wherever it cannot tell
   * that sending the value would give that very value.
   */
  readonly strictness: "type" | "rules" | "sure";
  fits(definition: Definition, value: unknown): boolean;
}

/** Takes the values of a container's children apart. */
export interface Unbinder {
  /** Where the container's own value lies. */
  readonly path: readonly Step[];
  readonly hints: FormHints | undefined;
  /** What to send for a child's value, which lies under `step` or else in the container's own place. */
  unbind(definition: Definition, value: unknown, step?: Step): Part | undefined;
}

/** What the writers ask of a container. */
export interface DescribedContainer {
  jsonSchema(node: Node, writer: SchemaWriter): JsonSchema;
  /** Whether a value, which is neither `null` nor `undefined`, could be one of this type. */
  fits(value: unknown, fitter: Fitter): boolean;
  /** What to send for such a value, or `undefined` for nothing. */
  unbind(value: unknown, unbinder: Unbinder): Part | undefined;
  /** The param that says which stored row a row is. A form carries it along in a hidden input. */
  readonly rowKey?: (() => Member) | undefined;
  /** Whether stored rows that were not sent stay where they are, in a call that is partial or not. */
  keepsRows?(node: Node, isPartial: boolean): boolean;
  /** The param that a form draws in its place, where it has no children to draw. Always the same object. */
  drawnAs?(): Definition;
  /** The attributes of its `<input>`, if one input can hold it. `inputOf` gives a child's. */
  inputAttributes?(inputOf: (child: Definition) => HtmlAttributes | undefined): HtmlAttributes | undefined;
}

/** A container as the writers know it. */
export function described(type: Container): DescribedContainer {
  // `container()` takes none without these, which the model's layer cannot name.
  return type as Container & DescribedContainer;
}
