import { defined } from "../../describe/keywords.ts";
import type { JsonSchema } from "../../model/scalar.ts";
import type { NumberBounds } from "./bounds.ts";

/** The JSON Schema of a JavaScript number within `bounds`. */
export function numberSchema(type: "integer" | "number", bounds: NumberBounds<number>): JsonSchema {
  return defined({
    type,
    minimum: bounds.minValue,
    maximum: bounds.maxValue,
    exclusiveMinimum: bounds.greaterThan,
    exclusiveMaximum: bounds.lessThan,
    // Validators divide in floating point, where 19.99 is no multiple of 0.01.
    multipleOf: Number.isInteger(bounds.multipleOf) ? bounds.multipleOf : undefined,
  });
}
