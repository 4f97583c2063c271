import type { Definition } from "../schema/definition.ts";
import type { JsonSchema } from "../schema/scalar.ts";

export function standardJsonSchema(definition: Definition, io: "input" | "output", target: string): JsonSchema {
  throw new Error(`Not written yet: ${definition.form.kind} ${io} ${target}`);
}
