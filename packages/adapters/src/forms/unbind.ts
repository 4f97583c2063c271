/** Takes a value apart along its schema: from attributes back to the client's names, and from values to text. */
import {
  attributeAt,
  isDate,
  isInline,
  type BeanForm,
  type Definition,
  type ListForm,
  type Scalar,
  type Step,
} from "@parambind/core/internal";
import { choiceFor } from "./choice.ts";
import { guideOf, type Guide, type GuidedField } from "./guide.ts";
import { jsonOf } from "./json.ts";
import { unwritable } from "./names.ts";
import { stated, type Field, type Group, type Part, type Single } from "./part.ts";
import { entriesIn, hasAttributes, itemsIn, variantOf } from "./stored.ts";

type Path = readonly Step[];
type Unbinder = (value: unknown, path: Path) => Part | undefined;

/** Far past any depth that binding allows, and well short of the stack's. */
const DEEPEST = 256;

const NULL: Single = { kind: "single", text: "", json: null };
const NO_ITEMS: Single = { kind: "single", text: "", json: [] };

function misfit(path: Path, expected: string): never {
  throw unwritable(path, `is not ${expected}`);
}

function checkDepth(path: Path): void {
  if (path.length > DEEPEST) throw unwritable(path.slice(0, 1), "holds itself, or is nested too deeply");
}

/** Whether a param's value stays out of every form. A transformed one would be transformed again on its return. */
export function isWithheld(definition: Definition): boolean {
  const { form, options } = definition;
  if (options.sensitive || options.transient || options.transform || guideOf(definition)?.isWithheld) return true;
  if (form.kind === "json") return isWithheld(form.inner);
  return form.kind === "lazy" && isWithheld(form.target());
}

function textOf(scalar: Scalar, value: unknown): string | undefined {
  const text = scalar.toText(value);
  if (text !== undefined) return text;
  // A database may give what a client would send, such as a date as text.
  const converted = scalar.convert(value);
  if (converted === undefined) return undefined;
  return converted === scalar.unset ? String(converted) : scalar.toText(converted);
}

function scalarPart(scalar: Scalar, value: unknown, path: Path): Single | undefined {
  if (scalar.upload) return undefined;
  const text = textOf(scalar, value);
  if (text === undefined || (typeof value === "object" && text === String({}))) misfit(path, "a value of its type");
  const isNative = (typeof value === "number" || typeof value === "boolean") && scalar.convert(value) === value;
  const implied = scalar.unset !== undefined && scalar.convert(text) === scalar.unset;
  return { kind: "single", text, json: isNative ? value : text, implied };
}

function fieldsOf({ factory, members }: BeanForm, object: unknown, path: Path): Field[] {
  // A row's factory needs its key again, which the object has if an attribute goes by that name.
  const keys = factory ? fieldsOf(factory.params.form, object, path) : [];
  const own = members.flatMap(({ steps, attribute, definition }): Field[] => {
    // Not even read: a getter may be costly, or refuse to give a secret.
    if (isWithheld(definition)) return [];
    const value = attributeAt(object, attribute);
    if (isInline(definition)) return fieldsOf(definition.form, value, path);
    const part = unbind(definition, value, [...path, ...steps]);
    return part ? [[steps, part]] : [];
  });
  // Params that share a name read one field.
  return [...new Map([...keys, ...own].map((field) => [JSON.stringify(field[0]), field])).values()];
}

function itemParts(items: readonly unknown[], unbindItem: Unbinder, path: Path): Part[] {
  return items.flatMap((item, index) => unbindItem(item, [...path, index]) ?? []).map(stated);
}

function checkSeparable(items: readonly Part[], separator: string, path: Path): void {
  // With the separator "--", an item that ends in "-" would move it too.
  const index = items.findIndex(
    (item) => item.kind === "single" && (item.text + separator).indexOf(separator) < item.text.length,
  );
  if (index >= 0) throw unwritable([...path, index], `would be split at its list's separator, "${separator}"`);
}

