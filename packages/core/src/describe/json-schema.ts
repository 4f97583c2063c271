import { jsonMode } from "../features/reading/json.ts";
import type { Definition } from "../model/definition.ts";
import type { JsonSchema } from "../model/scalar.ts";
import { SchemaError } from "../model/schema-error.ts";
import { Node } from "../runtime/node.ts";
import type { Io } from "./container.ts";
import { InputWriter } from "./input.ts";
import { annotated } from "./keywords.ts";
import { OutputWriter } from "./output.ts";

const DRAFTS = new Map([
  ["draft-2020-12", { $schema: "https://json-schema.org/draft/2020-12/schema", home: "$defs" }],
  ["draft-07", { $schema: "http://json-schema.org/draft-07/schema#", home: "definitions" }],
]);

/** One side of a schema as a JSON Schema document, in the draft that Standard JSON Schema calls `target`. */
export function standardJsonSchema(
  definition: Definition,
  io: Io,
  target: string,
  read?: "json",
  isPartial = false,
): JsonSchema {
  const draft = DRAFTS.get(target);
  if (draft === undefined) {
    throw new SchemaError(`JSON Schema: the target "${target}" is not supported. Use "draft-2020-12" or "draft-07".`);
  }
  const { $schema, home } = draft;
  const writer = new (io === "input" ? InputWriter : OutputWriter)(`#/${home}`, isPartial);
  writer.draft = target;
  const root = Node.root(definition, read === "json" && io === "input" ? jsonMode : undefined);
  return { $schema, ...annotated(writer.param(root), { [home]: writer.definitions() }) };
}
