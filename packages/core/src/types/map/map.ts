import { defined } from "../../describe/keywords.ts";
import { entriesPart } from "../../describe/part.ts";
import { entriesIn } from "../../describe/stored.ts";
import { misfit } from "../../describe/unwritable.ts";
import { definitionOf, type Container, type Definition } from "../../model/definition.ts";
import type { Flags, Unset } from "../../model/given.ts";
import type { Built, FieldOf, OptionsOf, Schema, Typing, TypingOf } from "../../model/inference.ts";
import { anything } from "../../model/options.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { container } from "../container.ts";
import { defineParam, type ParamType, type Wired } from "../param.ts";
import { allFit, sizeChecks, sizeOf, type SizeOptions } from "../size.ts";
import { mapBinder, NOT_A_MAP } from "./bind.ts";

/** The options of `p.map`. */
export interface MapOptions extends SizeOptions {
  /** A string param that each key must pass. */
  readonly key?: Schema<Typing & { value: string }>;
}

/** The signature of `p.map`. */
export type MapBuilder = <
  Value extends Schema,
  const M,
  const N,
  const A,
  const X,
  D = Unset,
  T = Unset,
  const S = unknown,
  K extends PropertyKey = never,
>(
  value: Value,
  options?: OptionsOf<Record<string, TypingOf<Value>["value"]>, MapOptions, M, N, A, X, D, T, S, K>,
) => Built<
  FieldOf<
    Record<string, TypingOf<Value>["value"]>,
    MapOptions,
    Flags<"optional", M, N, A, X, D, T, S, K>,
    ["entries", Value]
  >,
  X
>;

function containerFor(value: Definition, options: MapOptions, owner: string): Container {
  const key = options.key && definitionOf(options.key, `${owner}: "key"`);
  if (key && key.type.kind !== "scalar") throw new SchemaError(`${owner}: "key" must be a string param.`);
  if (key?.options.when !== undefined) throw new SchemaError(`${owner}: "key" takes no "when". Put it on the map.`);
  const size = sizeOf(options, owner);
  return container({
    children: () => [{ at: "key", definition: value }],
    malformed: NOT_A_MAP,
    size,
    binder: (node, walker) => mapBinder(node, { key, value, ...size }, walker),
    jsonSchema(node, writer) {
      const isKept = writer.io === "input" || !key?.options.transform;
      const names = key && isKept ? writer.inPlace(node.item(key, "entry")) : undefined;
      return defined({
        type: "object",
        propertyNames: names?.["type"] === "string" ? names : undefined,
        additionalProperties: writer.param(node.item(value, "entry")),
        minProperties: size.minItems || undefined,
        maxProperties: size.maxItems,
      });
    },
    fits(map, fitter) {
      const values = entriesIn(map)?.map(([, entry]) => entry);
      return fitter.strictness !== "sure" && allFit(values, size, value, fitter);
    },
    unbind(map, unbinder) {
      const entries = entriesIn(map) ?? misfit(unbinder.path, "an object");
      return entriesPart(entries, (entry, name) => unbinder.unbind(value, entry, name));
    },
  });
}

/** A plain object of `value`, under keys that the client chooses. */
export const map: Wired<MapBuilder> = (wiring) => (value, options) => {
  const definition = definitionOf(value, "p.map: the value");
  const type: ParamType<MapOptions> = {
    name: "map",
    args: { value },
    options: { ...sizeChecks, key: anything },
    build: (given, owner) => containerFor(definition, given, owner),
  };
  return defineParam(wiring, type, options);
};
