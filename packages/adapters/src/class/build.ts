/** Turns what was sent for a property into its value, as class-transformer would. */
import { SchemaError } from "@parambind/core";
import { isBlank, isMap, isPlain, isRecord, isSet, objectOf, ownOf, type Named } from "@parambind/core/internal";
import type { TypeHelpOptions } from "class-transformer";
import type { Conversion } from "./conversion.ts";
import { classOf, hasRules, isClass, isWritable, modelOf, named, propertyOf } from "./model.ts";
import type { Model, Property } from "./model.ts";
import type { Class } from "./options.ts";
import { inCollection, inObject, type Scope } from "./scope.ts";
import { exposedIn } from "./transformer.ts";
import { holdsUnconverted, untransformed } from "./unconverted.ts";

/** The undeclared keys that were sent for an instance, where they are to be reported. */
export const strayKeys = new WeakMap<object, readonly string[]>();

const COERCIONS = new Map<unknown, (value: unknown) => unknown>([
  [String, String],
  [Number, Number],
  [Boolean, Boolean],
  // The constructor takes anything, and answers what it cannot read with an invalid date.
  [Date, (value) => new Date(value as string)],
]);

/** What `@Type` may name that is never made property by property. */
const DATA_TYPES = new Set<unknown>([...COERCIONS.keys(), Object, BigInt, globalThis.Buffer, Map]);

/** Whether a `@Type` is a class whose instances are made property by property. */
export function isMadeByProperty(type: unknown): type is Class {
  return isClass(type) && !DATA_TYPES.has(type);
}

function coerced(value: unknown, coerce: (value: unknown) => unknown): unknown {
  try {
    return coerce(value);
  } catch {
    // An object that was sent with a key "toString" has no primitive value.
    return coerce({});
  }
}

function mapItems<Item>(items: Iterable<Item>, scope: Scope, change: (item: Item, scope: Scope) => unknown): unknown[] {
  const inner = inCollection(scope);
  return Array.from(items, (item) => change(item, inner));
}

/** An object's entries with their values changed, less the keys that would hide what every object has. */
function mapEntries(data: Named, scope: Scope, change: (value: unknown, scope: Scope) => unknown): [string, unknown][] {
  const inner = inCollection(scope);
  return Object.keys(data)
    .filter((key) => isWritable(Object.prototype, key))
    .map((key) => [key, change(data[key], inner)]);
}

function copied(value: unknown, scope: Scope): unknown {
  if (Array.isArray(value)) return mapItems(value, scope, copied);
  return isPlain(value) ? objectOf(mapEntries(value, scope, copied)) : value;
}

function converted(value: unknown, conversion: Conversion, scope: Scope): unknown {
  if (typeof value === "string") return conversion.convert(value) ?? value;
  const convert = (item: unknown, inner: Scope): unknown => converted(item, conversion, inner);
  if (Array.isArray(value)) return mapItems(value, scope, convert);
  if (isSet(value)) return new Set(mapItems(value, scope, convert));
  if (!isMap(value)) return value;
  const inner = inCollection(scope);
  return new Map(Array.from(value, ([key, item]) => [key, convert(item, inner)]));
}

/** The properties of an unchecked object, with or without a class-validator decorator. */
export function allPropertiesOf(model: Model, sent: Named): Property[] {
  const names = new Set([...exposedIn(model.type), ...Object.keys(sent)]);
  for (const { name } of model.properties) names.delete(name);
  const all = [...model.properties, ...Array.from(names, (name) => propertyOf(model, name, []))];
  const renamed = new Set(all.filter(({ name, key }) => name !== key).map(({ key }) => key));
  return all.filter(({ name, key }) => name !== key || !renamed.has(key));
}

/** An instance from the object that was sent for it. `scope` is that of its properties. */
export function instanceOf(model: Model, sent: Named, scope: Scope): object {
  const { isPartial } = scope;
  const instance = named(new model.type());
  const properties = scope.isWhitelisted ? model.properties : allPropertiesOf(model, sent);
  for (const property of properties) {
    const { key, name, isRead } = property;
    const given = givenFor(property, ownOf(sent, key), isPartial);
    if (isRead && isWritten(property, given, isPartial)) instance[name] = valueOf(property, given, sent, scope);
  }
  if (scope.inspection.rejectsUnknown && scope.isWhitelisted) {
    const isStray = (key: string): boolean => !properties.some((property) => property.isRead && property.key === key);
    strayKeys.set(instance, Object.keys(sent).filter(isStray));
  }
  return instance;
}

