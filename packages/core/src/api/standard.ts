import { DEFAULT_SETTINGS } from "../runtime/call-options.ts";
import { standardJsonSchema } from "../describe/json-schema.ts";
import { bindAsync, type Bound } from "../runtime/call.ts";
import type { FieldError } from "../messages/field-error.ts";
import type { Definition } from "../model/definition.ts";

/** What a Standard Schema's `validate` gives. */
export type StandardResult<Value> =
  { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly FieldError[] };

/** The `~standard` of a schema, through which tRPC, Hono, TanStack Form and the like use it. */
export interface Standard<Value> {
  readonly version: 1;
  readonly vendor: "parambind";
  /** Gives a promise only where the schema is async. */
  readonly validate: (input: unknown) => StandardResult<Value> | Promise<StandardResult<Value>>;
  readonly jsonSchema: Readonly<
    Record<"input" | "output", (options: { readonly target: string }) => Record<string, unknown>>
  >;
  /** Only the compiler sees this. */
  readonly types?: { readonly input: unknown; readonly output: Value };
}

function standardResult({ result }: Bound): StandardResult<unknown> {
  return result.ok ? { value: result.value } : { issues: result.errors };
}

export function standardOf(definition: Definition): Standard<unknown> {
  return {
    version: 1,
    vendor: "parambind",
    validate(input) {
      const bound = bindAsync(input, definition, DEFAULT_SETTINGS);
      return bound instanceof Promise ? bound.then(standardResult) : standardResult(bound);
    },
    jsonSchema: {
      input: ({ target }) => standardJsonSchema(definition, "input", target),
      output: ({ target }) => standardJsonSchema(definition, "output", target),
    },
  };
}
