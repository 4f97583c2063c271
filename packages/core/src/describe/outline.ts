/** Describes params whose rules their bean's inspector runs, so that their own definitions say nothing of them. */
import { definitionOf, type Definition } from "../model/definition.ts";
import type { JsonSchema } from "../model/scalar.ts";

/** What an inspector is sure to ask of the input for one param. */
export interface Outline {
  /** It must be sent, unless the call is an update. */
  readonly isRequired: boolean;
  readonly refusesNull: boolean;
  /** Laid over the param's own JSON Schema. */
  readonly keywords: JsonSchema;
}

interface Outlined extends Definition {
  readonly outline?: () => Outline;
}

/** A param that binds as `param` does. `outline` is called only when it is described. */
export function outlined<Param extends object>(param: Param, outline: () => Outline): Param {
  const definition: Outlined = { ...definitionOf(param), outline };
  return { ...param, "~definition": Object.freeze(definition) };
}

/** A param's outline, if it has one. */
export function outlineOf(definition: Outlined): Outline | undefined {
  return definition.outline?.();
}
