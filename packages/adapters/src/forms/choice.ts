/** Tells which choice of a `p.firstOf` a value came from. No validator or factory is run for that. */
import {
  attributeAt,
  isDate,
  passesRules,
  resolved,
  type BeanForm,
  type Definition,
  type FirstOfForm,
  type Scalar,
  type Sized,
} from "@parambind/core/internal";
import { entriesIn, hasAttributes, itemsIn, variantOf } from "./stored.ts";

/** One attempt to match a value. */
interface Trial {
  /** Rules, sizes and the set of attributes count, and not only types. */
  readonly strict: boolean;
  /** The objects on the way, since an entity may hold itself. */
  readonly outer: readonly unknown[];
}

function readsBack(scalar: Scalar, value: unknown): boolean {
  if (scalar.upload) return value instanceof Blob;
  const text = scalar.toText(value);
  if (text === undefined) return value === scalar.unset;
  const read = scalar.convert(text);
  if (isDate(read)) return isDate(value) && read.getTime() === value.getTime();
  if (typeof read !== "object" || read === null) return read === value;
  return Object.getPrototypeOf(read) === Object.getPrototypeOf(value) && scalar.toText(read) === text;
}

function fitsScalar(scalar: Scalar, value: unknown, { strict }: Trial): boolean {
  try {
    if (!readsBack(scalar, value)) return false;
  } catch {
    // A type's `toText` is written for its own values only.
    return false;
  }
  return !strict || passesRules(scalar, value);
}

function fitsAll(size: Sized, definition: Definition, values: unknown[] | undefined, trial: Trial): boolean {
  if (values === undefined) return false;
  if (trial.strict && (values.length < size.minItems || values.length > (size.maxItems ?? Infinity))) return false;
  return values.every((value) => fits(definition, value, trial));
}

function fitsBean({ members, attributes, type, factory }: BeanForm, value: object, trial: Trial): boolean {
  const isOwn = type ? value instanceof type : factory || Object.keys(value).every((name) => attributes.has(name));
  if (trial.strict && !isOwn) return false;
  return members.every(({ definition, attribute }) => fits(definition, attributeAt(value, attribute), trial));
}

function fits(definition: Definition, value: unknown, trial: Trial): boolean {
  const { form, options } = resolved(definition);
  if (options.transient || options.transform || trial.outer.includes(value)) return true;
  if (value == null) return !trial.strict || !options.mandatory || (value === null && options.nullable === true);
  const inside = { ...trial, outer: [...trial.outer, value] };
  switch (form.kind) {
    case "scalar":
      return fitsScalar(form, value, trial);
    case "bean":
      return hasAttributes(value) && fitsBean(form, value, inside);
    case "list":
      return fitsAll(form, form.item, itemsIn(value), inside);
    case "map": {
      const values = entriesIn(value)?.map(([, entry]) => entry);
      return fitsAll(form, form.value, values, inside);
    }
    case "union": {
      const variant = variantOf(form, value);
      return variant !== undefined && fits(variant, value, trial);
    }
    case "firstOf":
      return form.alternatives.some((alternative) => fits(alternative, value, trial));
    case "json":
      return fits(form.inner, value, trial);
    default:
      return true;
  }
}

/** The first choice that could have given `value` or else, since a stored value may break a rule, that has its type. */
export function choiceFor({ alternatives }: FirstOfForm, value: unknown): Definition | undefined {
  const first = (strict: boolean): Definition | undefined =>
    alternatives.find((alternative) => fits(alternative, value, { strict, outer: [] }));
  return first(true) ?? first(false);
}
