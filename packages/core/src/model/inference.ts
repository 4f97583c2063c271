/**
 * What a schema is to the compiler. Each option that changes the value's type has a type parameter
 * of its own, which keeps the options object concrete: callbacks are typed, and a misspelt option
 * gets a "Did you mean". The letters are the same in every builder:
 * M mandatory, N nullable, A attributeName, X transient, D default, T the transform's result, S source,
 * and K the names of all the options that were given.
 */
import type { Definition } from "./definition.ts";
import type {
  Flags,
  Given,
  GivenBy,
  IsSet,
  KeyOfGiven,
  MarksOf,
  OptionIn,
  Presence,
  PresenceBy,
  Unset,
} from "./given.ts";
import type { Context, PlainOptions, Validator } from "./param-options.ts";
import type { Standard } from "./standard.ts";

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

/** A `Schema` that a builder gave. Nothing is inferred for it from the place where it is put. */
export interface Made<Typed extends Typing> {
  readonly "~definition": Definition;
  /** Only the compiler sees this. */
  readonly "~typing"?: NoInfer<Typed>;
  readonly "~standard": NoInfer<Standard<Typed["value"] | Typed["missing"]>>;
}

/** All that the compiler knows of a schema. */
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

/**
 * The annotation for a recursive schema: `const tree: SchemaOf<Tree> = bean({ … })`. The compiler checks `Value`
 * against the schema, and takes `Input`, the JSON that a client sends, on trust.
 */
export type SchemaOf<Value, Input = unknown> = Schema<{
  value: Value;
  patch: Patch<Value>;
  missing: never;
  patchMissing: never;
  present: boolean;
  attribute: unknown;
  transient: false;
  annotatedInput?: Input;
}>;

/** Whether an option is certain to be `true`. */
export type IsTrue<Flag> = [Flag] extends [true] ? true : false;
/** Whether an option was given and can be `true`, as a `boolean` can. */
export type MayBeTrue<Flag> = unknown extends Flag ? false : true extends Flag ? true : false;

/** The value of a `default`, which may be a function that gives it. */
export type Defaulted<D> = D extends () => infer Result ? Result : D;

/** A param's value once its options, such as `transform` and `default`, are applied. */
export type Output<Value, Options extends Given> =
  | (IsSet<Options["transform"]> extends true
      ? Awaited<Options["transform"]> | Exclude<Defaulted<Options["default"]>, Unset | undefined>
      : Value | Extract<Defaulted<Options["default"]>, null>)
  | (MayBeTrue<Options["nullable"]> extends true ? null : never);

/** A default of `undefined` is no default. */
export type HasDefault<D> = 0 extends 1 & D ? true : undefined extends D ? false : IsSet<D>;

/** Whether a param has a value in every result. */
export type IsPresent<Options extends Given, Usual extends Presence> =
  "when" extends MarksOf<Options>
    ? false
    : true extends
          | IsTrue<Options["mandatory"]>
          | HasDefault<Options["default"]>
          | (Usual extends "set" ? true : "inline" extends MarksOf<Options> ? true : false)
      ? true
      : false;

/** The part of a param's typing that does not depend on its value. */
export interface Placed<Usual extends Presence, Options extends Given, S> {
  readonly missing: [Usual] extends ["root"] ? never : IsPresent<Options, Usual> extends true ? never : undefined;
  readonly patchMissing: [Usual] extends ["root"] ? never : undefined;
  readonly present: IsTrue<Options["transient"]> extends MayBeTrue<Options["transient"]>
    ? IsPresent<Options, Usual>
    : false;
  /** Whether a client must send it. */
  readonly required: "when" extends MarksOf<Options> ? false : IsTrue<Options["mandatory"]>;
  readonly conditional: "when" extends MarksOf<Options> ? true : false;
  readonly nullable: IsTrue<Options["nullable"]>;
  readonly transformed: IsSet<Options["transform"]>;
  readonly attribute: Options["attributeName"];
  readonly transient: IsTrue<Options["transient"]>;
  readonly source: S;
}

/** The typing of a param, from its type's and the options that it was given. */
export interface Typed<Value, Patched, Usual extends Presence, Options extends Given, Sent, S> extends Placed<
  Usual,
  Options,
  S
> {
  readonly value: Output<Value, Options>;
  readonly patch: Output<Patched, Options>;
  /** The value before any transform. */
  readonly bound: Value;
  readonly inline: "inline" extends MarksOf<Options> ? true : false;
  /** How a client sends it, for `InferInput`. `unknown` stands for a single value, as JSON has `bound`. */
  readonly sent: Sent;
}

/** A `source` that `partial` does not apply to. */
export type OutsideSource =
  | "path"
  | "header"
  | "cookie"
  | "matrix"
  | readonly ["path" | "header" | "cookie" | "matrix", ...unknown[]]
  | readonly [...unknown[], "path" | "header" | "cookie" | "matrix"];

/** An option whose given type is inferred, while a wrong one is reported against `Allowed`. */
export type As<Inferred, Allowed> = Inferred extends Allowed ? Inferred : Allowed;

