/** The value of a call with `read: "value"`, as a type. */
import type { Patch, Schema, TypingOf, ValueOf } from "./inference.ts";
import type { Flattened, Nested, PathOf, Steps } from "./object-inference.ts";

/** A plain copy of a param's value. No default runs, so only a mandatory attribute is sure to be there. */
export type Copy<Of> = Of extends Schema
  ? TypingOf<Of> extends { sent: infer Sent; nullable: infer IsNullable; transformed: false; bound: infer Bound }
    ? CopyAs<Sent, Bound> | (IsNullable extends true ? null : never)
    : TypingOf<Of> extends { transformed: true }
      ? TypingOf<Of>["value"]
      : Patch<TypingOf<Of>["value"]>
  : never;

/** The copy of each structure that a typing's `sent` can name. */
export type CopyAs<Sent, Bound> = Sent extends ["params", infer Params, unknown, infer Marks]
  ? "partial" extends Marks
    ? Patch<Nested<CopiedAttributes<Params>>>
    : Nested<CopiedAttributes<Params>>
  : Sent extends ["items" | "rows", infer Item, ...unknown[]]
    ? Copy<Item>[]
    : Sent extends ["entries", infer Value]
      ? Record<string, Copy<Value>>
      : Sent extends ["positions", infer Params]
        ? { -readonly [Index in keyof Params]: Copy<Params[Index]> }
        : Sent extends ["choices" | "same" | "encoded", infer Inner]
          ? Copy<Inner>
          : Sent extends ["variants", infer Name, infer Beans, infer Other]
            ? CopiedVariant<Name, Beans> | (Other extends Schema ? CopiedVariant<Name, Record<string, Other>> : never)
            : Bound;

/** A bean's attributes, of which a transient param has none. */
export type CopiedAttributes<Params> = {
  [Name in keyof Params]: Params[Name] extends infer Of extends Schema
    ? TypingOf<Of>["transient"] extends true
      ? never
      : {
          path: PathOf<Of, Name>;
          value: Copy<Of>;
          present: TypingOf<Of> extends { required: true } | { inline: true; conditional: false } ? true : false;
        }
    : never;
}[keyof Params];

/** A union's variant, with the attribute that picks it. */
export type CopiedVariant<Name, Beans> = {
  [Key in keyof Beans]: TypingOf<Beans[Key] & Schema> extends { transformed: true }
    ? Copy<Beans[Key]>
    : Flattened<Nested<{ path: Steps<Name>; value: `${Key & (string | number)}`; present: true }> & Copy<Beans[Key]>>;
}[keyof Beans];

/** The same for a whole schema. Unless it is a bean or mandatory, there may be no value. */
export type WholeCopy<Of extends Schema> =
  Copy<Of> | (TypingOf<Of> extends { required: true } ? never : TypingOf<Of>["patchMissing"]);

/** The type of a schema's value in a call with these options. */
export type ValueAsRead<Of extends Schema, IsPartial extends boolean, Read> = "value" extends Read
  ? true extends IsPartial
    ? Patch<Copy<Of>> | TypingOf<Of>["patchMissing"]
    : WholeCopy<Of>
  : ValueOf<Of, IsPartial>;
