import type { Fitter } from "../describe/container.ts";
import type { Definition, Size } from "../model/definition.ts";
import { failure } from "../model/failure.ts";
import { aCount, checkOrder, type OptionChecks } from "../model/options.ts";

/** The options that lists and maps share. */
export interface SizeOptions {
  /** The fewest items, or `list.too.short`. */
  readonly minItems?: number;
  /** The most items, or `list.too.long`. */
  readonly maxItems?: number;
}

/** A check for each of those options. */
export const sizeChecks: OptionChecks<SizeOptions> = { minItems: aCount, maxItems: aCount };

/** Whether there are these values, as many as a fitter asks for, and each fits `child`. */
export function allFit(values: unknown[] | undefined, size: Size, child: Definition, fitter: Fitter): boolean {
  if (values === undefined) return false;
  const hasSize = values.length >= size.minItems && values.length <= (size.maxItems ?? Infinity);
  return (hasSize || fitter.strictness === "type") && values.every((value) => fitter.fits(child, value));
}

/** The bounds that these options give. */
export function sizeOf(options: SizeOptions, owner: string): Size {
  checkOrder(owner, options, "minItems", "maxItems");
  const { minItems = 0, maxItems } = options;
  return {
    minItems,
    maxItems,
    tooFew: failure("list.too.short", { min: minItems }),
    tooMany: failure("list.too.long", { max: maxItems }),
  };
}
