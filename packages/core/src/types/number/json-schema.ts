import { defined } from "../../describe/keywords.ts";
import type { JsonSchema, Scalar } from "../../model/scalar.ts";
import type { NumberBounds } from "./bounds.ts";
import { standardNotation, type Notation } from "./notation.ts";

/** The `jsonSchema` of a JavaScript number within `bounds`. */
export function numberSchema(
  type: "integer" | "number",
  bounds: NumberBounds<number>,
  notation: Notation,
): Scalar["jsonSchema"] {
  return (io, read): JsonSchema => {
    const { minValue, maxValue } = bounds;
    const safe = Number.MAX_SAFE_INTEGER;
    const schema = defined({
      type,
      minimum: read === "json" ? Math.max(minValue ?? -safe, -safe) : minValue,
      maximum: read === "json" ? Math.min(maxValue ?? safe, safe) : maxValue,
      exclusiveMinimum: bounds.greaterThan,
      exclusiveMaximum: bounds.lessThan,
      // Validators divide in floating point, where 19.99 is no multiple of 0.01.
      multipleOf: Number.isInteger(bounds.multipleOf) ? bounds.multipleOf : undefined,
    });
    if (notation === standardNotation || io === "output" || read === "json") return schema;
    return { anyOf: [schema, { type: "string", ...(type === "number" && { examples: [notation.example] }) }] };
  };
}
