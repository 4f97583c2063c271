import { failure } from "../model/failure.ts";
import type { Sized } from "../model/definition.ts";
import { aCount, checkOrder, type OptionChecks } from "../model/options.ts";

/** The options that lists and maps share. */
export interface SizeOptions {
  /** The fewest items, or `list.too.short`. */
  readonly minItems?: number;
  /** The most items, or `list.too.long`. */
  readonly maxItems?: number;
}

export const sizeChecks: OptionChecks<SizeOptions> = { minItems: aCount, maxItems: aCount };

export function sized(options: SizeOptions, owner: string): Sized {
  checkOrder(owner, options, "minItems", "maxItems");
  const { minItems = 0, maxItems } = options;
  return {
    minItems,
    maxItems,
    tooFew: failure("list.too.short", { min: minItems }),
    tooMany: failure("list.too.long", { max: maxItems }),
  };
}
