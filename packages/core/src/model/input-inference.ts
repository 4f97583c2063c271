/** What a client sends for a schema, as a type. */
import type { Patch, Schema, TypingOf } from "./inference.ts";
import type { Flattened, IsOutside, Nested, Steps } from "./object-inference.ts";

/** `"json"` has each value in its own JSON type. In a `"form"`, text may stand for any single value. */
export type InputKind = "json" | "form";

/**
 * The JSON that a client sends for a schema, under its own names. With `"form"`, text may stand for any single value.
 * @example InferInput<typeof product> // { sku: string; price?: number }
 */
export type InferInput<Of extends Schema, Kind extends InputKind = "json"> = WholeInput<Of, Kind, false>;

/** `InferInput`, in a call that is partial or not. A param that need not be sent can be `undefined`. */
export type WholeInput<Of extends Schema, Kind extends InputKind, IsPartial extends boolean> =
  | Input<Of, Kind, IsPartial>
  | (TypingOf<Of>["patchMissing"] & (IsRequired<Of, IsPartial> extends true ? never : undefined));

/** What is sent for a param, where something is. */
export type Input<Of, Kind extends InputKind, IsPartial extends boolean> = Of extends Schema
  ? TypingOf<Of> extends { sent: infer Sent; nullable: infer IsNullable }
    ? InputAs<Sent, TypingOf<Of>, Kind, IsPartial> | (IsNullable extends true ? null : never)
    : Annotated<TypingOf<Of>, Kind, IsPartial>
  : never;

/** Of a schema that is known only by an annotation, the input is what that says. */
export type Annotated<Typed, Kind extends InputKind, IsPartial extends boolean> = Typed extends {
  annotatedInput?: infer Json;
}
  ? InKind<IsPartial extends true ? Patch<Json> : Json, Kind>
  : unknown;

/** The input of each structure that a typing's `sent` can name. */
export type InputAs<Sent, Typed, Kind extends InputKind, IsPartial extends boolean> = Sent extends [
  "params",
  infer Params,
  infer Loads,
  infer Marks,
]
  ? BeanInput<Params, Loads, Marks, Kind, IsPartial>
  : Sent extends ["items", infer Item]
    ? Input<Item, Kind, false>[]
    : Sent extends ["rows", infer Row, infer Key]
      ? RowInput<Row, Key, Kind, IsPartial>[]
      : Sent extends ["entries", infer Value]
        ? Record<string, Input<Value, Kind, false>>
        : Sent extends ["positions", infer Params]
          ? { -readonly [Index in keyof Params]: Input<Params[Index], Kind, false> }
          : Sent extends ["choices", infer Choice]
            ? Input<Choice, Kind, false>
            : Sent extends ["same", infer Inner]
              ? Input<Inner, Kind, IsPartial>
              : Sent extends ["encoded", infer Inner]
                ? Input<Inner, Kind, IsPartial> | string
                : Sent extends ["variants", infer Name extends string, infer Beans, infer Other]
                  ? UnionInput<Name, Beans, Other, Kind>
                  : InKind<Sent extends ["json", infer Json, ...unknown[]] ? Json : SingleInput<Typed>, Kind>;

/** A row under `matchBy`. `partial` reaches only one that has its key: any other is new, and must be whole. */
export type RowInput<Row, Key, Kind extends InputKind, IsPartial extends boolean> =
  Input<Row, Kind, false> | (IsPartial extends true ? WithKey<Input<Row, Kind, true>, Key> : never);

/** A row's input in which the param `Key` is there, and not null. */
export type WithKey<Json, Key> = Key extends string
  ? Flattened<NonNullable<Json> & Nested<{ path: Steps<Key>; value: NonNullable<unknown>; present: true }>>
  : Json;

/** A single value as JSON has it. */
export type SingleInput<Typed> = Typed extends { bound: infer Value }
  ? Value extends Date
    ? string
    : Value extends bigint
      ? number | string
      : Value extends string | number | boolean | Blob
        ? Value
        : unknown
  : unknown;

/** A JSON type as it is sent: unchanged, or for a form with text allowed too. */
export type InKind<Json, Kind extends InputKind> = Kind extends "form" ? WithText<Json> : Json;

/** The same, where text may stand for any single value. A file input gives a `FileList`, or `null` for none. */
export type WithText<Json> = Json extends Blob
  ? Json | ArrayLike<Json> | null
  : Json extends string | number | boolean | bigint | Date
    ? Json | string
    : Json extends object
      ? { [Name in keyof Json]: WithText<Json[Name]> }
      : Json;

/** Whether a client must send a param. Under `partial`, only one from outside the body or query is needed. */
export type IsRequired<Of extends Schema, IsPartial extends boolean> =
  TypingOf<Of> extends { required: true } ? (IsPartial extends true ? IsOutside<Of> : true) : false;

/** Whether a param's own params are read at the enclosing level. */
export type IsInline<Of extends Schema> = TypingOf<Of> extends { inline: true } ? true : false;

