import { SchemaError, type Schema } from "@parambind/core";
import { definitionOf, isWithheld, unbind, unwritable } from "@parambind/core/internal";
import { entriesOf } from "./flatten.ts";
import { nameOf, topOf } from "./names.ts";

/**
 * The reverse of binding: the fields that bind to `value`, to fill an edit form or build a request. Files and
 * `sensitive`, `transient` and transformed params are left out. A value that has no spelling is a `TypeError`.
 */
export function toParams(value: unknown, schema: Schema): URLSearchParams {
  const root = definitionOf(schema, "toParams: the schema");
  const top = topOf(root);
  if (top.type.kind === "scalar") {
    throw new SchemaError("toParams: a single value has no name in a form. Put its param in a bean.");
  }
  const params = new URLSearchParams();
  const part = isWithheld(root) ? undefined : unbind(top, value, []);
  for (const { path, text, implied } of part ? entriesOf(part, []) : []) {
    // A blank for the whole value, such as an empty list, is an empty form.
    if (implied || (path.length === 0 && text === "")) continue;
    const name = nameOf(path, top);
    if (name === undefined) throw unwritable(path, "has no name that a form can spell");
    params.append(name, text);
  }
  return params;
}
