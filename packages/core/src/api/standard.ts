import type { ValueAsRead } from "../model/copy-inference.ts";
import { definitionOf, type Definition } from "../model/definition.ts";
import type { Schema } from "../model/inference.ts";
import type { WholeInput } from "../model/input-inference.ts";
import { checkOptions, expecting } from "../model/options.ts";
import type { Standard, StandardResult, StandardSchema } from "../model/standard.ts";
import {
  callOptionChecks,
  settingsOf,
  type Options,
  type ReadOption,
  type ReadsOption,
  type Settings,
} from "../runtime/call-options.ts";
import { bindAsync, type Bound } from "../runtime/call.ts";
import type { Engine } from "./engine.ts";

function standardResult({ result }: Bound): StandardResult<unknown> {
  return result.ok ? { value: result.value } : { issues: result.errors };
}

/** The `~standard` of a schema, for calls with these settings. */
export function standardOf(
  definition: Definition,
  settings: Settings,
  engine: Engine,
  jsonSchema: Standard<unknown>["jsonSchema"],
): Standard<unknown> {
  return {
    version: 1,
    vendor: "parambind",
    validate(input) {
      const bound = bindAsync(input, definition, settings, engine(settings));
      return bound instanceof Promise ? bound.then(standardResult) : standardResult(bound);
    },
    jsonSchema,
  };
}

/** What a call with these options takes. */
export type InputAsRead<Of extends Schema, IsPartial extends boolean, Read> = Read extends "value"
  ? ValueAsRead<Of, IsPartial, Read>
  : WholeInput<Of, Read extends "form" ? "form" : "json", true extends IsPartial ? true : false>;

/** The signature of `standard`. */
export type StandardBuilder = <
  Of extends Schema,
  IsPartial extends boolean = false,
  Read extends ReadOption | undefined = undefined,
>(
  schema: Of,
  options?: Omit<Options, "read"> & ReadsOption<Read> & { readonly partial?: IsPartial },
) => NoInfer<StandardSchema<InputAsRead<Of, IsPartial, Read>, ValueAsRead<Of, IsPartial, Read>>>;

const leftOut = /* @__PURE__ */ expecting(
  "left out, since a Standard Schema that passes must give a value",
  () => false,
);

/** Makes `standard`, from the way in which an entry point makes a `~standard`. */
export function standardWith(make: (definition: Definition, settings: Settings) => Standard<unknown>): StandardBuilder {
  return function standard(schema, options = {}) {
    checkOptions("standard", options, { ...callOptionChecks, write: leftOut, only: leftOut });
    // The engine works on untyped values; that they match the schema's type is what the type tests hold.
    return Object.freeze({ "~standard": make(definitionOf(schema), settingsOf(options)) }) as never;
  };
}
