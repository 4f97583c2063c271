import { definitionOf } from "../../model/definition.ts";
import type { Given, OptionsOf, Param, Schema, Typing, TypingOf, Unset } from "../../model/inference.ts";
import { anything } from "../../model/options.ts";
import { defineParam, type ParamType } from "../../model/param.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { sizeChecks, sized, type SizeOptions } from "../size.ts";

/** The options of `p.map`. */
export interface MapOptions extends SizeOptions {
  /** A string param that each key must pass. */
  readonly key?: Schema<Typing & { value: string }>;
}

/** A plain object of `value`, under keys that the client chooses. */
export function map<Value extends Schema, const M, const N, const A, const X, D = Unset, T = Unset>(
  value: Value,
  options?: OptionsOf<Record<string, TypingOf<Value>["value"]>, MapOptions, M, N, A, X, D, T>,
): NoInfer<Param<Record<string, TypingOf<Value>["value"]>, MapOptions, "optional", Given<M, N, A, X, D, T>>> {
  const definition = definitionOf(value, "p.map: the value");
  const type: ParamType<MapOptions> = {
    name: "map",
    options: { ...sizeChecks, key: anything },
    form(given, owner) {
      const key = given.key && definitionOf(given.key, `${owner}: "key"`);
      if (key && key.form.kind !== "scalar") throw new SchemaError(`${owner}: "key" must be a string param.`);
      return { kind: "map", key, value: definition, ...sized(given, owner) };
    },
  };
  return defineParam(type, options ?? {});
}
