import { standardJsonSchema } from "../describe/json-schema.ts";
import type { Definition } from "../model/definition.ts";
import type { Standard, StandardResult } from "../model/standard.ts";
import { DEFAULT_SETTINGS, type Settings } from "../runtime/call-options.ts";
import { bindAsync, type Bound } from "../runtime/call.ts";
import type { Engine } from "./engine.ts";

function standardResult({ result }: Bound): StandardResult<unknown> {
  return result.ok ? { value: result.value } : { issues: result.errors };
}

/** The `~standard` of a schema, for calls with these settings. */
export function standardOf(
  definition: Definition,
  engine: Engine,
  settings: Settings = DEFAULT_SETTINGS,
): Standard<unknown> {
  const read = settings.read === "json" ? "json" : undefined;
  return {
    version: 1,
    vendor: "parambind",
    validate(input) {
      const bound = bindAsync(input, definition, settings, engine(settings));
      return bound instanceof Promise ? bound.then(standardResult) : standardResult(bound);
    },
    jsonSchema: {
      input: ({ target }) =>
        standardJsonSchema(definition, settings.read === "value" ? "output" : "input", target, read, settings.partial),
      output: ({ target }) => standardJsonSchema(definition, "output", target, read, settings.partial),
    },
  };
}
