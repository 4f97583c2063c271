/** Works out from a property's decorators what its text stands for. */
import { p, type Schema } from "@parambind/core";
import { definitionOf, isDate, type Scalar } from "@parambind/core/internal";
import { isBuiltIn, type Rule } from "./rules.ts";

/** One type of value that text can stand for. */
export interface Conversion {
  /** The type as the core has it, with its failure and its description. */
  readonly scalar: Scalar;
  /** The value, or `undefined` to leave the text for the constraints to refuse. */
  convert(this: void, text: string): unknown;
  /** Whether a value is of the type. */
  fits(this: void, value: unknown): boolean;
}

/** The type of a param that holds a single value. */
export function scalarOf(param: Schema): Scalar {
  // Every caller passes such a type.
  return definitionOf(param).type as Scalar;
}

function conversionOf(param: Schema, fits: Conversion["fits"], otherwise?: Conversion["convert"]): Conversion {
  const scalar = scalarOf(param);
  const { convert } = scalar;
  return { scalar, fits, convert: otherwise ? (text) => convert(text) ?? otherwise(text) : convert };
}

const isText = (value: unknown): boolean => typeof value === "string";
const isNumber = (value: unknown): boolean => typeof value === "number";

/** Text that stays text. */
export const TEXT: Conversion = conversionOf(p.string(), isText);
const NUMBER = conversionOf(p.number(), isNumber);
const BOOLEAN = conversionOf(p.boolean(), (value) => typeof value === "boolean");
const BIGINT = conversionOf(p.bigint(), (value) => typeof value === "bigint");
const DATE = conversionOf(p.dateTime(), isDate, conversionOf(p.date(), isDate).convert);
// As a number, "2.5" fails `@IsInt` alone. As text it would fail `@Min(1)` too, which would mislead.
const INT = conversionOf(p.int(), isNumber, (text) => {
  const value = NUMBER.convert(text);
  return Number.isInteger(value) ? undefined : value;
});

const BY_TYPE = new Map<unknown, Conversion>([
  [Number, NUMBER],
  [Boolean, BOOLEAN],
  [BigInt, BIGINT],
  [Date, DATE],
  [String, TEXT],
]);

/** A `@Type` that says nothing of the values inside it. */
const SILENT_TYPES = new Set<unknown>([undefined, Array, Set, Map, Object]);

const NUMBER_RULES = new Set<unknown>(["isNumber", "min", "max", "isPositive", "isNegative", "isDivisibleBy"]);
const DATE_RULES = new Set<unknown>(["isDate", "minDate", "maxDate"]);

/** With those above and the list rules, the built-in constraints that accept something other than text. */
const OPEN_RULES = new Set<unknown>([
  ...["isDefined", "isEmpty", "isNotEmpty", "equals", "notEquals", "isIn", "isNotIn", "isEnum", "isOptional"],
  ...["isLatitude", "isLongitude", "isObject", "isNotEmptyObject", "isInstance"],
]);

function isListRule(rule: Rule): boolean {
  return isBuiltIn(rule) && /^(isArray|array)/.test(rule.name ?? "");
}

function ofChoices(choices: unknown): Conversion | undefined {
  if (!Array.isArray(choices) || choices.length === 0) return undefined;
  if (choices.every(isNumber)) return NUMBER;
  return choices.every(BOOLEAN.fits) ? BOOLEAN : undefined;
}

/** The conversion to a member of what `@IsEnum` was given, if that is an enum. */
export function ofEnum(members: unknown): Conversion | undefined {
  const isMember = (value: unknown): boolean => isText(value) || isNumber(value);
  const values = Object.values(members ?? {});
  const isEnum = values.length > 0 && values.every(isMember);
  // The test above has shown what the members are.
  return isEnum ? conversionOf(p.enum(members as Record<string, string | number>), isMember) : undefined;
}

function ofRule(rule: Rule): Conversion | undefined {
  // An application's own constraint may have a built-in one's name, and no arguments.
  const { name, constraints = [] } = rule;
  if (!isBuiltIn(rule) || isListRule(rule)) return undefined;
  if (name === "isInt") return INT;
  if (name === "isBoolean") return BOOLEAN;
  if (name === "isEnum") return ofEnum(constraints[0]);
  if (name === "isIn") return ofChoices(constraints[0]);
  if (name === "equals") return ofChoices(constraints);
  if (NUMBER_RULES.has(name)) return NUMBER;
  if (DATE_RULES.has(name)) return DATE;
  return OPEN_RULES.has(name) ? undefined : TEXT;
}

/** Whether a blank is no value of a type. It is one of text, and may be one of an enum. */
export function refusesBlank({ convert }: Conversion): boolean {
  return convert("") === undefined;
}

/** Whether a property holds several values. `declared` is its TypeScript type, where that was emitted. */
export function holdsList(rules: readonly Rule[], declared: unknown): boolean {
  if (declared === Array || declared === Set || rules.some((rule) => isListRule(rule) && !rule.each)) return true;
  return (declared === undefined || declared === Object) && rules.some((rule) => rule.each);
}

/** The conversion of a property or its items: by `@Type`, else by its constraints, else by its TypeScript type. */
export function conversionFor(rules: readonly Rule[], typed: unknown, declared: unknown): Conversion | undefined {
  const asked = rules.flatMap((rule) => ofRule(rule) ?? []);
  if (typed === Number && asked.includes(INT)) return INT;
  if (!SILENT_TYPES.has(typed)) return BY_TYPE.get(typed);
  if (asked.includes(INT)) return INT;
  return asked.find((conversion) => conversion !== TEXT) ?? asked[0] ?? BY_TYPE.get(declared);
}
