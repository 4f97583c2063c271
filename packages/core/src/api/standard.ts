import type { ValueAsRead } from "../model/copy-inference.ts";
import { definitionOf, type Definition } from "../model/definition.ts";
import type { Schema } from "../model/inference.ts";
import type { WholeInput } from "../model/input-inference.ts";
import { checkOptions, expecting } from "../model/options.ts";
import type { Standard, StandardResult, StandardSchema } from "../model/standard.ts";
import { callOptionChecks, type Options, type ReadOption, type ReadsOption } from "../runtime/call-options.ts";
import { bindAsync, queueFor, type Bound } from "../runtime/call.ts";
import { DEFAULT_SETTINGS, settingsOf, type Settings } from "../runtime/settings.ts";
import type { Engine } from "./engine.ts";

function standardResult({ result }: Bound): StandardResult<unknown> {
  return result.ok ? { value: result.value } : { issues: result.errors };
}

/** The `~standard` of a schema that is bound by `bind`. */
function standardOf(
  bind: (input: unknown) => Bound | Promise<Bound>,
  jsonSchema: Standard<unknown>["jsonSchema"],
): Standard<unknown> {
  return {
    version: 1,
    vendor: "parambind",
    validate(input) {
      const bound = bind(input);
      return bound instanceof Promise ? bound.then(standardResult) : standardResult(bound);
    },
    jsonSchema,
  };
}

/** Gives the Standard JSON Schema of what a call with these settings takes and gives. */
export type Describe = (definition: Definition, settings: Settings) => Standard<unknown>["jsonSchema"];

/** The `~standard` that a param has itself. */
export function ownStandardOf(definition: Definition, engine: Engine, describe: Describe): Standard<unknown> {
  return standardOf(
    (input) => bindAsync(input, definition, DEFAULT_SETTINGS, engine(DEFAULT_SETTINGS), undefined),
    describe(definition, DEFAULT_SETTINGS),
  );
}

/** What a call with these options takes. */
export type InputAsRead<Of extends Schema, IsPartial extends boolean, Read> = Read extends "value"
  ? ValueAsRead<Of, IsPartial, Read, "given">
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

/** Makes `standard`. */
export function standardWith(engine: Engine, describe: Describe): StandardBuilder {
  return function standard(schema, options = {}) {
    checkOptions("standard", options, { ...callOptionChecks, write: leftOut, only: leftOut });
    const [definition, settings] = [definitionOf(schema), settingsOf(options)];
    const made = standardOf(
      (input) => bindAsync(input, definition, settings, engine(settings), queueFor(settings)),
      describe(definition, settings),
    );
    // The engine works on untyped values; that they match the schema's type is what the type tests hold.
    return Object.freeze({ "~standard": made }) as never;
  };
}
