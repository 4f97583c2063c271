/** Keeps text that its `@Type` cannot convert from a `@Transform`, which could make a valid value of it. */
import type { Inspection } from "@parambind/core/internal";
import { itemsIn } from "./constraint.ts";
import type { Conversion } from "./conversion.ts";
import type { Property } from "./model.ts";

const ONE_WORD = /^[\p{L}\p{N}]*$/u;

/** Whether a converted value still holds text. A list's text may be several items, for its transform to split. */
export function holdsUnconverted(value: unknown, conversion: Conversion, isList: boolean): boolean {
  if (typeof value === "string") return !conversion.fits(value) && (!isList || ONE_WORD.test(value.trim()));
  return itemsIn(value)?.some((item) => holdsUnconverted(item, conversion, isList)) === true;
}

/** A transform may return text too, so the value alone does not show that it was passed over. */
const passedOver = new WeakMap<Inspection, Map<Property, Set<unknown>>>();

/** Notes that a value was kept from its property's transforms, and gives it back. */
export function untransformed(value: unknown, property: Property, inspection: Inspection): unknown {
  const byProperty = passedOver.get(inspection) ?? new Map<Property, Set<unknown>>();
  byProperty.set(property, (byProperty.get(property) ?? new Set()).add(value));
  passedOver.set(inspection, byProperty);
  return value;
}

/** Whether a value is one that its property's transforms made. */
export function isTransformed(value: unknown, property: Property, inspection: Inspection): boolean {
  return property.transforms.length > 0 && !passedOver.get(inspection)?.get(property)?.has(value);
}
