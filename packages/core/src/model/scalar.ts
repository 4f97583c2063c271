import type { Clock, Literal } from "@parambind/expressions/internal";
import type { Failure } from "./failure.ts";
import type { Validator } from "./param-options.ts";

/** A JSON Schema (2020-12), as plain data. */
export type JsonSchema = Record<string, unknown>;

/** Attributes of an HTML `<input>`, by their HTML names. */
export type HtmlAttributes = Record<string, string | number | boolean>;

/** One check on a converted value, with its figure. */
export interface Rule<Value = unknown, Bound = unknown> {
  readonly failure: Failure;
  readonly bound: Bound;
  /** A plain function that both walkers call as it is, with no `this`. It never throws. */
  holds(this: void, value: Value, bound: Bound, clock: Clock): boolean;
}

/** What the engine, the OpenAPI writer and the form writer know of a type that holds a single value. */
export interface Scalar<Value = unknown> {
  readonly kind: "scalar";
  /**
   * The value, or `undefined` to refuse. It never throws. `sent` is any single value but `null` and
   * `undefined`; it is blank text only with `blank: "check"`, `keepsBlank` or `refusesBlank`.
   */
  convert(this: void, sent: unknown): Value | undefined;
  /**
   * Reads further spellings of what `convert` has refused, such as "+0100" for an offset. They are apart so that
   * `firstOf` can try all its choices without them first: such text may be meant for a later choice.
   */
  convertMore?(this: void, sent: unknown): Value | undefined;
  /** Replaces both for typed JSON, and takes only what `jsonSchema("input", "json")` describes. `sent` may be blank. */
  convertJson?(this: void, sent: unknown): Value | undefined;
  /** Whether something is a value of the type, where reading its text back cannot tell. */
  isValue?(this: void, value: unknown): boolean;
  /** Reads the text of a JSON number that a double may not hold, such as "9007199254740993" or "6.02e23". */
  convertLong?(this: void, number: string): Value | undefined;
  /** Reported when `convert` refuses. */
  readonly malformed: Failure;
  /** A more exact failure for something that `convert` has refused, if there is one. */
  diagnose?(this: void, sent: unknown): Failure | undefined;
  /** In the order in which they report. */
  readonly rules: readonly Rule<Value>[];
  /** The type's own validators. They run after the rules and before the param's, and may be async. */
  readonly validators?: readonly Validator<never>[];
  /** Blank text is a value where the rules accept it. */
  readonly keepsBlank?: boolean;
  /** `convert` refuses blank text, so generated code need not look for it first. */
  readonly refusesBlank?: boolean;
  /** The value of a param that is absent or blank, which `mandatory` refuses: a checkbox's `false`. */
  readonly unset?: Value;
  /** Of repeated values the last counts, where they would otherwise have to be equal. */
  readonly lastWins?: boolean;
  /** It picks a union's variant, so it is needed even where that variant is partial. */
  readonly picksVariant?: boolean;
  /** Expressions compare and calculate with the value as an exact number, and refuse to divide it. */
  readonly exact?: boolean;
  /** How an expression reads quoted text that it compares with the value. */
  readonly literal?: Literal;
  /** The text of each value that it takes, where a form can offer them all in a `<select>`. */
  readonly choices?: readonly string[];
  /** Set for an upload: how many bytes the param allows, if it says. */
  readonly upload?: { readonly maxBytes: number | undefined };
  /** Text for a form that `convert` reads back as `value`; `undefined` where a form sends nothing. */
  toText(value: Value): string | undefined;
  /** Describes what a client sends ("input"), or the JSON form of the value ("output"). "json" describes `convertJson`. */
  jsonSchema(io: "input" | "output", read?: "json"): JsonSchema;
  /** Attributes of an HTML `<input>` that accepts all that this type does: `type`, `min`, `maxlength`, … */
  inputAttributes(): HtmlAttributes;
}
