/** Compares a bean's params with the attributes of its entity, for those who ask. */
import type { IsSet } from "./given.ts";
import type { Schema, TypingOf } from "./inference.ts";
import type { PathOf } from "./object-inference.ts";

/**
 * Has the compiler check that each param of a bean is written to an attribute that its entity has, and can hold the
 * param's value. The error names each param that is not.
 * @example bean({ total: p.int() }, { type: Order }) satisfies FitsEntity
 */
export interface FitsEntity {
  readonly "~typing"?: { misfits(): never };
}

/** A text for each of these params that does not fit `Target`, which is `unknown` where there is no entity. */
export type Misfits<Params, Target, Prefix extends string = ""> = string extends keyof Params
  ? never
  : {
      [Name in keyof Params]: Params[Name] extends infer Of extends Schema
        ? TypingOf<Of>["transient"] extends true
          ? never
          : MisfitsAlong<PathOf<Of, Name>, Of, Target, `${Prefix}${Name & (string | number)}`>
        : never;
    }[keyof Params];

/** Follows a dotted attribute's steps into an entity's type, and gives a message for what does not fit. */
export type MisfitsAlong<Path, Of extends Schema, Target, Name extends string> = Path extends [
  infer Step,
  ...infer Rest,
]
  ? unknown extends Target
    ? MisfitsIn<Of, unknown, Name>
    : Step extends keyof Exclude<Target, null | undefined>
      ? MisfitsAlong<Rest, Of, Exclude<Target, null | undefined>[Step], Name>
      : `${Name}: the entity has no such attribute`
  : MisfitsIn<Of, Target, Name>;

/** Plain beans and lists are compared part by part, since an update writes into what is stored. */
export type MisfitsIn<Of extends Schema, Target, Name extends string> =
  TypingOf<Of> extends { transformed: false; sent: ["params", infer Params, ...unknown[]]; entity: infer Entity }
    ? IsSet<Entity> extends true
      ? Misfit<Of, Target, Name> | Misfits<Params, Entity, `${Name}.`>
      : NullMisfit<Of, Target, Name> | Misfits<Params, Target, `${Name}.`>
    : TypingOf<Of> extends { transformed: false; sent: ["items" | "rows", infer Item extends Schema, ...unknown[]] }
      ? unknown extends Target
        ? MisfitsIn<Item, unknown, `${Name}[]`>
        : Exclude<Target, null | undefined> extends Iterable<infer Stored> & object
          ? NullMisfit<Of, Target, Name> | MisfitsIn<Item, Stored, `${Name}[]`>
          : Misfit<Of, Target, Name>
      : Misfit<Of, Target, Name>;

/** The compiler's message for a param whose value an attribute cannot hold, or `never`. */
export type Misfit<Of extends Schema, Target, Name extends string> = [NonNullable<TypingOf<Of>["value"]>] extends [
  Target,
]
  ? NullMisfit<Of, Target, Name>
  : `${Name}: the entity's attribute has another type`;

/** The same for a `nullable` param whose attribute cannot be null. */
export type NullMisfit<Of extends Schema, Target, Name extends string> = null extends Target
  ? never
  : null extends TypingOf<Of>["value"]
    ? `${Name}: the entity's attribute cannot be null`
    : never;