/** One value as a `@Type`. */
function asType(value: unknown, type: unknown, { mode }: Property, scope: Scope): unknown {
  if (value == null) return value;
  const coerce = COERCIONS.get(type);
  // Converted text goes by exact rules, where `Boolean("false")` would be true.
  if (coerce && (!mode.convert || (type === String && typeof value !== "object"))) return coerced(value, coerce);
  if (type === globalThis.Buffer && typeof value === "string") return Buffer.from(value);
  if (!isRecord(value)) return value;
  if (type === Map) return new Map(mapEntries(value, scope, copied));
  if (isMadeByProperty(type)) return instanceOf(modelOf(type, mode), value, inObject(scope));
  // The whitelist may be applied to it later, and must not touch the caller's own instance.
  const own = classOf(value);
  return hasRules(own, mode) ? instanceOf(modelOf(own, mode), value, inObject(scope)) : copied(value, scope);
}

/** A value or its items as the class that their discriminator names, or else as `type`. */
function asSubType(value: unknown, type: unknown, property: Property, scope: Scope): unknown {
  if (Array.isArray(value) || isSet(value)) {
    return mapItems(value, scope, (item, inner) => asSubType(item, type, property, inner));
  }
  if (value instanceof Promise) return value.then((known) => asSubType(known, type, property, scope));
  const { discriminator, keepDiscriminatorProperty } = property.type?.options ?? {};
  if (!discriminator || !isRecord(value)) return asType(value, type, property, scope);
  const { [discriminator.property]: tag, ...rest } = value;
  const subType = discriminator.subTypes.find(({ name }) => name === tag)?.value ?? type;
  return asType(keepDiscriminatorProperty ? value : rest, subType, property, scope);
}

function typeHelp(property: string, object: Named): TypeHelpOptions {
  return {
    object,
    property,
    get newObject(): never {
      throw new SchemaError(`fromClass: the @Type of "${property}" reads newObject, which is made later. Use object.`);
    },
  };
}

function typedValue(property: Property, given: unknown, sent: Named, outer: Scope): unknown {
  const { type, nested, name } = property;
  if (type === undefined && nested === undefined) return copied(given, outer);
  const typed = property.typed ?? type?.typeFunction(typeHelp(name, sent));
  const scope = nested ? outer : { ...outer, isWhitelisted: false };
  if (type?.reflectedType === Map && isRecord(given)) {
    const ofValues = typed === Map ? Object : typed;
    return new Map(mapEntries(given, scope, (value, inner) => asSubType(value, ofValues, property, inner)));
  }
  const value = asSubType(given, typed, property, scope);
  return type?.reflectedType === Set && Array.isArray(value) ? new Set(value) : value;
}

/** Text as the items of a list: a query sends one item as a single value, and none as a blank. */
function listed(value: unknown): unknown {
  if (typeof value !== "string") return value;
  return isBlank(value) ? [] : [value];
}

/** What counts as given for a property, of what was read for it. */
export function givenFor(property: Property, read: unknown, isUpdate: boolean): unknown {
  // An empty box of a form is no number or date. In an update, leaving it out would keep what the client meant to clear.
  return property.skipsBlank && !isUpdate && isBlank(read) ? undefined : read;
}

/** Whether what was given for a property takes the place of its initial or stored value. */
export function isWritten(property: Property, given: unknown, isUpdate: boolean): boolean {
  return given !== undefined || (property.isExposed && !isUpdate);
}

function builtValue(property: Property, given: unknown, sent: Named, scope: Scope): unknown {
  const { conversion, isList, transforms, type } = property;
  let value = isList && transforms.length === 0 ? listed(given) : given;
  if (type || typeof value === "object") value = typedValue(property, value, sent, scope);
  if (transforms.length > 0) {
    // A transform is written for what class-transformer gives it: text, unless there is a `@Type`.
    if (conversion && type) {
      value = converted(value, conversion, scope);
      if (holdsUnconverted(value, conversion, isList)) {
        return untransformed(isList ? listed(value) : value, property, scope.inspection);
      }
    }
    for (const transform of transforms) value = transform(value, sent);
    if (isList) value = listed(value);
  }
  return conversion ? converted(value, conversion, scope) : value;
}

/** A property's value from what was given for it in `sent`. */
export function valueOf(property: Property, given: unknown, sent: Named, scope: Scope): unknown {
  const value = builtValue(property, given, sent, scope);
  return property.isClearable && isBlank(value) ? null : value;
}
