/** Takes a value apart along its schema: from attributes back to the client's names, and from values to text. */
import { containerOf, inlineBeansOf, isInline, resolved, type BeanType, type Definition } from "../model/definition.ts";
import type { Step } from "../model/key-path.ts";
import type { Scalar } from "../model/scalar.ts";
import { attributeAt } from "../model/values.ts";
import { visit } from "../model/visit.ts";
import { anyPart } from "./any-part.ts";
import { described, type Unbinder } from "./container.ts";
import { entriesPart, nullPart, type Field, type GroupPart, type Part, type SinglePart } from "./part.ts";
import { entriesIn, hasAttributes } from "./stored.ts";
import { checkWritableDepth, misfit } from "./unwritable.ts";

type Path = readonly Step[];

/** Whether a param's value stays out of every form. A transformed one would be transformed again on its return. */
export function isWithheld(definition: Definition): boolean {
  const { options, hints } = definition;
  if (options.sensitive || options.transient || options.transform || hints?.form.isWithheld) return true;
  const container = containerOf(definition);
  const inner = container?.encoded?.definition ?? container?.target?.();
  return inner !== undefined && isWithheld(inner);
}

function textOf(scalar: Scalar, value: unknown): string | undefined {
  const text = scalar.toText(value);
  if (text !== undefined) return text;
  // A database may give what a client would send, such as a date as text.
  const converted = scalar.convert(value);
  if (converted === undefined) return undefined;
  return converted === scalar.unset ? String(converted) : scalar.toText(converted);
}

function scalarPart(scalar: Scalar, value: unknown, path: Path): SinglePart | undefined {
  if (scalar.upload) return undefined;
  const text = textOf(scalar, value);
  if (text === undefined || (typeof value === "object" && text === String({}))) misfit(path, "a value of its type");
  const isNative = (typeof value === "number" || typeof value === "boolean") && scalar.convert(value) === value;
  const implied = scalar.unset !== undefined && scalar.convert(text) === scalar.unset;
  return { kind: "single", text, json: isNative ? value : text, implied };
}

/** The fields of the undeclared keys that a bean has kept. */
function keptFields({ attributes }: BeanType, object: unknown, path: Path): readonly Field[] {
  const entries = (entriesIn(object) ?? []).filter(([key]) => !attributes.has(key));
  return entriesPart(entries, (value, key) => anyPart(value, [...path, key])).fields;
}

function fieldsOf({ factory, members }: BeanType, object: unknown, path: Path): Field[] {
  // A row's factory needs its key again, which the object has if an attribute goes by that name.
  const keys = factory ? fieldsOf(factory.params.type, object, path) : [];
  const own = members.flatMap(({ steps, attribute, definition }): Field[] => {
    // Not even read: a getter may be costly, or refuse to give a secret.
    if (isWithheld(definition)) return [];
    const value = attributeAt(object, attribute);
    if (isInline(definition)) return fieldsOf(definition.type, value, path);
    const part = unbind(definition, value, [...path, ...steps]);
    if (part?.kind === "group" && inlineBeansOf(definition).length > 0) return [...part.fields];
    return part ? [[steps, part]] : [];
  });
  // Params that share a name read one field.
  return [...new Map([...keys, ...own].map((field) => [JSON.stringify(field[0]), field])).values()];
}

function beanPart({ type, options }: Definition<BeanType>, value: unknown, path: Path): GroupPart {
  if (!hasAttributes(value)) misfit(path, "an object");
  const fields = [...fieldsOf(type, value, path), ...(type.unknown === "keep" ? keptFields(type, value, path) : [])];
  return { kind: "group", fields, alwaysBound: options.mandatory };
}

/** What to send for a param's value, or `undefined` for nothing. */
export function unbind(given: Definition, value: unknown, path: Path): Part | undefined {
  if (value === undefined || isWithheld(given)) return undefined;
  const hints = given.hints?.form;
  const definition = resolved(given);
  if (value === null) return hints || definition.options.nullable ? nullPart(hints) : undefined;
  checkWritableDepth(path);
  const unbinder: Unbinder = {
    path,
    hints,
    unbind: (child, inner, step) => unbind(child, inner, step === undefined ? path : [...path, step]),
  };
  return visit(definition, {
    scalar: ({ type }) => scalarPart(type, value, path),
    bean: (bean) => beanPart(bean, value, path),
    container: ({ type }) => described(type).unbind(value, unbinder),
  });
}
