/**
 * What a bean is to the compiler. Beside the letters of every param: I inline, E the entity of `type` or `factory`,
 * F the factory's params, P partial, U unknown.
 */
import type { Functions } from "@parambind/expressions/internal";
import type { Context, Validator } from "./param-options.ts";
import type { Definition, FactoryType } from "./definition.ts";
import type { Misfits } from "./entity-inference.ts";
import type { Flag, Flags, Given, GivenBy, IsSet, KeyOfGiven, Marked, MarksOf, OptionIn, Unset } from "./given.ts";
import type {
  As,
  Built,
  DefaultOption,
  Inferring,
  IsTrue,
  Made,
  MayBeTrue,
  Output,
  Placed,
  PlacingOptions,
  Schema,
} from "./inference.ts";
import type { Attributes, Flattened, Side } from "./object-inference.ts";

/** A bean's params, by the names that the client sends. */
export type Params = Readonly<Record<string, Schema>>;

/** Loads the object that a bean populates. Made by `factory` or `inject`. */
export interface Factory<Entity, Own = unknown> {
  readonly "~factory": FactoryType;
  /** Only the compiler sees this. */
  readonly "~entity"?: Entity;
  /** Only the compiler sees this. */
  readonly "~params"?: Own;
}

/** One of a bean's `expressions`, in full. */
export interface BeanExpression {
  /** The Jexl text. A falsy result is an error. */
  readonly value: string;
  /** A Jexl condition for running it. */
  readonly when?: string;
  /** The param that reports the error. By default the bean. */
  readonly field?: string;
  /** The error's code and message key. By default `expression.failed`. */
  readonly messageKey?: string;
  readonly message?: string;
}

/** The options of a bean that hold neither a class nor a factory. */
export interface BeanOptions {
  readonly partial?: boolean;
  /** Jexl conditions on the populated bean. They see `bean` and `locals`. */
  readonly expressions?: readonly (string | BeanExpression)[];
  /** Functions that its expressions can call. */
  readonly functions?: Functions;
  /**
   * `"reject"` makes each undeclared key an error, in nested beans too unless they say otherwise. `"keep"` passes this
   * bean's own into its value, as `p.any` would give them.
   */
  readonly unknown?: "reject" | "ignore" | "keep";
}

/** The marks that a bean's `partial` and `unknown` give it. */
export type MarksBy<P, U> = (MayBeTrue<P> extends true ? "partial" : never) | (U extends "keep" ? "keep" : never);

/** The value of a bean of these params. */
export type BeanValue<Of extends Params, E = Unset, In extends Side = "value", Marks = never> =
  IsSet<E> extends true
    ? E
    : "keep" extends Marks
      ? BeanValue<Of, E, In, Exclude<Marks, "keep">> & Record<string, unknown>
      : Attributes<Of, "partial" extends Marks ? "patch" : In>;

/** What its validator sees: transient params too. */
export type BeanView<Of extends Params, E, Marks> =
  IsSet<E> extends true
    ? E & ("partial" extends Marks ? Partial<Attributes<Of, "transient">> : Attributes<Of, "transient">)
    : "partial" extends Marks
      ? BeanValue<Of, E, "patch", Marks> & Partial<Attributes<Of, "transient">>
      : BeanValue<Of, E, "view", Marks>;

/** What a bean's callbacks are given. As an interface, it works out a type only for an option that needs it. */
export interface Values<Of extends Params, E, Marks> {
  /** A mapped type makes the compiler compare two of these by their members, and not by `Of`. */
  readonly names: { [Name in keyof Of]: unknown };
  readonly value: BeanValue<Of, E, "value", Marks>;
  readonly view: BeanView<Of, E, Marks>;
}

/** All the options of a bean. */
export type BeanOptionsOf<
  Of extends Params,
  I,
  E,
  F,
  P,
  U,
  M,
  N,
  A,
  X,
  D,
  T,
  S,
  K extends PropertyKey,
> = OptionsOfValues<NoInfer<Values<Of, E, MarksBy<P, U>>>, I, E, F, P, U, M, N, A, X, D, T, S, K> & Inferring<M, D, K>;

/** A bean's options, typed by its value and by the view that its checks get. */
export interface OptionsOfValues<Of extends Record<"value" | "view", unknown>, I, E, F, P, U, M, N, A, X, D, T, S, K>
  extends Omit<BeanOptions, "unknown" | "partial">, PlacingOptions<M, N, A, X, S> {
  /** Its params are read, and its errors named, at the enclosing level. */
  readonly inline?: As<I, boolean>;
  /** What becomes of undeclared keys, in nested beans too unless they say otherwise. `"reject"` makes each an error, and `"keep"` passes them on. */
  readonly unknown?: As<U, NonNullable<BeanOptions["unknown"]>>;
  /** Whatever is absent in it is left out, as in a call with `partial: true`. */
  readonly partial?: As<P, boolean>;
  /** A class to make and populate. */
  readonly type?: new () => E;
  /** Loads the object to populate. */
  readonly factory?: Factory<E, F>;
  /** Runs once its params and expressions have passed, and may be async. */
  readonly validator?: Validator<NoInfer<Of["view"]>> | readonly Validator<NoInfer<Of["view"]>>[];
  /** Turns the checked value into another. It may be async. */
  readonly transform?: ((value: NoInfer<Of["value"]>, context: Context) => T) | undefined;
  /** The value when none is sent, or a function that gives it. It is neither checked nor transformed. */
  readonly default?: DefaultOption<Of["value"], D, T, K>;
}

/** The params of `.extend`: those of `More` replace any of the same name. */
export type Extended<Of extends Params, More extends Params> = Flattened<Omit<Of, keyof More> & More>;

