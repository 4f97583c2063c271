import { SchemaError, type Schema } from "@parambind/core";
import { aBoolean, checkOptions, definitionOf, isWithheld, unbind, unwritable } from "@parambind/core/internal";
import { withoutDefaults } from "./defaults.ts";
import { entriesOf } from "./flatten.ts";
import { nameOf, topOf } from "./names.ts";

/** The options of `toParams`. */
export interface ToParamsOptions {
  /** `false` leaves out each param that equals its `default`, for a short URL. */
  readonly defaults?: boolean;
}

/**
 * The reverse of binding: the fields that bind to `value`, to fill an edit form or build a request. Files and
 * `sensitive`, `transient` and transformed params are left out. A value that has no spelling is a `TypeError`.
 */
export function toParams(value: unknown, schema: Schema, options: ToParamsOptions = {}): URLSearchParams {
  checkOptions("toParams", options, { defaults: aBoolean });
  const root = definitionOf(schema, "toParams: the schema");
  const top = topOf(root);
  if (top.type.kind === "scalar") {
    throw new SchemaError("toParams: a single value has no name in a form. Put its param in a bean.");
  }
  const params = new URLSearchParams();
  const part = isWithheld(root) ? undefined : unbind(top, value, []);
  const sent = part && options.defaults === false ? withoutDefaults(part, top) : part;
  for (const { path, text, implied } of sent ? entriesOf(sent, []) : []) {
    // A blank for the whole value, such as an empty list, is an empty form.
    if (implied || (path.length === 0 && text === "")) continue;
    const name = nameOf(path, top);
    if (name === undefined) throw unwritable(path, "has no name that a form can spell");
    params.append(name, text);
  }
  return params;
}
