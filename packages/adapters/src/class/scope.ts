import type { Inspection } from "@parambind/core/internal";

/** What a value takes over from the objects around it. */
export interface Scope {
  /** The bean that it is in, and how many steps below that bean it is. */
  readonly inspection: Inspection;
  readonly depth: number;
  /** What is absent is neither written nor checked. */
  readonly isPartial: boolean;
  /** `@ValidateNested` leads here, so only decorated properties are written. */
  readonly isWhitelisted: boolean;
  /** A `@Transform` may have made it, in which case the whitelist is still to be applied. */
  readonly isForeign: boolean;
  /** As in Nest's pipe, an object without rules passes, and paths go by the names of properties. */
  readonly isNest: boolean;
}

/** The scope of a bean's own properties. */
export function scopeOf(inspection: Inspection): Scope {
  // In a factory's object such a value replaces the old one whole, so it has to be complete.
  const isPartial = inspection.isPartial && !inspection.isUpdate;
  return { inspection, depth: 0, isPartial, isWhitelisted: true, isForeign: false, isNest: false };
}

/** The scope of an object's properties. The engine has not seen what a transform made, or what a `Set` holds. */
export function inObject(scope: Scope): Scope {
  const depth = scope.depth + 1;
  scope.inspection.checkDepth(depth);
  return { ...scope, depth };
}

/** The scope of a collection's items, which are never partial. */
export function inCollection(scope: Scope): Scope {
  return inObject(scope.isPartial ? { ...scope, isPartial: false } : scope);
}
