import { SchemaError, type Schema } from "@parambind/core";
import { definitionOf, reach, resolved, type Definition, type ListForm } from "@parambind/core/internal";
import { nameOf, pathOf, topOf } from "./names.ts";

type Attributes = Record<string, string | number | boolean>;

/** Attributes by their HTML names. One that is off, such as `required`, is left out and never `false`. */
export interface InputAttributes {
  name: string;
  type: string;
  required?: true;
  [attribute: string]: string | number | boolean | undefined;
}

const TEXT: Attributes = { type: "text" };

/** The attributes of one input that accepts whatever any of `inputs` does; `undefined` if there are none. */
function widest(inputs: readonly (Attributes | undefined)[]): Attributes | undefined {
  const [first, ...others] = inputs.filter((input) => input !== undefined);
  if (first === undefined) return undefined;
  const shared = Object.fromEntries(
    Object.entries(first).filter(([name, value]) => others.every((other) => other[name] === value)),
  );
  if (!("type" in shared)) return TEXT;
  // An input with no `step` has the browser's, which is coarser.
  return "step" in first ? { ...shared, step: shared["step"] ?? "any" } : shared;
}

function listInput({ item, separator, multiSelect }: ListForm, outer: readonly Definition[]): Attributes | undefined {
  const input = inputOf(item, outer);
  if (input === undefined) return undefined;
  if (input["type"] === "file") return { ...input, multiple: true };
  if (separator !== undefined) return TEXT;
  // With `multiple`, an email input would send its addresses as one text.
  return multiSelect && input["type"] !== "email" ? { ...input, multiple: true } : input;
}

/** `undefined` for a param that takes several inputs. `seen` holds those on the way, since a list may hold itself. */
function inputOf(definition: Definition, seen: readonly Definition[] = []): Attributes | undefined {
  if (seen.includes(definition)) return undefined;
  const { form } = resolved(definition);
  const outer = [...seen, definition];
  switch (form.kind) {
    case "scalar":
      return form.inputAttributes();
    case "list":
      return listInput(form, outer);
    case "firstOf":
      return widest(form.alternatives.map((alternative) => inputOf(alternative, outer)));
    case "json":
    case "any":
      return TEXT;
    default:
      return undefined;
  }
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
  const input = widest(params.map((param) => inputOf(param)));
  if (input === undefined) {
    throw new SchemaError(`inputAttributes: "${field}" is a group of fields. Name one of those inside it.`);
  }
  const refusesBlank = params.every(({ options }) => options.mandatory && !options.nullable);
  return { name, type: "text", ...input, ...(refusesBlank && { required: true }) };
}
