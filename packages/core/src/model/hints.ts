/**
 * A class's property is read by a plain param, and converted and checked by its bean's inspector. The param's type and
 * options then say too little to describe it, and hints say the rest.
 */
import type { JsonSchema } from "./scalar.ts";

/** What a property's decorators require of its JSON, such as `minLength` for `@MinLength`. */
export interface SchemaHints {
  /** It must be sent, unless the call is an update. */
  readonly isRequired: boolean;
  readonly refusesNull: boolean;
  /** Laid over the param's own JSON Schema. */
  readonly keywords: JsonSchema;
}

/** A value under the name that the client sends. */
export type HintedField = readonly [name: string, value: unknown, hints: FormHints | undefined];

/** How the inspector reads what a form sends for the param. */
export interface FormHints {
  /** It is transformed, so its value cannot be put back in a form. */
  readonly isWithheld: boolean;
  /** A blank is read as `null`. */
  readonly isClearable: boolean;
  /** A blank is read as no items, and other text as one. */
  readonly isList: boolean;
  /** The hints for each of its items. */
  item(): FormHints;
  /** What to send for an object, or `undefined` for its entries as they are. */
  fieldsOf(object: object): readonly HintedField[] | undefined;
}

/** The hints of one param. */
export interface Hints {
  schema(): SchemaHints;
  readonly form: FormHints;
}
