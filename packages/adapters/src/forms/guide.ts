/** Tells `toParams` of params whose values their bean's inspector makes, so that their own definitions say too little. */
import { definitionOf, type Definition } from "@parambind/core/internal";

/** A value under the name that the client sends. */
export type GuidedField = readonly [name: string, value: unknown, guide: Guide | undefined];

/** How an inspector reads what is sent for a value. */
export interface Guide {
  /** It is transformed. */
  readonly isWithheld: boolean;
  /** A blank is read as `null`. */
  readonly isClearable: boolean;
  /** A blank is read as no items, and other text as one. */
  readonly isList: boolean;
  /** The guide to each of its items. */
  item(): Guide;
  /** What to send for an object, or `undefined` for its entries as they are. */
  fieldsOf(object: object): readonly GuidedField[] | undefined;
}

interface Guided extends Definition {
  readonly guide?: Guide;
}

/** A param that binds as `param` does. The guide is on its definition, where either copy of the package finds it. */
export function guided<Param extends object>(param: Param, guide: Guide): Param {
  const definition: Guided = { ...definitionOf(param), guide };
  return { ...param, "~definition": Object.freeze(definition) };
}

/** A param's guide, if it has one. */
export function guideOf(definition: Guided): Guide | undefined {
  return definition.guide;
}
