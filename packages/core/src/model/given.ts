/**
 * The options that a param was given, as types. `Given` has a place for each. Flags are the short form that editors and
 * declarations show: a union of only what was given, such as `"mandatory" | ["attributeName", "country.id"]`.
 */

/** Marks an option that was not given. */
export interface Unset {
  readonly "~unset": true;
}

/** The options of which only the presence matters. `"keep"` is `unknown: "keep"`. */
export type Mark = "when" | "partial" | "keep" | "inline";

/** The options that were given, as types. */
export interface Given<M = unknown, N = unknown, A = unknown, X = unknown, D = unknown, T = unknown, Marks = unknown> {
  readonly mandatory: M;
  readonly nullable: N;
  readonly attributeName: A;
  readonly transient: X;
  readonly default: D;
  readonly transform: T;
  readonly marks: Marks;
}

/** `"set"` always has a value, as a checkbox does; `"root"` has one when it is the whole schema, as a bean does. */
export type Presence = "optional" | "set" | "root";

/** An option's name alone if it is `true`, and otherwise with its type. */
export type Flag<Name, Option> = [Option] extends [true] ? Name : [Name, Option];

/** The flags of a builder's type parameters. It asks `K` what was given, since `D` or `T` may be a caller's generic. */
export type Flags<Usual, M, N, A, X, D, T, S, K> = [K] extends [unknown]
  ? | (Usual extends "optional" ? ([K & ("mandatory" | "default")] extends [never] ? Usual : never) : Usual)
    | (K extends "mandatory"
        ? Flag<K, M>
        : K extends "nullable"
          ? Flag<K, N>
          : K extends "transient"
            ? Flag<K, X>
            : K extends "attributeName"
              ? [K, A]
              : K extends "default"
                ? [K, D]
                : K extends "transform"
                  ? [K, T]
                  : K & ("when" | "inline"))
    | (unknown extends S ? never : ["source", S])
  : never;

/** The type of the option `Name` among flags, or `Otherwise` if it was not given. */
export type OptionIn<Of, Name, Otherwise = unknown> = Name extends NamesIn<Of> ? Picked<Of, Name> : Otherwise;

/** The names of the options among flags. */
export type NamesIn<Of> = Of extends [infer Name, unknown] ? Name : Of;
/** The type of the option `Name` among flags that have it. */
export type Picked<Of, Name> = Of extends Name ? true : Of extends [Name, infer Option] ? Option : never;

/** The `Presence` that flags say. */
export type PresenceBy<Of> = "set" extends Of ? "set" : "root" extends Of ? "root" : "optional";

/** Flags as a `Given`. */
export type GivenBy<Of> = [Of] extends [unknown]
  ? Given<
      OptionIn<Of, "mandatory">,
      OptionIn<Of, "nullable">,
      OptionIn<Of, "attributeName">,
      OptionIn<Of, "transient">,
      OptionIn<Of, "default", Unset>,
      OptionIn<Of, "transform", Unset>,
      [Extract<Of, Mark>] extends [never] ? unknown : { readonly [Name in Extract<Of, Mark>]: true }
    >
  : never;

/** The marks in `Given`, as a union. */
export type MarksOf<Options extends Given> = keyof Options["marks"];

/** The same options with one more mark. */
export type Marked<Options extends Given, More extends Mark> = Given<
  Options["mandatory"],
  Options["nullable"],
  Options["attributeName"],
  Options["transient"],
  Options["default"],
  Options["transform"],
  { readonly [Name in MarksOf<Options> | More]: true }
>;

/** `any` extends everything, and must still count as given. */
export type IsSet<Option> = 0 extends 1 & Option ? true : [Option] extends [Unset | undefined] ? false : true;

/** The names of the options that a param has already, which `.with` keeps. */
export type KeyOfGiven<Options extends Given> =
  | MarksOf<Options>
  | (unknown extends Options["mandatory"] ? never : "mandatory")
  | (unknown extends Options["nullable"] ? never : "nullable")
  | (unknown extends Options["attributeName"] ? never : "attributeName")
  | (unknown extends Options["transient"] ? never : "transient")
  | (IsSet<Options["default"]> extends true ? "default" : never)
  | (IsSet<Options["transform"]> extends true ? "transform" : never);
