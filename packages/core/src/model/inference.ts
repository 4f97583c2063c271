/**
 * What a schema is to the compiler. Each option that changes the value's type has a type parameter
 * of its own, which keeps the options object concrete: callbacks are typed, and a misspelt option
 * gets a "Did you mean". The letters are the same in every builder:
 * M mandatory, N nullable, A attributeName, X transient, D default, T the transform's result.
 */
import type { Definition } from "./definition.ts";
import type { Context, PlainOptions, Validator } from "./param-options.ts";
import type { Standard } from "./standard.ts";

/** Marks an option that was not given. */
export interface Unset {
  readonly "~unset": true;
}

/**
 * What a bean, a list or a call needs to know of a param's type. Not an interface, since TypeScript 5.4 writes it into
 * a project's declarations, where it has no name.
 */
export type Typing = {
  /** The value, where there is one. */
  readonly value: unknown;
  /** The same with `partial: true`. */
  readonly patch: unknown;
  /** `undefined` if the param, as a whole schema, can be left out. */
  readonly missing: undefined;
  /** The same with `partial: true`. */
  readonly patchMissing: undefined;
  /** Whether its attribute is always there. */
  readonly present: boolean;
  readonly attribute: unknown;
  readonly transient: boolean;
};

/** Any param or bean. */
export interface Schema<Typed extends Typing = Typing> {
  readonly "~definition": Definition;
  /** Only the compiler sees this. */
  readonly "~typing"?: Typed;
  readonly "~standard": Standard<Typed["value"] | Typed["missing"]>;
}

export type TypingOf<Of extends Schema> = NonNullable<Of["~typing"]>;

/** The type of a schema's value. */
export type Infer<Of extends Schema> = TypingOf<Of>["value"] | TypingOf<Of>["missing"];

/** The type of a schema's value in a call with `partial: true`. */
export type InferPartial<Of extends Schema> = TypingOf<Of>["patch"] | TypingOf<Of>["patchMissing"];

/** `InferPartial` where `IsPartial` can be true, and otherwise `Infer`. */
export type ValueOf<Of extends Schema, IsPartial extends boolean> = true extends IsPartial
  ? InferPartial<Of>
  : Infer<Of>;

/** An object with every attribute optional, at every depth that an update writes into. */
export type Patch<Value> = Value extends readonly unknown[] | Date | Blob | ((...args: never[]) => unknown)
  ? Value
  : Value extends object
    ? { [Name in keyof Value]?: Patch<Value[Name]> }
    : Value;

/** The annotation for a recursive schema: `const tree: SchemaOf<Tree> = bean({ … })`. */
export type SchemaOf<Value> = Schema<{
  value: Value;
  patch: Patch<Value>;
  missing: never;
  patchMissing: never;
  present: boolean;
  attribute: unknown;
  transient: false;
}>;

/** The options that were given, as types. */
export interface Given<M = unknown, N = unknown, A = unknown, X = unknown, D = unknown, T = unknown> {
  readonly mandatory: M;
  readonly nullable: N;
  readonly attributeName: A;
  readonly transient: X;
  readonly default: D;
  readonly transform: T;
}

/** `"set"` always has a value, as a checkbox does; `"root"` has one when it is the whole schema, as a bean does. */
export type Presence = "optional" | "set" | "root";

export type IsTrue<Flag> = [Flag] extends [true] ? true : false;
export type MayBeTrue<Flag> = unknown extends Flag ? false : true extends Flag ? true : false;

/** `any` extends everything, and must still count as given. */
export type IsSet<Option> = 0 extends 1 & Option ? true : [Option] extends [Unset | undefined] ? false : true;

export type Defaulted<D> = D extends () => infer Result ? Result : D;

export type Output<Value, Options extends Given> =
  | (IsSet<Options["transform"]> extends true
      ? Awaited<Options["transform"]> | Exclude<Defaulted<Options["default"]>, Unset | undefined>
      : Value | Extract<Defaulted<Options["default"]>, null>)
  | (MayBeTrue<Options["nullable"]> extends true ? null : never);

/** A default of `undefined` is no default. */
export type HasDefault<D> = 0 extends 1 & D ? true : undefined extends D ? false : IsSet<D>;

