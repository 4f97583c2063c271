import { standardJsonSchema } from "../describe/json-schema.ts";
import type { Definition } from "../model/definition.ts";
import type { Standard } from "../model/standard.ts";
import type { Settings } from "../runtime/settings.ts";

/** The Standard JSON Schema of what a call with these settings takes and gives. */
export function jsonSchemaOf(definition: Definition, settings: Settings): Standard<unknown>["jsonSchema"] {
  const read = settings.read === "json" ? "json" : undefined;
  return {
    input: ({ target }) =>
      standardJsonSchema(definition, settings.read === "value" ? "output" : "input", target, read, settings.partial),
    output: ({ target }) => standardJsonSchema(definition, "output", target, read, settings.partial),
  };
}
