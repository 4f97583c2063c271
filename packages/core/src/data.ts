/** `parambind/data`: schemas as JSON, to store, to edit, or to send to a browser. */
import { engine, p, wiring } from "./api/p.ts";
import { writeForBrowser } from "./data/browser.ts";
import type { Code, SchemaData } from "./data/format.ts";
import { readData, type FromDataOptions } from "./data/read.ts";
import { writeData } from "./data/write.ts";
import { definitionOf } from "./model/definition.ts";
import type { Schema } from "./model/inference.ts";
import { aBoolean, aCount, aFunction, checkOptions, expecting } from "./model/options.ts";
import { isRecord } from "./model/values.ts";
import { settingsOf } from "./runtime/settings.ts";
import type { Walker } from "./runtime/walker.ts";

export type { FromDataOptions, SchemaData };

/** The options of `toData`. */
export interface ToDataOptions {
  /** A name for each function, class, factory and custom type in the schema, and for any schema to refer to by name. */
  readonly code?: Code;
  /** Writes the browser's copy, which has no code and no secret, and never refuses what the schema takes. */
  readonly browser?: boolean;
}

const anObject = /* @__PURE__ */ expecting("an object", isRecord);

/**
 * A schema as plain JSON, which `fromData` reads back.
 * @example toData(p.int({ minValue: 1 })); // { parambind: 1, schema: { type: "int", minValue: 1 } }
 */
export function toData(schema: Schema, options: ToDataOptions = {}): SchemaData {
  checkOptions("toData", options, { code: anObject, browser: aBoolean });
  const definition = definitionOf(schema, "toData: the schema");
  return options.browser ? writeForBrowser(definition) : writeData(definition, options.code ?? {});
}

/**
 * The schema that parsed JSON describes. The data may be a stranger's: a mistake in it, or anything that it may not
 * do, is a `SchemaError` with a `path`.
 * @example fromData({ parambind: 1, schema: { type: "string", validator: { code: "isFree" } } }, { code: { isFree } });
 */
export function fromData(data: unknown, options: FromDataOptions = {}): Schema {
  checkOptions("fromData", options, { code: anObject, trusted: aBoolean, pattern: aFunction, limits: anObject });
  checkOptions("fromData: limits", options.limits ?? {}, {
    params: aCount,
    conditions: aCount,
    depth: aCount,
    size: aCount,
  });
  // Without the option `only`, the engine gives a whole walker.
  const walker = engine(settingsOf({ compile: false })) as Walker;
  return readData(data, { builders: p, wiring, walker }, options);
}