export type IsPresent<Options extends Given, Usual extends Presence> = true extends
  IsTrue<Options["mandatory"]> | HasDefault<Options["default"]> | IsTrue<Usual extends "set" ? true : false>
  ? true
  : false;

/** The typing of a param, from its type's and the options that it was given. */
export interface Typed<Value, Patched, Usual extends Presence, Options extends Given> {
  readonly value: Output<Value, Options>;
  readonly patch: Output<Patched, Options>;
  readonly missing: [Usual] extends ["root"] ? never : IsPresent<Options, Usual> extends true ? never : undefined;
  readonly patchMissing: [Usual] extends ["root"] ? never : undefined;
  readonly present: IsTrue<Options["transient"]> extends MayBeTrue<Options["transient"]>
    ? IsPresent<Options, Usual>
    : false;
  readonly transformed: IsSet<Options["transform"]>;
  readonly attribute: Options["attributeName"];
  readonly transient: IsTrue<Options["transient"]>;
}

/** An option whose given type is inferred, while a wrong one is reported against `Allowed`. */
export type As<Inferred, Allowed> = Inferred extends Allowed ? Inferred : Allowed;

/** The options of every param. `Checked` is what its validators get. */
export interface CommonOptions<Checked, M, N, A, X> extends PlainOptions {
  /** Where the value goes, dotted to any depth. By default the param's name. */
  readonly attributeName?: As<A, string>;
  /** The param must be sent, and not blank. */
  readonly mandatory?: As<M, boolean>;
  /** Blank text and `null` give `null`. */
  readonly nullable?: As<N, boolean>;
  /** Checks can read it, but it is not in the value. */
  readonly transient?: As<X, boolean>;
  /** Runs once the built-in rules have passed, and may be async. */
  readonly validator?: Validator<NoInfer<Checked>> | readonly Validator<NoInfer<Checked>>[];
}

/** The compiler's error for a wrong default can be that `transform` is missing here, so the name gives the reason. */
export type DefaultOfAnotherTypeNeedsTransform<Value, D, T> = {
  /** Turns the checked value into another. It may be async. */
  readonly transform: (value: NoInfer<Value>, context: Context) => T;
  readonly default?: D;
};

/** A default is a final value, so it has the param's type unless there is a transform. */
export type FinalOptions<Value, D, T> =
  | DefaultOfAnotherTypeNeedsTransform<Value, D, T>
  | {
      readonly transform?: undefined;
      /** The value when none is sent, or a function that gives it. It is neither checked nor transformed. */
      readonly default?: NoInfer<
        IsSet<T> extends true ? unknown : Readonly<Value> | null | undefined | (() => Value | null)
      >;
    };

/**
 * Accepts anything. The compiler drops `undefined` from what it infers for an optional property, but it also infers
 * from the branch that is never taken here, where the property is required.
 */
export type KeepingUndefined<Inferred, Property> = [Inferred] extends [never] ? Property : unknown;

/** All the options of a param whose type adds `Own`. */
export type OptionsOf<Value, Own, M, N, A, X, D, T, Checked = Value> = Own &
  CommonOptions<Checked, M, N, A, X> &
  FinalOptions<Value, D, T> &
  KeepingUndefined<M, { mandatory: M }> &
  KeepingUndefined<D, { default: D }>;

/** One thing that a client sends. */
export interface Param<Value, Own, Usual extends Presence, Options extends Given, Patched = Value> extends Schema<
  Typed<Value, Patched, Usual, Options>
> {
  /** A copy with these options changed. */
  with<
    const M = Options["mandatory"],
    const N = Options["nullable"],
    const A = Options["attributeName"],
    const X = Options["transient"],
    D = Options["default"],
    T = Options["transform"],
  >(
    options: OptionsOf<Value, Own, M, N, A, X, D, T>,
  ): NoInfer<Param<Value, Own, Usual, Given<M, N, A, X, D, T>, Patched>>;
}

/** Makes params of one type, as `p.string` does. */
export type Builder<Value, Own, AlwaysSet extends boolean = false> = <
  const M,
  const N,
  const A,
  const X,
  D = Unset,
  T = Unset,
>(
  options?: OptionsOf<Value, Own & (AlwaysSet extends true ? { readonly default?: never } : unknown), M, N, A, X, D, T>,
) => NoInfer<Param<Value, Own, AlwaysSet extends true ? "set" : "optional", Given<M, N, A, X, D, T>>>;
