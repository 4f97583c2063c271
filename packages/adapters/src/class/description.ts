/** Says what a property's decorators ask for, in JSON Schema and HTML. Where it cannot be sure, it says nothing. */
import { p } from "@parambind/core";
import type { JsonSchema, SchemaHints } from "@parambind/core/internal";
import { isRegExp } from "@parambind/core/internal";
import type { Constraint } from "./constraint.ts";
import { scalarOf, ofEnum } from "./conversion.ts";
import { named, type Model, type Property } from "./model.ts";
import { isBuiltIn } from "./rules.ts";

type Attributes = Record<string, string | number | boolean>;

/** What one decorator adds. */
interface Trait {
  readonly keywords?: JsonSchema;
  readonly attributes?: Attributes;
}

function isFigure(value: unknown): value is number {
  return Number.isFinite(value);
}

function bound(type: string, keyword: string, figure: unknown, attribute?: string): Trait {
  if (!isFigure(figure)) return {};
  return { keywords: { type, [keyword]: figure }, attributes: attribute ? { [attribute]: figure } : {} };
}

function length(min: unknown, max: unknown): Trait {
  const { keywords, attributes } = bound("string", "minLength", min, "minlength");
  if (!isFigure(max)) return { keywords, attributes };
  return {
    // class-validator does not count a variation selector, as in "❤️", where JSON Schema does.
    keywords: { ...keywords, type: "string", if: { pattern: "\\uFE0E|\\uFE0F" }, else: { maxLength: max } },
    attributes: { ...attributes, maxlength: max },
  };
}

function matching(pattern: unknown, flags: unknown): Trait {
  const match = isRegExp(pattern) ? pattern : new RegExp(String(pattern), String(flags ?? ""));
  const scalar = scalarOf(p.string({ match }));
  return { keywords: scalar.jsonSchema("input"), attributes: scalar.inputAttributes() };
}

function choices(given: unknown): Trait {
  const values = [...new Set(Object.values(given ?? {}))];
  const isJson = (value: unknown): boolean =>
    typeof value === "string" || typeof value === "boolean" || isFigure(value);
  return values.length > 0 && values.every(isJson) ? { keywords: { enum: values } } : {};
}

/** A numeric enum's object also maps its numbers back to their names, which are no members. */
function members(given: unknown): Trait {
  return choices(ofEnum(given)?.scalar.jsonSchema("input")["enum"] ?? given);
}

function text(format: string | false, inputmode?: string): Trait {
  return { keywords: { type: "string", ...(format && { format }) }, attributes: inputmode ? { inputmode } : {} };
}

/** By constraint name, from the decorator's arguments. */
const TRAITS = new Map<string | undefined, (first: unknown, second: unknown) => Trait>([
  ["isString", () => text(false)],
  ["isBoolean", () => ({ keywords: { type: "boolean" } })],
  ["isNumber", () => ({ keywords: { type: "number" } })],
  ["isInt", () => ({ keywords: { type: "integer" } })],
  ["min", (min) => bound("number", "minimum", min, "min")],
  ["max", (max) => bound("number", "maximum", max, "max")],
  ["isPositive", () => bound("number", "exclusiveMinimum", 0)],
  ["isNegative", () => bound("number", "exclusiveMaximum", 0)],
  ["isLength", length],
  ["minLength", (min) => length(min, undefined)],
  ["maxLength", (max) => length(undefined, max)],
  ["matches", matching],
  // The input types of these two would refuse "zoë@example.com" and "example.com", which the decorators accept.
  ["isEmail", (options) => text(options === undefined && "email", "email")],
  ["isUrl", (options) => text(Object(options).require_protocol === true && "uri", "url")],
  ["isUuid", () => text("uuid")],
  ["isIn", choices],
  ["isEnum", members],
  ["isArray", () => ({ keywords: { type: "array" } })],
  ["arrayNotEmpty", () => bound("array", "minItems", 1)],
  ["arrayMinSize", (min) => bound("array", "minItems", min)],
  ["arrayMaxSize", (max) => bound("array", "maxItems", max)],
]);

/** The built-in constraints that always judge what was sent. A transform or a setter would come in between. */
function certain({ type }: Model, property: Property): Constraint[] {
  const { isConditional, isAwaited, transforms, name, constraints } = property;
  if (isConditional || isAwaited || transforms.length > 0 || name in type.prototype) return [];
  return constraints.filter(({ rule, isStateless }) => isBuiltIn(rule) && isStateless && !rule.validateIf);
}

function traitsOf(constraints: readonly Constraint[]): Trait[] {
  return constraints.flatMap(({ rule }) => TRAITS.get(rule.name)?.(rule.constraints?.[0], rule.constraints?.[1]) ?? []);
}

function keywordsOf(constraints: readonly Constraint[]): JsonSchema {
  const all = traitsOf(constraints).map(({ keywords }) => keywords);
  const isInteger = all.some((keywords) => keywords?.["type"] === "integer");
  return Object.assign({}, ...all, isInteger && { type: "integer" });
}

function refuses(constraints: readonly Constraint[], value: unknown): boolean {
  return constraints.some((constraint) => constraint.refuses(value));
}

function isRequired(model: Model, property: Property): boolean {
  const isOptional = property.conditions.length > 0;
  return (
    !isOptional && refuses(certain(model, property), undefined) && named(model.sample)[property.name] === undefined
  );
}

/** What a property asks of the JSON that is sent for it. */
export function schemaHintsFor(model: Model, property: Property): SchemaHints {
  const { conditions, conversion, isList, isSingle, nested } = property;
  const constraints = certain(model, property);
  const each = constraints.filter(({ rule }) => rule.each);
  const typed = conversion?.scalar.jsonSchema("input");
  const own = keywordsOf(constraints.filter(({ rule }) => !rule.each));
  const items = { ...keywordsOf(each), ...typed };
  const hasItems = (isList || own["type"] === "array") && !nested && refuses(each, null);
  return {
    isRequired: isRequired(model, property),
    refusesNull: conditions.length === 0 && refuses(constraints, null),
    keywords: { ...own, ...(isSingle && typed), ...(hasItems && { type: "array", items }) },
  };
}

/** The attributes of the `<input>` for a property that holds one value, given those of its type. */
export function attributesFor(model: Model, property: Property, ofType: Attributes): Attributes {
  const constraints = certain(model, property);
  const added: Attributes = Object.assign({}, ...traitsOf(constraints).map(({ attributes }) => attributes));
  const { min } = added;
  return {
    ...added,
    ...ofType,
    // A browser counts its steps from `min`.
    ...(isFigure(min) && ofType["step"] === 1 && { min: Math.ceil(min) }),
    ...(isRequired(model, property) && refuses(constraints, "") && { required: true }),
  };
}
