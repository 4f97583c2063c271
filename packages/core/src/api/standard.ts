import { standardJsonSchema } from "../describe/json-schema.ts";
import type { Definition } from "../model/definition.ts";
import type { Standard, StandardResult } from "../model/standard.ts";
import { DEFAULT_SETTINGS } from "../runtime/call-options.ts";
import { bindAsync, type Bound } from "../runtime/call.ts";
import type { Engine } from "./engine.ts";

function standardResult({ result }: Bound): StandardResult<unknown> {
  return result.ok ? { value: result.value } : { issues: result.errors };
}

/** The `~standard` of a schema. */
export function standardOf(definition: Definition, engine: Engine): Standard<unknown> {
  return {
    version: 1,
    vendor: "parambind",
    validate(input) {
      const bound = bindAsync(input, definition, DEFAULT_SETTINGS, engine(DEFAULT_SETTINGS));
      return bound instanceof Promise ? bound.then(standardResult) : standardResult(bound);
    },
    jsonSchema: {
      input: ({ target }) => standardJsonSchema(definition, "input", target),
      output: ({ target }) => standardJsonSchema(definition, "output", target),
    },
  };
}
