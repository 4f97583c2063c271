import { SchemaError, type Schema } from "@parambind/core";
import { definitionOf, inputOf, reach, widestInput } from "@parambind/core/internal";
import { nameOf, pathOf, topOf } from "./names.ts";

/** Attributes by their HTML names. One that is off, such as `required`, is left out and never `false`. */
export interface InputAttributes {
  name: string;
  type: string;
  required?: true;
  [attribute: string]: string | number | boolean | undefined;
}

/** The attributes of the `<input>` for a field, such as `"items[0].sku"`: `name`, `type`, `required`, `min`, … */
export function inputAttributes(schema: Schema, field: string): InputAttributes {
  const top = topOf(definitionOf(schema, "inputAttributes: the schema"));
  const path = pathOf(field, top);
  const name = nameOf(path, top);
  const { params } = reach(top, path);
  if (name === undefined || params.length === 0) {
    throw new SchemaError(`inputAttributes: there is no field "${field}". Use the name that the client sends.`);
  }
  const input = widestInput(params.map((param) => inputOf(param)));
  if (input === undefined) {
    throw new SchemaError(`inputAttributes: "${field}" is a group of fields. Name one of those inside it.`);
  }
  const refusesBlank = params.every(({ options }) => options.mandatory && !options.nullable);
  return { name, type: "text", ...input, ...(refusesBlank && { required: true }) };
}
