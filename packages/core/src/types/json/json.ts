import { TEXT_INPUT } from "../../describe/input-attributes.ts";
import { anyOf } from "../../describe/keywords.ts";
import { jsonOf } from "../../describe/part-json.ts";
import { definitionOf, type Container, type Definition } from "../../model/definition.ts";
import type { Flags, Unset } from "../../model/given.ts";
import type { Built, FieldOf, OptionsOf, Schema, TypingOf } from "../../model/inference.ts";
import { container } from "../container.ts";
import { defineParam, type Wired } from "../param.ts";
import { jsonBinder, NOT_JSON } from "./bind.ts";

/** The signature of `p.json`. */
export type JsonBuilder = <
  Inner extends Schema,
  const M,
  const N,
  const A,
  const X,
  D = Unset,
  T = Unset,
  const S = unknown,
  K extends PropertyKey = never,
>(
  schema: Inner,
  options?: OptionsOf<TypingOf<Inner>["value"], object, M, N, A, X, D, T, S, K>,
) => Built<
  FieldOf<
    TypingOf<Inner>["value"],
    object,
    Flags<"optional", M, N, A, X, D, T, S, K>,
    ["encoded", Inner],
    TypingOf<Inner>["patch"]
  >,
  X
>;

const mediaType = "application/json";

function containerFor(definition: Definition): Container {
  return container({
    children: () => [{ at: "same", definition }],
    malformed: NOT_JSON,
    encoded: { mediaType, definition },
    binder: (node, walker) => jsonBinder(node, definition, walker),
    jsonSchema(node, writer) {
      const schema = writer.inner(node.inner(definition));
      return writer.io === "input" ? anyOf([schema, { type: "string", contentMediaType: mediaType }]) : schema;
    },
    // Text that is sent for it is parsed, so it would not give itself.
    fits: (value, fitter) => fitter.strictness !== "sure" && fitter.fits(definition, value),
    unbind(value, unbinder) {
      const part = unbinder.unbind(definition, value);
      const text = part && JSON.stringify(jsonOf(part, unbinder.path));
      return text === undefined ? undefined : { kind: "single", text, json: text };
    },
    inputAttributes: () => TEXT_INPUT,
  });
}

/** A field that holds JSON text, or the parsed value, bound by `schema`. */
export const json: Wired<JsonBuilder> = (wiring) => (schema, options) => {
  const definition = definitionOf(schema, "p.json: the schema");
  return defineParam(
    wiring,
    { name: "json", args: { schema }, options: {}, build: () => containerFor(definition) },
    options,
  );
};