/** The typing of a bean. Its members are worked out only when they are asked for. */
export interface BeanTyping<Of extends Params, I, E, Options extends Given, F, S> extends Placed<
  IsTrue<I> extends true ? "set" : "root",
  Options,
  S
> {
  readonly names: Values<Of, E, never>["names"];
  readonly value: Output<BeanValue<Of, E, "value", MarksOf<Options>>, Options>;
  readonly patch: Output<BeanValue<Of, E, "patch", MarksOf<Options>>, Options>;
  readonly bound: BeanValue<Of, E>;
  readonly inline: IsTrue<I>;
  readonly entity: E;
  /** For `FitsEntity`. As a generic method, it plays no part when one bean is assigned to another. */
  misfits<None extends never>(): Misfits<Of, IsSet<E> extends true ? E : unknown> | None;
  readonly sent: ["params", Of, F, MarksOf<Options>];
}

/** A bean of these params. */
export interface BeanWith<Of> {
  readonly "~definition": Definition;
  readonly params: object;
  readonly "~params"?: Of;
}

/** The flags of a bean, from the type parameters of its options. */
export type BeanFlags<I, E, F, P, U, M, N, A, X, D, T, S, K> = [K] extends [unknown]
  ? | Flags<"optional", M, N, A, X, D, T, S, Exclude<K, "inline">>
    | (unknown extends I ? never : Flag<"inline", I>)
    | (K extends "type" | "factory" ? ["entity", E] : never)
    | MarksBy<P, U>
    | (unknown extends F ? never : ["factory", F])
  : never;

/** The names of the options that a bean has already. */
export type KeyOfBean<E, Options extends Given> = KeyOfGiven<Options> | (IsSet<E> extends true ? "type" : never);

/** A schema for an object. */
export interface Bean<Of extends Params, I, E, Options extends Given, Loads = unknown, Source = unknown> extends Made<
  BeanTyping<Of, I, E, Options, Loads, Source>
> {
  /** Only the compiler sees this. */
  readonly "~params"?: Of;

  /** Its params, as they were declared: `user.params.email`. */
  readonly params: Readonly<Of>;

  /**
   * A copy in which whatever is absent is left out, mandatory or not, as in a call with `partial: true`.
   * @example const patch = product.partial();
   */
  partial(): NoInfer<Bean<Of, I, E, Marked<Options, "partial">, Loads, Source>>;

  /** A copy with these options changed. */
  with<
    const I2 = I,
    E2 = E,
    const M = Options["mandatory"],
    const N = Options["nullable"],
    const A = Options["attributeName"],
    const X = Options["transient"],
    D = Options["default"],
    T = Options["transform"],
    const S = Source,
    F = Loads,
    const P = "partial" extends MarksOf<Options> ? true : unknown,
    const U = "keep" extends MarksOf<Options> ? "keep" : unknown,
    K extends PropertyKey = never,
  >(
    options: BeanOptionsOf<Of, I2, E2, F, P, U, M, N, A, X, D, T, S, K>,
  ): Built<BeanOf<Of, BeanFlags<I2, E2, F, P, U, M, N, A, X, D, T, S, K | KeyOfBean<E, Options>>>, X>;

  /** A copy with more params, or with those of another bean. Its `expressions`, `functions` and `validator` add to this bean's. */
  extend<
    More extends Params,
    const I2 = I,
    E2 = E,
    const M = Options["mandatory"],
    const N = Options["nullable"],
    const A = Options["attributeName"],
    const X = Options["transient"],
    D = Options["default"],
    T = Options["transform"],
    const S = Source,
    F = Loads,
    const P = "partial" extends MarksOf<Options> ? true : unknown,
    const U = "keep" extends MarksOf<Options> ? "keep" : unknown,
    K extends PropertyKey = never,
  >(
    params: More | BeanWith<More>,
    options?: BeanOptionsOf<Extended<Of, More>, I2, E2, F, P, U, M, N, A, X, D, T, S, K>,
  ): Built<BeanOf<Extended<Of, More>, BeanFlags<I2, E2, F, P, U, M, N, A, X, D, T, S, K | KeyOfBean<E, Options>>>, X>;

  /** A copy with only these params, and the expressions that need no others. */
  pick<Name extends keyof Of & string>(...names: Name[]): NoInfer<Bean<Pick<Of, Name>, I, E, Options, Loads, Source>>;

  /** A copy without these params, or the expressions that need them. */
  omit<Name extends keyof Of & string>(...names: Name[]): NoInfer<Bean<Omit<Of, Name>, I, E, Options, Loads, Source>>;
}

/** A `Bean` as editors and declarations show it: `BeanOf<{ … }, "mandatory">`. */
export type BeanOf<Of extends Params, With> = Bean<
  Of,
  OptionIn<With, "inline">,
  OptionIn<With, "entity", Unset>,
  GivenBy<Exclude<With, "inline">>,
  OptionIn<With, "factory">,
  OptionIn<With, "source">
>;

/** The signature of `bean`. */
export type BeanBuilder = <
  Of extends Params,
  const I,
  const M,
  const N,
  const A,
  const X,
  E = Unset,
  D = Unset,
  T = Unset,
  const S = unknown,
  F = unknown,
  const P = unknown,
  const U = unknown,
  K extends PropertyKey = never,
>(
  params: Of,
  options?: BeanOptionsOf<Of, I, E, F, P, U, M, N, A, X, D, T, S, K>,
) => Built<BeanOf<Of, BeanFlags<I, E, F, P, U, M, N, A, X, D, T, S, K>>, X>;
