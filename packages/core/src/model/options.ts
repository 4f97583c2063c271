import { isDate, isRegExp, likelyMeant } from "@parambind/expressions/internal";
import { IS_COPY } from "./build.ts";
import { SchemaError } from "./schema-error.ts";

/** What an option's value must be, and how to say so. */
export interface OptionCheck {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

/** A check for each option of `Options`. */
export type OptionChecks<Options> = { readonly [Name in keyof Options]-?: OptionCheck };

/** An option check from its description ("a positive number") and its test. */
export function expecting(expected: string, accepts: (value: unknown) => boolean): OptionCheck {
  return { expected, accepts };
}

/** Takes any value. */
export const anything: OptionCheck = expecting("anything", () => true);
/** Takes `true` or `false`. */
export const aBoolean: OptionCheck = expecting("true or false", (value) => typeof value === "boolean");
/** Takes any string. */
export const aString: OptionCheck = expecting("a string", (value) => typeof value === "string");
/** Takes any function. */
export const aFunction: OptionCheck = expecting("a function", (value) => typeof value === "function");
/** Takes 0, 1, 2 and so on. */
export const aCount: OptionCheck = expecting(
  "a whole number, 0 or more",
  (value) => Number.isSafeInteger(value) && Number(value) >= 0,
);

/** Takes exactly these values. */
export function oneOf(...values: readonly unknown[]): OptionCheck {
  return expecting(values.map((value) => JSON.stringify(value)).join(" or "), (value) => values.includes(value));
}

/** Takes what any of the checks does. */
export function either(...checks: readonly OptionCheck[]): OptionCheck {
  return expecting(checks.map((check) => check.expected).join(", or "), (value) =>
    checks.some((check) => check.accepts(value)),
  );
}

/** Takes an array whose items each pass `item`. */
export function listOf(item: OptionCheck): OptionCheck {
  return expecting(`a list, each ${item.expected}`, (value) => Array.isArray(value) && value.every(item.accepts));
}

/** Takes an object whose values each pass `entry`. */
export function recordOf(entry: OptionCheck): OptionCheck {
  return expecting(
    `an object, each value ${entry.expected}`,
    (value) =>
      isOptionsObject(value) && !isDate(value) && !isRegExp(value) && Object.values(value).every(entry.accepts),
  );
}

function isOptionsObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** ` Did you mean "minLength"?`, or nothing where no known name is close. */
export function suggestion(name: string, known: Iterable<string>): string {
  const meant = IS_COPY ? undefined : likelyMeant(name, known);
  return meant === undefined ? "" : ` Did you mean "${meant}"?`;
}

/** Our names for what HTML, JSON Schema and other validators call otherwise. */
const OUR_NAMES: ReadonlyMap<string, string> = new Map([
  ["required", "mandatory"],
  ["pattern", "match"],
  ["regex", "match"],
  ["minimum", "minValue"],
  ["maximum", "maxValue"],
]);

/** Throws a `SchemaError` for an unknown option or a wrong value. `owner` is the call, such as "p.string". */
export function checkOptions(owner: string, options: unknown, checks: Readonly<Record<string, OptionCheck>>): void {
  if (!isOptionsObject(options)) throw new SchemaError(`${owner}: options must be an object.`);
  for (const name of Object.keys(options)) {
    const value: unknown = Reflect.get(options, name);
    const check = Object.hasOwn(checks, name) ? checks[name] : undefined;
    if (!check) {
      if ("~definition" in options) throw new SchemaError(`${owner}: a param was given in place of the options.`);
      const meant = suggestion(OUR_NAMES.get(name) ?? name, Object.keys(checks));
      throw new SchemaError(`${owner}: unknown option "${name}".${meant}`);
    }
    if (value !== undefined && !check.accepts(value)) {
      throw new SchemaError(`${owner}: "${name}" must be ${check.expected}.`);
    }
  }
}

/** Throws a `SchemaError` where a lower bound lies above its upper bound, so that no value could pass. */
export function checkOrder<Name extends string, Bound>(
  owner: string,
  bounds: { readonly [Key in Name]?: Bound },
  low: Name,
  high: Name,
  isAbove: (low: Bound, high: Bound) => boolean = (a, b) => a > b,
): void {
  const [from, to] = [bounds[low], bounds[high]];
  if (from !== undefined && to !== undefined && isAbove(from, to)) {
    throw new SchemaError(`${owner}: no value can satisfy both "${low}" and "${high}". Are they swapped?`);
  }
}
