/** The object that a bean's params make, as a type. */
import type { OutsideSource, Schema, TypingOf } from "./inference.ts";

/** One attribute, by the steps that lead to it. */
export interface Entry {
  readonly path: unknown;
  readonly value: unknown;
  readonly present: boolean;
}

/** Text as a list of one step, or of none if it is empty. */
export type OneStep<Text> = Text extends "" ? [] : [Text];

/** `"a.b"` as `["a", "b"]`. */
export type DottedSteps<Text> = Text extends `${infer Head}.${infer Rest}`
  ? [...OneStep<Head>, ...DottedSteps<Rest>]
  : OneStep<Text>;

/** Inside brackets a dot is a character. */
export type Steps<Name> = Name extends `${infer Head}[${infer Key}]${infer Rest}`
  ? [...DottedSteps<Head>, ...OneStep<Key>, ...Steps<Rest>]
  : DottedSteps<Name>;

/** Entries by the first step of their paths. */
export type ByHead<All> = {
  [One in All & Entry as One["path"] extends [infer Head extends string, ...unknown[]] ? Head : never]: One;
};

/** The entries whose paths go on, less their first step. */
export type Tails<All> = All extends Entry & { path: [string, infer Next, ...infer Rest] }
  ? { path: [Next, ...Rest]; value: All["value"]; present: All["present"] }
  : never;

/** What one attribute holds: a param's value, or an object of the entries under it. */
export type Attribute<All> = [Tails<All>] extends [never] ? (All & Entry)["value"] : Nested<Tails<All>>;

/** An intersection as one object, which is how editors then show it. */
export type Flattened<Of> = { [Name in keyof Of]: Of[Name] } & {};

/** The object that has these attributes. An object on the way is there whenever something in it is. */
export type Nested<All, Heads = [All] extends [never] ? unknown : ByHead<All>> = Flattened<
  { [Head in keyof Heads as true extends (Heads[Head] & Entry)["present"] ? Head : never]: Attribute<Heads[Head]> } & {
    [Head in keyof Heads as true extends (Heads[Head] & Entry)["present"] ? never : Head]?: Attribute<Heads[Head]>;
  }
>;

/** A whole value; one under `partial`; a whole value with the transient params; or those alone. */
export type Side = "value" | "patch" | "view" | "transient";

/** What `transient` is for the params on each side. */
export interface TransientOn {
  value: false;
  patch: false;
  view: boolean;
  transient: true;
}

/** Whether a param is read from a part of a request that `partial` does not apply to. */
export type IsOutside<Of extends Schema> = TypingOf<Of> extends { source: OutsideSource } ? true : false;

/** Whether a param's attribute is always there, may be there, or never is. */
export type Presence<Of extends Schema, In extends Side> = TypingOf<Of>["transient"] extends TransientOn[In]
  ? TypingOf<Of> extends { present: true } & (In extends "patch" ? { source: OutsideSource } : unknown)
    ? "sure"
    : "maybe"
  : "never";

/** The params of an inline bean inherit its `source`. */
export type ValueIn<Of extends Schema, In extends Side> = In extends "patch"
  ? TypingOf<Of>[TypingOf<Of> extends { inline: true; source: OutsideSource } ? "value" : "patch"]
  : TypingOf<Of>["value"];

/** The same as `Presence`, or `"moved"` for a param that has an `attributeName`. */
export type Slot<Of extends Schema, In extends Side> = TypingOf<Of>["attribute"] extends string
  ? "moved"
  : Presence<Of, In>;

/** A name of several steps, or of none. */
export type Compound = `${string}.${string}` | `${string}[${string}` | "";

/** The names of a bean's params by their slot. Without `& string`, the compiler works out each `Slot` anew. */
export type Slots<Of extends Record<keyof Of, Schema>, In extends Side> = {
  -readonly [Name in keyof Of as Name extends Compound ? "moved" : Slot<Of[Name], In> & string]: Name;
};

/** The steps to the attribute of the param called `Name`. */
export type PathOf<Of extends Schema, Name> = TypingOf<Of>["attribute"] extends infer Path extends string
  ? DottedSteps<Path>
  : Steps<`${Name & (string | number)}`>;

/** An `Entry` for each of the params called `Name` that is part of the object. */
export type Entries<Of extends Record<keyof Of, Schema>, Name extends keyof Of, In extends Side> = Name extends unknown
  ? Presence<Of[Name], In> extends "never"
    ? never
    : {
        path: PathOf<Of[Name], Name>;
        value: ValueIn<Of[Name], In>;
        present: Presence<Of[Name], In> extends "sure" ? true : false;
      }
  : never;

/** The object of these params. Only those that move or have a compound name go through `Nested`, which is costly. */
export type Attributes<Of extends Record<keyof Of, Schema>, In extends Side> = string extends keyof Of
  ? Flattened<unknown>
  : Arranged<Of, In, Slots<Of, In>>;

/** The object of some params, with those that may be absent as optional attributes. */
export type Arranged<Of extends Record<keyof Of, Schema>, In extends Side, All> = Flattened<
  (All extends { sure: infer Sure extends keyof Of } ? { -readonly [Name in Sure]: ValueIn<Of[Name], In> } : unknown) &
    (All extends { maybe: infer Maybe extends keyof Of }
      ? { -readonly [Name in Maybe]?: ValueIn<Of[Name], In> }
      : unknown) &
    (All extends { moved: infer Moved extends keyof Of } ? Nested<Entries<Of, Moved, In>> : unknown)
>;
