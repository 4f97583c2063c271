/** The value of a call with `read: "value"`, as a type. */
import type { Patch, Schema, TypingOf, ValueOf } from "./inference.ts";
import type { Flattened, Nested, PathOf, Steps } from "./object-inference.ts";

/**
 * A plain copy of a param's value. No default runs, so only a mandatory attribute is sure to be there. Another library's
 * schema does run its transforms, so with `Side` as `"given"` it has its input's type.
 */
export type Copy<Of, Side = "checked"> = Of extends Schema
  ? TypingOf<Of> extends { sent: infer Sent; nullable: infer IsNullable; transformed: false; bound: infer Bound }
    ? CopyAs<Sent, Bound, Side> | (IsNullable extends true ? null : never)
    : TypingOf<Of> extends { transformed: true }
      ? TypingOf<Of>["value"]
      : Patch<TypingOf<Of>["value"]>
  : never;

/** The copy of each structure that a typing's `sent` can name. */
export type CopyAs<Sent, Bound, Side> = Sent extends ["params", infer Params, unknown, infer Marks]
  ? "partial" extends Marks
    ? Patch<Nested<CopiedAttributes<Params, Side>>>
    : Nested<CopiedAttributes<Params, Side>>
  : Sent extends ["items" | "rows", infer Item, ...unknown[]]
    ? Copy<Item, Side>[]
    : Sent extends ["entries", infer Value]
      ? Record<string, Copy<Value, Side>>
      : Sent extends ["positions", infer Params]
        ? { -readonly [Index in keyof Params]: Copy<Params[Index], Side> }
        : Sent extends ["choices" | "same" | "encoded", infer Inner]
          ? Copy<Inner, Side>
          : Sent extends ["variants", infer Name, infer Beans, infer Other]
            ? | CopiedVariant<Name, Beans, Side>
              | (Other extends Schema ? CopiedVariant<Name, Record<string, Other>, Side> : never)
            : [Sent, Side] extends [["json", infer Input, "foreign"], "given"]
              ? Input
              : Bound;

/** A bean's attributes, of which a transient param has none. */
export type CopiedAttributes<Params, Side> = {
  [Name in keyof Params]: Params[Name] extends infer Of extends Schema
    ? TypingOf<Of>["transient"] extends true
      ? never
      : {
          path: PathOf<Of, Name>;
          value: Copy<Of, Side>;
          present: TypingOf<Of> extends { required: true } | { inline: true; conditional: false } ? true : false;
        }
    : never;
}[keyof Params];

/** A union's variant, with the attribute that picks it. */
export type CopiedVariant<Name, Beans, Side> = {
  [Key in keyof Beans]: TypingOf<Beans[Key] & Schema> extends { transformed: true }
    ? Copy<Beans[Key], Side>
    : Flattened<
        Nested<{ path: Steps<Name>; value: `${Key & (string | number)}`; present: true }> & Copy<Beans[Key], Side>
      >;
}[keyof Beans];

/** The same for a whole schema. Unless it is a bean or mandatory, there may be no value. */
export type WholeCopy<Of extends Schema, Side = "checked"> =
  Copy<Of, Side> | (TypingOf<Of> extends { required: true } ? never : TypingOf<Of>["patchMissing"]);

/** The type of a schema's value in a call with these options. */
export type ValueAsRead<Of extends Schema, IsPartial extends boolean, Read, Side = "checked"> = "value" extends Read
  ? true extends IsPartial
    ? Patch<Copy<Of, Side>> | TypingOf<Of>["patchMissing"]
    : WholeCopy<Of, Side>
  : ValueOf<Of, IsPartial>;

/** What code hands over to be checked as a schema's value. That is the value, unless a `p.from` in it takes another type. */
export type GivenValue<Of extends Schema> = [Copy<Of>, Copy<Of, "given">] extends [Copy<Of, "given">, Copy<Of>]
  ? ValueOf<Of, false>
  : Copy<Of, "given">;
