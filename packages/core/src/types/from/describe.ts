import type { SchemaWriter } from "../../describe/container.ts";
import type { JsonSchema } from "../../model/scalar.ts";
import { isRecord } from "../../model/values.ts";
import type { Node } from "../../runtime/node.ts";
import { descriptionOf, referredTo, type ForeignSchema } from "./foreign.ts";

/** Keywords that belong to a whole document, which this becomes a part of. */
const OF_DOCUMENT = new Set(["$schema", "$id", "$defs", "definitions"]);
/** Keywords that hold values, in which a `$ref` is only a name. */
const HOLD_VALUES = new Set(["const", "enum", "default", "examples", "example"]);
/** Keywords that hold schemas under the application's names, which may be those of keywords. */
const HOLD_NAMES = new Set(["properties", "patternProperties", "dependentSchemas", "dependencies"]);

function mapped(object: JsonSchema, change: (value: unknown, name: string) => unknown): JsonSchema {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));
}

/** Another library's JSON Schema, with what it refers to moved among the writer's own definitions. */
export function foreignJsonSchema(schema: ForeignSchema, node: Node, writer: SchemaWriter): JsonSchema {
  const document = descriptionOf(schema, writer.io, writer.draft) ?? {};

  function moved(reference: string): string {
    const target = referredTo(reference, document);
    return isRecord(target) ? writer.reference(node, () => copied(target), reference) : reference;
  }

  function copiedPart(part: unknown): unknown {
    if (Array.isArray(part)) return part.map(copiedPart);
    return isRecord(part) ? copied(part) : part;
  }

  function copied(part: JsonSchema): JsonSchema {
    const own = Object.fromEntries(Object.entries(part).filter(([keyword]) => !OF_DOCUMENT.has(keyword)));
    return mapped(own, (value, keyword) => {
      if (keyword === "$ref" && typeof value === "string") return moved(value);
      if (HOLD_VALUES.has(keyword)) return structuredClone(value);
      return HOLD_NAMES.has(keyword) && isRecord(value) ? mapped(value, copiedPart) : copiedPart(value);
    });
  }

  return copied(document);
}
