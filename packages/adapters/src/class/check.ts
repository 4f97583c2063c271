/** Checks a property's value as class-validator would. */
import { failure, isRecord, type Objection } from "@parambind/core/internal";
import { strayKeys, whole, type Scope } from "./build.ts";
import { itemsIn } from "./constraint.ts";
import { failureOf } from "./message.ts";
import { hasRules, modelOf, named, type Model, type Property } from "./model.ts";
import type { Rule } from "./rules.ts";
import { amended, both, later, objection, under, type Verdict } from "./verdict.ts";

const UNKNOWN_KEY = failure("param.unknown");
const UNKNOWN_VALUE = failure(
  "unknownValue",
  {},
  { message: "an unknown value was passed to the validate function", verbatim: true },
);

/** Of two failures with one code, class-validator keeps the later one in the place of the earlier. */
function distinct(found: Objection[]): Objection[] {
  return [...new Map(found.map((one) => [one.failure.code, one])).values()];
}

/** Applies the whitelist to an instance that a `@Transform` may have made, and gives the keys that it removes. */
function strip(instance: object, { properties }: Model): string[] {
  const strays = Object.entries(instance).filter(([key]) => !properties.some(({ name }) => name === key));
  for (const [key] of strays) Reflect.deleteProperty(instance, key);
  return strays.filter(([, value]) => value !== undefined).map(([key]) => key);
}

function checkInstance(instance: object, holder: Property, scope: Scope, isForeign: boolean): Verdict {
  const type: unknown = Reflect.getPrototypeOf(instance)?.constructor;
  if (!isRecord(instance) || !hasRules(type, holder.mode)) return objection(UNKNOWN_VALUE);
  const model = modelOf(type, holder.mode);
  const stripped = isForeign ? strip(instance, model) : [];
  const strays = scope.rejectsUnknown ? [...(strayKeys.get(instance) ?? []), ...stripped] : [];
  let verdict: Verdict = strays.length > 0 ? strays.map((key) => ({ path: [key], failure: UNKNOWN_KEY })) : undefined;
  for (const property of model.properties) {
    const value = named(instance)[property.name];
    if (value === undefined && scope.isPartial) continue;
    const found = checkProperty(property, instance, value, scope, isForeign);
    if (found) verdict = both(verdict, under(property.key, found));
  }
  return verdict;
}

function checkNested(value: unknown, holder: Property, rule: Rule, scope: Scope, isForeign: boolean): Verdict {
  if (value === undefined) return undefined;
  const items = itemsIn(value);
  if (items) {
    const keys = value instanceof Map ? [...value.keys()].map(String) : undefined;
    return items.reduce<Verdict>((verdict, item, index) => {
      const found = checkNested(item, holder, rule, whole(scope), isForeign);
      return found ? both(verdict, under(keys?.[index] ?? index, found)) : verdict;
    }, undefined);
  }
  if (typeof value === "object" && value !== null) return checkInstance(value, holder, scope, isForeign);
  // class-validator passes the class here, where every other message gets the instance.
  const object = Object(rule.target);
  const args = { targetName: object.constructor.name, property: holder.name, object, value, constraints: [] };
  return objection(failureOf(rule.type, rule, args));
}

/** Refuses what could not be converted, where no constraint has. */
function checkConverted({ conversion, transforms, isRead }: Property, value: unknown): Verdict {
  if (conversion === undefined || value == null || transforms.length > 0 || !isRead) return undefined;
  if (conversion.fits(value) || itemsIn(value)?.every((item) => item == null || conversion.fits(item)))
    return undefined;
  return objection(conversion.form.malformed);
}

/**
 * Checks the value of a property of `object`. Without a `scope`, what is nested in it is not looked
 * into. `isForeign` says that a `@Transform` may have made `object`.
 */
export function checkProperty(
  property: Property,
  object: object,
  value: unknown,
  scope: Scope | undefined,
  isForeign = false,
): Verdict {
  if (property.isAwaited && value instanceof Promise) return checkLater(property, object, value, scope, isForeign);
  const { conditions, constraints, nested } = property;
  for (const holds of conditions) if (!holds(object, value)) return undefined;
  let verdict: Verdict;
  for (const constraint of constraints) {
    const found = constraint.check(object, value);
    if (found) verdict = both(verdict, found);
  }
  verdict = verdict ? settled(verdict, property, value) : checkConverted(property, value);
  if (nested === undefined || scope === undefined) return verdict;
  return both(verdict, checkNested(value, property, nested, scope, isForeign || property.transforms.length > 0));
}

function settled(verdict: NonNullable<Verdict>, property: Property, value: unknown): Verdict {
  return amended(verdict, (found) => (found.length > 0 ? distinct(found) : checkConverted(property, value)));
}

function checkLater(
  property: Property,
  object: object,
  promise: Promise<unknown>,
  scope: Scope | undefined,
  isForeign: boolean,
): Verdict {
  return later(promise.then((value) => checkProperty(property, object, value, scope, isForeign)));
}
