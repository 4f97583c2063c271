import type { ValueAsRead } from "../model/copy-inference.ts";
import { definitionOf } from "../model/definition.ts";
import type { Schema } from "../model/inference.ts";
import type { WholeInput } from "../model/input-inference.ts";
import { checkOptions, expecting } from "../model/options.ts";
import type { StandardSchema } from "../model/standard.ts";
import {
  callOptionChecks,
  settingsOf,
  type Options,
  type ReadOption,
  type ReadsOption,
} from "../runtime/call-options.ts";
import { engine } from "./p.ts";
import { standardOf } from "./standard.ts";

/** What a call with these options takes. */
export type InputAsRead<Of extends Schema, IsPartial extends boolean, Read> = Read extends "value"
  ? ValueAsRead<Of, IsPartial, Read>
  : WholeInput<Of, Read extends "form" ? "form" : "json", true extends IsPartial ? true : false>;

const leftOut = /* @__PURE__ */ expecting(
  "left out, since a Standard Schema that passes must give a value",
  () => false,
);

/**
 * A Standard Schema with call options and a typed input, for tRPC, Hono and form libraries.
 * @example t.procedure.input(standard(product, { locale: "de", catalogues: locales }))
 * @example useForm({ resolver: standardSchemaResolver(standard(product, { read: "form" })) })
 */
export function standard<
  Of extends Schema,
  IsPartial extends boolean = false,
  Read extends ReadOption | undefined = undefined,
>(
  schema: Of,
  options: Omit<Options, "read"> & ReadsOption<Read> & { readonly partial?: IsPartial } = {},
): NoInfer<StandardSchema<InputAsRead<Of, IsPartial, Read>, ValueAsRead<Of, IsPartial, Read>>> {
  checkOptions("standard", options, { ...callOptionChecks, write: leftOut, only: leftOut });
  // The engine works on untyped values; that they match the schema's type is what the type tests hold.
  return Object.freeze({ "~standard": standardOf(definitionOf(schema), engine, settingsOf(options)) }) as never;
}
