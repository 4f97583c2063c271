import { compareExact, type Exact } from "@parambind/expressions/internal";
import { IS_COPY } from "../../model/build.ts";
import { checkOrder } from "../../model/options.ts";
import { SchemaError } from "../../model/schema-error.ts";
import type { NumberBounds } from "./bounds.ts";
import { nextMultiple } from "./multiple.ts";

/** Inclusive limits on what a param accepts. With a `step`, they and every value are multiples of it. */
export interface Range {
  readonly min: Exact | undefined;
  readonly max: Exact | undefined;
  readonly step: Exact | undefined;
}

function checkBoundOrder(owner: string, bounds: NumberBounds<Exact>): void {
  const isAbove = (low: Exact, high: Exact): boolean => compareExact(low, high) > 0;
  const isNotBelow = (low: Exact, high: Exact): boolean => compareExact(low, high) >= 0;
  checkOrder(owner, bounds, "minValue", "maxValue", isAbove);
  checkOrder(owner, bounds, "minValue", "lessThan", isNotBelow);
  checkOrder(owner, bounds, "greaterThan", "maxValue", isNotBelow);
  checkOrder(owner, bounds, "greaterThan", "lessThan", isNotBelow);
}

/**
 * The range that `bounds` leave, or a `SchemaError` if they leave no value.
 * `unit` is the distance between the type's values, where it has one: 1 for integers.
 */
export function rangeOf(owner: string, bounds: NumberBounds<Exact>, unit?: Exact): Range {
  // It is for an input's attributes, which the server has written.
  if (IS_COPY) return { min: undefined, max: undefined, step: undefined };
  checkBoundOrder(owner, bounds);
  const step = bounds.multipleOf ?? unit;
  const limits = (direction: "up" | "down", inclusive: Exact | undefined, exclusive: Exact | undefined): Exact[] =>
    [inclusive, exclusive]
      .map((bound, at) => (bound === undefined || !step ? bound : nextMultiple(bound, step, direction, at === 1)))
      .filter((limit) => limit !== undefined)
      .sort(compareExact);
  const min = limits("up", bounds.minValue, bounds.greaterThan).at(-1);
  const max = limits("down", bounds.maxValue, bounds.lessThan).at(0);
  if (min !== undefined && max !== undefined && compareExact(min, max) > 0) {
    throw new SchemaError(`${owner}: no multiple of ${step} lies within the bounds, so no value can satisfy them.`);
  }
  return { min, max, step };
}