/** A default is a final value, so it has the param's type unless there is a transform. */
export type DefaultOption<Value, D, T, K> =
  | NoInfer<IsSet<T> extends true ? unknown : Readonly<Value> | null | undefined | (() => Value | null)>
  | ("transform" extends K ? D : never);

/** The options of every param whose type does not depend on the value's. */
export interface PlacingOptions<M, N, A, X, S> extends Omit<PlainOptions, "source"> {
  /** Where the value goes, dotted to any depth. By default the param's name. */
  readonly attributeName?: As<A, string>;
  /** The param must be sent, and not blank. */
  readonly mandatory?: As<M, boolean>;
  /** Blank text and `null` give `null`. */
  readonly nullable?: As<N, boolean>;
  /** Checks can read it, but it is not in the value. */
  readonly transient?: As<X, boolean>;
  /** The part of a request to read, or several in order of preference. */
  readonly source?: As<S, NonNullable<PlainOptions["source"]>>;
}

/** The options of every param. */
export interface CommonOptions<Value, M, N, A, X, D, T, S, K> extends PlacingOptions<M, N, A, X, S> {
  /** Runs once the built-in rules have passed, and may be async. */
  readonly validator?: Validator<NoInfer<Value>> | readonly Validator<NoInfer<Value>>[];
  /** Turns the checked value into another. It may be async. */
  readonly transform?: ((value: NoInfer<Value>, context: Context) => T) | undefined;
  /** The value when none is sent, or a function that gives it. It is neither checked nor transformed. */
  readonly default?: DefaultOption<Value, D, T, K>;
}

/**
 * Accepts anything. The compiler also infers from the branch that is never taken here. There `M` and `D` keep an
 * `undefined`, which an optional property drops, and `K` takes every key without making a misspelt one right.
 */
export type Inferring<M, D, K extends PropertyKey> = [K] extends [PropertyKey]
  ? unknown
  : { mandatory: M } & { default: D } & { [Name in K]: unknown };

/** All the options of a param whose type adds `Own`. */
export type OptionsOf<Value, Own, M, N, A, X, D, T, S, K extends PropertyKey> = Own &
  CommonOptions<Value, M, N, A, X, D, T, S, K> &
  Inferring<M, D, K>;

/**
 * `Result` itself. It keeps the compiler from inferring a builder's type parameters from the place where the param is
 * put, as `NoInfer` would, but leaves no trace in declarations.
 */
export type Built<Result, X> = [Result][X extends unknown ? 0 : never];

/** One thing that a client sends. */
export interface Param<
  Value,
  Own,
  Usual extends Presence,
  Options extends Given,
  Patched = Value,
  Sent = unknown,
  Source = unknown,
> extends Made<Typed<Value, Patched, Usual, Options, Sent, Source>> {
  /** A copy with these options changed. */
  with<
    const M = Options["mandatory"],
    const N = Options["nullable"],
    const A = Options["attributeName"],
    const X = Options["transient"],
    D = Options["default"],
    T = Options["transform"],
    const S = Source,
    K extends PropertyKey = never,
  >(
    options: OptionsOf<Value, Own, M, N, A, X, D, T, S, K>,
  ): Built<FieldOf<Value, Own, Flags<Usual, M, N, A, X, D, T, S, K | KeyOfGiven<Options>>, Sent, Patched>, X>;
}

/** A `Param` as editors and declarations show it: `Field<number, IntOptions, "mandatory" | "nullable">`. */
export type Field<Value, Own, Of> = Param<
  Value,
  Own,
  PresenceBy<Of>,
  GivenBy<Of>,
  Value,
  unknown,
  OptionIn<Of, "source">
>;

/** A `Field` that also says how it is sent, and what it gives under `partial`. */
export type FieldOf<Value, Own, Of, Sent, Patched = Value> = Param<
  Value,
  Own,
  PresenceBy<Of>,
  GivenBy<Of>,
  Patched,
  Sent,
  OptionIn<Of, "source">
>;

/** Makes params of one type, as `p.string` does. */
export type Builder<Value, Own, AlwaysSet extends boolean = false> = <
  const M,
  const N,
  const A,
  const X,
  D = Unset,
  T = Unset,
  const S = unknown,
  K extends PropertyKey = never,
>(
  options?: OptionsOf<
    Value,
    Own & (AlwaysSet extends true ? { readonly default?: never } : unknown),
    M,
    N,
    A,
    X,
    D,
    T,
    S,
    K
  >,
) => Built<Field<Value, Own, Flags<AlwaysSet extends true ? "set" : "optional", M, N, A, X, D, T, S, K>>, X>;

/** A `Builder` of a type that a client sends as `Json`, where that is not plain from `Value`. */
export type BuilderOf<Value, Own, Json> = <
  const M,
  const N,
  const A,
  const X,
  D = Unset,
  T = Unset,
  const S = unknown,
  K extends PropertyKey = never,
>(
  options?: OptionsOf<Value, Own, M, N, A, X, D, T, S, K>,
) => Built<FieldOf<Value, Own, Flags<"optional", M, N, A, X, D, T, S, K>, ["json", Json]>, X>;
