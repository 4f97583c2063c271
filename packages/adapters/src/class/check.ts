/** Checks a property's value as class-validator would. */
import { failure, isMap, shortened, type Inspection, type Violation } from "@parambind/core/internal";
import { strayKeys } from "./build.ts";
import { itemsIn } from "./constraint.ts";
import type { Conversion } from "./conversion.ts";
import { failureOf } from "./message.ts";
import { classOf, hasRules, modelOf, named, type Property } from "./model.ts";
import type { Mode } from "./options.ts";
import type { Rule } from "./rules.ts";
import { inCollection, inObject, type Scope } from "./scope.ts";
import { isTransformed } from "./unconverted.ts";
import { amended, both, isLate, later, noted, violation, under, type Verdict } from "./verdict.ts";

const UNKNOWN_KEY = failure("param.unknown");
const UNKNOWN_VALUE = failure(
  "unknownValue",
  {},
  { message: "an unknown value was passed to the validate function", verbatim: true },
);

/** Of two failures with one code, class-validator keeps the later one in the place of the earlier. */
function distinct(found: Violation[]): Violation[] {
  return [...new Map(found.map((one) => [one.failure.code, one])).values()];
}

/** Applies the whitelist to an object, and gives the keys that it removes. */
function strip(instance: object, properties: readonly Property[]): string[] {
  const strays = Object.entries(instance).filter(([key]) => !properties.some(({ name }) => name === key));
  for (const [key] of strays) Reflect.deleteProperty(instance, key);
  return strays.filter(([, value]) => value !== undefined).map(([key]) => key);
}

/** Checks an object that has these properties. `scope` is theirs. */
export function checkObject(instance: object, properties: readonly Property[], scope: Scope): Verdict {
  const stripped = scope.isForeign || properties.length === 0 ? strip(instance, properties) : [];
  const strays = scope.inspection.rejectsUnknown ? [...(strayKeys.get(instance) ?? []), ...stripped] : [];
  let verdict: Verdict;
  for (const key of strays) verdict = both(verdict, under(shortened(key), violation(UNKNOWN_KEY)));
  for (const property of properties) {
    const value = named(instance)[property.name];
    if (value === undefined && scope.isPartial) continue;
    const found = checkProperty(property, instance, value, scope.inspection, scope);
    if (found) verdict = both(verdict, under(scope.isNest ? property.name : property.key, found));
  }
  return verdict;
}

function checkInstance(instance: object, mode: Mode, scope: Scope): Verdict {
  const type = classOf(instance);
  if (hasRules(type, mode)) return checkObject(instance, modelOf(type, mode).properties, scope);
  return scope.isNest ? checkObject(instance, [], scope) : violation(UNKNOWN_VALUE);
}

function checkNested(value: unknown, holder: Property, rule: Rule, scope: Scope): Verdict {
  if (value === undefined) return undefined;
  const items = itemsIn(value);
  if (items) {
    const keys = isMap(value) ? Array.from(value.keys(), (key) => shortened(String(key))) : undefined;
    const inner = inCollection(scope);
    return items.reduce<Verdict>((verdict, item, index) => {
      const found = checkNested(item, holder, rule, inner);
      return found ? both(verdict, under(keys?.[index] ?? index, found)) : verdict;
    }, undefined);
  }
  if (typeof value === "object" && value !== null) return checkInstance(value, holder.mode, inObject(scope));
  // class-validator passes the class here, where every other message gets the instance.
  const object = Object(rule.target);
  const args = { targetName: object.constructor.name, property: holder.name, object, value, constraints: [] };
  return violation(failureOf(rule.type, rule, args));
}

function fitsThroughout(value: unknown, conversion: Conversion): boolean {
  return itemsIn(value)?.every((item) => fitsThroughout(item, conversion)) ?? (value == null || conversion.fits(value));
}

/** Refuses what could not be converted, where no constraint has. */
function checkConverted(property: Property, value: unknown, { inspection }: Scope): Verdict {
  const { conversion, isRead, isSingle } = property;
  if (conversion === undefined || value == null || !isRead || isTransformed(value, property, inspection))
    return undefined;
  const fits = isSingle ? conversion.fits(value) : fitsThroughout(value, conversion);
  return fits ? undefined : violation(conversion.scalar.malformed);
}

/** class-validator lists a failure when it learns of it, so those of async constraints come last. */
function inOrderKnown(verdicts: readonly Verdict[]): Verdict {
  if (verdicts.length < 2) return verdicts[0];
  return verdicts.toSorted((a, b) => Number(isLate(a)) - Number(isLate(b))).reduce(both, undefined);
}

/**
 * A property's verdict, from those of its constraints. Without a `scope` the value is the
 * application's own or a nested bean's, and is not looked into.
 */
export function concludeProperty(
  property: Property,
  value: unknown,
  verdicts: readonly Verdict[] | undefined,
  scope: Scope | undefined,
): Verdict {
  if (verdicts === undefined && property.nested === undefined) return scope && checkConverted(property, value, scope);
  return combined(property, value, verdicts, scope);
}

/** Apart from `concludeProperty`, so that a value that passes does not pay for the closures. */
function combined(
  property: Property,
  value: unknown,
  verdicts: readonly Verdict[] | undefined,
  scope: Scope | undefined,
): Verdict {
  const { nested, transforms } = property;
  const settle = (found: Violation[]): Verdict =>
    found.length > 0 ? distinct(found) : scope && checkConverted(property, value, scope);
  const own = (all: readonly Verdict[] = []): Verdict => amended(inOrderKnown(all) ?? [], settle);
  if (nested === undefined || scope === undefined) return own(verdicts);
  const inner = checkNested(value, property, nested, transforms.length > 0 ? { ...scope, isForeign: true } : scope);
  // That a value is no object is a failure of the property itself.
  return Object(value) === value ? both(own(verdicts), inner) : own([...(verdicts ?? []), inner]);
}

/** Checks the value of a property of `object`. */
export function checkProperty(
  property: Property,
  object: object,
  value: unknown,
  inspection: Inspection,
  scope: Scope | undefined,
): Verdict {
  if (property.isAwaited && value instanceof Promise) {
    return later(value, (known) => checkProperty(property, object, known, inspection, scope));
  }
  for (const holds of property.conditions) if (!holds(object, value)) return undefined;
  let verdicts: Verdict[] | undefined;
  for (const constraint of property.constraints)
    verdicts = noted(verdicts, constraint.check(object, value, inspection));
  return concludeProperty(property, value, verdicts, scope);
}