function listPart({ item, separator, multiSelect }: ListForm, value: unknown, path: Path): Part | undefined {
  const values = itemsIn(value) ?? misfit(path, "a list");
  if (values.length === 0) return { ...NO_ITEMS, implied: multiSelect };
  const items = itemParts(values, unbinderOf(item), path);
  if (separator !== undefined) checkSeparable(items, separator, path);
  // A list whose items are all withheld must not pass for an empty one.
  return items.length > 0 ? { kind: "items", items, separator } : undefined;
}

function mapPart(entries: readonly [string, unknown][], unbindEntry: Unbinder, path: Path): Group {
  const fields = entries.flatMap(([key, entry]): Field[] => {
    const part = unbindEntry(entry, [...path, key]);
    return part ? [[[key], stated(part)]] : [];
  });
  return { kind: "group", fields };
}

/** Where a blank would be read as text or as an empty list, only JSON can say `null`. */
function nullPart(guide: Guide | undefined): Single {
  return guide?.isClearable === false ? { ...NULL, implied: true } : NULL;
}

function anyItemsPart(items: readonly unknown[], path: Path, guide: Guide | undefined): Part {
  if (items.length === 0 && guide?.isList) return NO_ITEMS;
  const parts = itemParts(items, (item, at) => anyPart(item, at, guide?.item()), path);
  return { kind: "items", items: parts, needsIndexes: items.length === 1 && !guide?.isList };
}

function guidedPart(given: readonly GuidedField[], path: Path): Group {
  const fields = given.flatMap(([name, value, guide]): Field[] => {
    const part = anyPart(value, [...path, name], guide);
    return part ? [[[name], part]] : [];
  });
  return { kind: "group", fields };
}

function anyPart(value: unknown, path: Path, guide?: Guide): Part | undefined {
  checkDepth(path);
  if (value === null) return nullPart(guide);
  if (value === undefined || value instanceof Blob) return undefined;
  const items = itemsIn(value);
  if (items) return anyItemsPart(items, path, guide);
  const entries = entriesIn(value);
  const fields = entries && guide?.fieldsOf(Object(value));
  if (entries) return fields ? guidedPart(fields, path) : mapPart(entries, anyPart, path);
  const text = isDate(value) ? value.toISOString() : String(value);
  return { kind: "single", text, json: typeof value === "number" || typeof value === "boolean" ? value : text };
}

function jsonPart(inner: Part | undefined, path: Path): Single | undefined {
  if (inner === undefined) return undefined;
  const text = JSON.stringify(jsonOf(inner, path));
  return { kind: "single", text, json: text };
}

function unbinderOf(definition: Definition): Unbinder {
  return (value, path) => unbind(definition, value, path);
}

/** What to send for a param's value, or `undefined` for nothing. */
export function unbind(definition: Definition, value: unknown, path: Path): Part | undefined {
  const { form, options } = definition;
  if (value === undefined || isWithheld(definition)) return undefined;
  const guide = guideOf(definition);
  if (value === null && guide) return nullPart(guide);
  if (form.kind === "lazy") return unbind(form.target(), value, path);
  if (value === null) return options.nullable ? NULL : undefined;
  checkDepth(path);
  switch (form.kind) {
    case "scalar":
      return scalarPart(form, value, path);
    case "bean":
      if (!hasAttributes(value)) misfit(path, "an object");
      return { kind: "group", fields: fieldsOf(form, value, path), alwaysBound: options.mandatory };
    case "list":
      return listPart(form, value, path);
    case "map":
      return mapPart(entriesIn(value) ?? misfit(path, "an object"), unbinderOf(form.value), path);
    case "union":
      return unbind(variantOf(form, value) ?? misfit(path, "one of its union's variants"), value, path);
    case "firstOf": {
      const part = unbind(choiceFor(form, value) ?? misfit(path, "a value of any of its choices"), value, path);
      return part && stated(part);
    }
    case "json":
      return jsonPart(unbind(form.inner, value, path), path);
    case "any":
      return anyPart(value, path, guide);
  }
}
