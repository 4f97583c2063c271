/** Standard Schema, through which tRPC, Hono, TanStack Form and the like use a schema. */
import type { FieldError } from "./result.ts";

/** What a Standard Schema's `validate` gives. */
export type StandardResult<Value> =
  { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly FieldError[] };

/** The `~standard` of a schema. */
export interface Standard<Value, Input = unknown> {
  readonly version: 1;
  readonly vendor: "parambind";
  /** Gives a promise only where the schema is async. */
  readonly validate: (input: unknown) => StandardResult<Value> | Promise<StandardResult<Value>>;
  readonly jsonSchema: Readonly<
    Record<"input" | "output", (options: { readonly target: string }) => Record<string, unknown>>
  >;
  /** Only the compiler sees this. */
  readonly types?: { readonly input: Input; readonly output: Value };
}

/** What `standard` gives: a Standard Schema and a Standard JSON Schema. */
export interface StandardSchema<Input, Value> {
  readonly "~standard": Standard<Value, Input>;
}
