/** What a bean is to the compiler. Beside the letters of every param: I inline, E the entity of `type` or `factory`. */
import type { Functions } from "@parambind/expressions/internal";
import type { FactoryType } from "./definition.ts";
import type { As, Given, IsSet, IsTrue, OptionsOf, Schema, Typed, TypingOf, Unset } from "./inference.ts";

/** A bean's params, by the names that the client sends. */
export type Params = Readonly<Record<string, Schema>>;

/** Loads the object that a bean populates. Made by `factory` or `inject`. */
export interface Factory<Entity> {
  readonly "~factory": FactoryType;
  /** Only the compiler sees this. */
  readonly "~entity"?: Entity;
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

/** The options of a bean that leave its type as it is. */
export interface BeanOptions {
  /** Jexl conditions on the populated bean. They see `bean` and `locals`. */
  readonly expressions?: readonly (string | BeanExpression)[];
  /** Functions that its expressions can call. */
  readonly functions?: Functions;
  /** `"reject"` makes each undeclared key an error, in nested beans too unless they say `"ignore"`. */
  readonly unknown?: "reject" | "ignore";
}

/** The options of a bean that change its type. */
export interface EntityOptions<I, E> extends BeanOptions {
  /** Its params are read, and its errors named, at the enclosing level. */
  readonly inline?: As<I, boolean>;
  /** A class to make and populate. */
  readonly type?: new () => E;
  /** Loads the object to populate. */
  readonly factory?: Factory<E>;
}

/** One attribute, by the steps that lead to it. */
export interface Entry {
  readonly path: unknown;
  readonly value: unknown;
  readonly present: boolean;
}

export type OneStep<Text> = Text extends "" ? [] : [Text];

export type DottedSteps<Text> = Text extends `${infer Head}.${infer Rest}`
  ? [...OneStep<Head>, ...DottedSteps<Rest>]
  : OneStep<Text>;

/** Inside brackets a dot is a character. */
export type Steps<Name> = Name extends `${infer Head}[${infer Key}]${infer Rest}`
  ? [...DottedSteps<Head>, ...OneStep<Key>, ...Steps<Rest>]
  : DottedSteps<Name>;

export type Entries<Of extends Params, Side extends "value" | "patch", Transient> = {
  [Name in keyof Of]: TypingOf<Of[Name]>["transient"] extends Transient
    ? {
        path: TypingOf<Of[Name]>["attribute"] extends infer Path extends string
          ? DottedSteps<Path>
          : Steps<`${Name & (string | number)}`>;
        value: TypingOf<Of[Name]>[Side];
        present: Side extends "value" ? IsTrue<TypingOf<Of[Name]>["present"]> : false;
      }
    : never;
}[keyof Of];

export type ByHead<All> = {
  [One in All & Entry as One["path"] extends [infer Head extends string, ...unknown[]] ? Head : never]: One;
};

export type Tails<All> = All extends Entry & { path: [string, infer Next, ...infer Rest] }
  ? { path: [Next, ...Rest]; value: All["value"]; present: All["present"] }
  : never;

export type Attribute<All> = [Tails<All>] extends [never] ? (All & Entry)["value"] : Nested<Tails<All>>;

export type Flattened<Of> = { [Name in keyof Of]: Of[Name] } & {};

/** The object that has these attributes. An object on the way is there whenever something in it is. */
export type Nested<All, Heads = [All] extends [never] ? unknown : ByHead<All>> = Flattened<
  { [Head in keyof Heads as true extends (Heads[Head] & Entry)["present"] ? Head : never]: Attribute<Heads[Head]> } & {
    [Head in keyof Heads as true extends (Heads[Head] & Entry)["present"] ? never : Head]?: Attribute<Heads[Head]>;
  }
>;

/** The value of a bean of these params. */
export type BeanValue<Of extends Params, E = Unset, Side extends "value" | "patch" = "value"> =
  IsSet<E> extends true ? E : Nested<Entries<Of, Side, false>>;

/** What its validator sees: transient params too. */
export type BeanView<Of extends Params, E> =
  IsSet<E> extends true ? E & Nested<Entries<Of, "value", true>> : Nested<Entries<Of, "value", boolean>>;

/** All the options of a bean. */
export type BeanOptionsOf<Of extends Params, I, E, M, N, A, X, D, T> = OptionsOf<
  BeanValue<Of, E>,
  EntityOptions<I, E>,
  M,
  N,
  A,
  X,
  D,
  T,
  BeanView<Of, E>
>;

export type Extended<Of extends Params, More extends Params> = Flattened<Omit<Of, keyof More> & More>;

/** A schema for an object. */
export interface Bean<Of extends Params, I, E, Options extends Given> extends Schema<
  Typed<BeanValue<Of, E>, BeanValue<Of, E, "patch">, IsTrue<I> extends true ? "set" : "root", Options>
> {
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
  >(
    options: BeanOptionsOf<Of, I2, E2, M, N, A, X, D, T>,
  ): NoInfer<Bean<Of, I2, E2, Given<M, N, A, X, D, T>>>;

  /** A copy with more params. Its `expressions`, `functions` and `validator` add to this bean's. */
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
  >(
    params: More,
    options?: BeanOptionsOf<NoInfer<Extended<Of, More>>, I2, E2, M, N, A, X, D, T>,
  ): NoInfer<Bean<Extended<Of, More>, I2, E2, Given<M, N, A, X, D, T>>>;

  /** A copy with only these params, and the expressions that need no others. */
  pick<Name extends keyof Of & string>(...names: Name[]): NoInfer<Bean<Pick<Of, Name>, I, E, Options>>;

  /** A copy without these params, or the expressions that need them. */
  omit<Name extends keyof Of & string>(...names: Name[]): NoInfer<Bean<Omit<Of, Name>, I, E, Options>>;
}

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
>(
  params: Of,
  options?: BeanOptionsOf<NoInfer<Of>, I, E, M, N, A, X, D, T>,
) => NoInfer<Bean<Of, I, E, Given<M, N, A, X, D, T>>>;