/** A nested transform needs a whole value, so `partial` stops there. */
export type PartialIn<Of extends Schema, IsPartial extends boolean> =
  TypingOf<Of> extends { transformed: true } ? false : IsPartial;

/** The params that are sent under a name. */
export type NamedInputs<Params, Kind extends InputKind, IsPartial extends boolean> = {
  [Name in keyof Params]: Params[Name] extends infer Of extends Schema
    ? IsInline<Of> extends true
      ? never
      : {
          path: Steps<`${Name & (string | number)}`>;
          value: Input<Of, Kind, PartialIn<Of, IsPartial>>;
          present: IsRequired<Of, IsPartial>;
        }
    : never;
}[keyof Params];

/** The inputs of the inline params, as one. Parameters make an intersection where results would make a union. */
export type InlineInputs<Params, Kind extends InputKind, IsPartial extends boolean> = {
  [Name in keyof Params]: (
    input: Params[Name] extends infer Of extends Schema
      ? IsInline<Of> extends true
        ? InlineInput<Of, Kind, IsOutside<Of> extends true ? false : PartialIn<Of, IsPartial>>
        : unknown
      : unknown,
  ) => void;
}[keyof Params] extends (input: infer All) => void
  ? All
  : unknown;

/** Under `when`, none of an inline param's names may be needed. */
export type InlineInput<Of extends Schema, Kind extends InputKind, IsPartial extends boolean> =
  TypingOf<Of> extends { conditional: true }
    ? Partial<NonNullable<Input<Of, Kind, IsPartial>>>
    : NonNullable<Input<Of, Kind, IsPartial>>;

/** What a client sends for params that are read side by side. */
export type LevelInput<Params, Kind extends InputKind, IsPartial extends boolean> = unknown extends Params
  ? unknown
  : string extends keyof Params
    ? Record<string, unknown>
    : Nested<NamedInputs<Params, Kind, IsPartial>> & InlineInputs<Params, Kind, IsPartial>;

/** A factory's params are read beside the bean's own, and are never partial. */
export type BeanInput<Params, Loads, Marks, Kind extends InputKind, IsPartial extends boolean> = Flattened<
  LevelInput<Loads, Kind, false> &
    LevelInput<Params, Kind, "partial" extends Marks ? true : IsPartial> &
    ("keep" extends Marks ? Record<string, unknown> : unknown)
>;

/** What a client sends for a union: any variant's input, with the name that picks it. */
export type UnionInput<Name extends string, Beans, Other, Kind extends InputKind> =
  | { [Key in keyof Beans]: VariantInput<Name, KeyInput<`${Key & (string | number)}`>, Beans[Key], Kind> }[keyof Beans]
  | (Other extends Schema ? VariantInput<Name, string, Other, Kind> : never);

/** A variant called `"1"` or `"true"` is also picked by that number or boolean. */
export type KeyInput<Key> = Key | (Key extends `${infer Value extends number | boolean}` ? Value : never);

/** An unticked box sends nothing, and picks the variant `"false"`. */
export type VariantInput<Name extends string, Key, Variant, Kind extends InputKind> = Flattened<
  Nested<{ path: Steps<Name>; value: InKind<Key, Kind>; present: false extends Key ? false : true }> &
    NonNullable<Input<Variant, Kind, false>>
>;

/**
 * The names of a schema's fields, as its errors spell them.
 * @example FieldName<typeof invoice> // "customer" | "lines" | `lines[${number}]` | `lines[${number}].qty`
 */
export type FieldName<Of extends Schema> = NamesUnder<InferInput<Of>, "", []>;

/** Past this many steps, which only a recursive schema reaches, any name will do. */
export type DeepestName = 8;

/** The names of the fields inside an input, each after `Prefix`. */
export type NamesUnder<Json, Prefix extends string, Depth extends unknown[]> = unknown extends Json
  ? AnyUnder<Prefix>
  : Json extends string | number | boolean | bigint | Date | Blob | null | undefined
    ? never
    : Depth["length"] extends DeepestName
      ? AnyUnder<Prefix>
      : Json extends readonly (infer Item)[]
        ? NamesFrom<Item, `${Prefix}[${number}]`, Depth>
        : {
            [Key in keyof Json]-?: NamesFrom<Json[Key], Joined<Prefix, `${Key & (string | number)}`>, Depth>;
          }[keyof Json];

/** A field's name, and the names of those inside it. */
export type NamesFrom<Json, Name, Depth extends unknown[]> = Name extends string
  ? Name | NamesUnder<Json, Name, [...Depth, unknown]>
  : never;

/** Any name inside the field `Prefix`. */
export type AnyUnder<Prefix extends string> = Prefix extends "" ? string : `${Prefix}${"." | "["}${string}`;

/** A step that has a dot stands in brackets, as a map's key may. */
export type Joined<Prefix extends string, Step extends string> = string extends Step
  ? AnyUnder<Prefix>
  : Step extends `${string}.${string}`
    ? `${Prefix}[${Step}]`
    : Prefix extends ""
      ? Step
      : `${Prefix}.${Step}`;
