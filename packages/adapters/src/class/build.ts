/** Turns what was sent for a property into its value, as class-transformer would. */
import { isBlank, isPlain, isRecord, type Named } from "@parambind/core/internal";
import { TEXT, type Conversion } from "./conversion.ts";
import { isClass, isWritable, modelOf, named, propertyOf, type Model, type Property } from "./model.ts";
import { exposedIn } from "./transformer.ts";

/** What an object takes over from those around it. */
export interface Scope {
  /** What is absent is neither written nor checked. */
  readonly isPartial: boolean;
  readonly rejectsUnknown: boolean;
  /** `@ValidateNested` leads here, so only decorated properties are written. */
  readonly isWhitelisted: boolean;
}

/** The scope of a list's items, which are never partial. */
export function whole(scope: Scope): Scope {
  return scope.isPartial ? { ...scope, isPartial: false } : scope;
}

/** The undeclared keys that were sent for an instance, where they are to be reported. */
export const strayKeys = new WeakMap<object, readonly string[]>();

const COERCIONS = new Map<unknown, (value: NonNullable<unknown>) => unknown>([
  [String, String],
  [Number, Number],
  [Boolean, Boolean],
  // The constructor takes anything, and answers what it cannot read with an invalid date.
  [Date, (value) => new Date(value as string)],
]);

function coerced(value: NonNullable<unknown>, coerce: (value: NonNullable<unknown>) => unknown): unknown {
  try {
    return coerce(value);
  } catch {
    // An object that was sent with a key "toString" has no primitive value.
    return coerce({});
  }
}

function converted(value: unknown, conversion: Conversion): unknown {
  if (typeof value === "string") return conversion.convert(value) ?? value;
  if (value instanceof Set) return new Set([...value].map((item) => converted(item, conversion)));
  return Array.isArray(value) ? value.map((item) => converted(item, conversion)) : value;
}

/** A copy of data that has no class, less the keys that would hide what every object has. */
function copied(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copied);
  if (!isPlain(value)) return value;
  const keys = Object.keys(value).filter((key) => isWritable(Object.prototype, key));
  return Object.fromEntries(keys.map((key) => [key, copied(value[key])]));
}

/** The properties of an unchecked object that have no class-validator decorator. */
function othersOf(model: Model, sent: Named): Property[] {
  const names = new Set([...exposedIn(model.type), ...Object.keys(sent)]);
  const others = [...names].map((name) => propertyOf(model, name, []));
  const renamed = new Set(others.filter(({ name, key }) => name !== key).map(({ key }) => key));
  return others.filter(({ name }) => !renamed.has(name) && !model.properties.some((own) => own.name === name));
}

function instanceOf(model: Model, sent: Named, scope: Scope): object {
  const instance = named(new model.type());
  const properties = scope.isWhitelisted ? model.properties : [...model.properties, ...othersOf(model, sent)];
  for (const property of properties) {
    const { key, name, isRead } = property;
    const given = isRead && Object.hasOwn(sent, key) ? sent[key] : undefined;
    if (isRead && isWritten(property, given, scope.isPartial)) instance[name] = valueOf(property, given, sent, scope);
  }
  if (scope.rejectsUnknown && scope.isWhitelisted) {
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
  if (coerce && (type === String || !mode.convert)) return coerced(value, coerce);
  if (type === globalThis.Buffer && typeof value === "string") return Buffer.from(value);
  if (!isRecord(value)) return value;
  if (type === Map) return new Map(Object.entries(named(Object(copied(value)))));
  const isData = coerce !== undefined || type === Object || type === BigInt || type === globalThis.Buffer;
  return isData || !isClass(type) ? copied(value) : instanceOf(modelOf(type, mode), value, scope);
}

/** A value or its items as the class that their discriminator names, or else as `type`. */
function asSubType(value: unknown, type: unknown, property: Property, scope: Scope): unknown {
  if (Array.isArray(value)) return value.map((item) => asSubType(item, type, property, whole(scope)));
  if (value instanceof Promise) return value.then((known) => asSubType(known, type, property, scope));
  const { discriminator, keepDiscriminatorProperty } = property.type?.options ?? {};
  if (!discriminator || !isRecord(value)) return asType(value, type, property, scope);
  const { [discriminator.property]: tag, ...rest } = value;
  const subType = discriminator.subTypes.find(({ name }) => name === tag)?.value ?? type;
  return asType(keepDiscriminatorProperty ? value : rest, subType, property, scope);
}

function typedValue(property: Property, given: unknown, sent: Named, outer: Scope): unknown {
  const { type, nested, name } = property;
  if (type === undefined) return copied(given);
  const typed = property.typed ?? type.typeFunction({ newObject: {}, object: sent, property: name });
  const scope = nested || !outer.isWhitelisted ? outer : { ...outer, isWhitelisted: false };
  if (type.reflectedType === Map && isRecord(given)) {
    const keys = Object.keys(given).filter((key) => isWritable(Object.prototype, key));
    const ofValues = typed === Map ? Object : typed;
    return new Map(keys.map((key) => [key, asSubType(given[key], ofValues, property, whole(scope))]));
  }
  const value = asSubType(given instanceof Set ? [...given] : given, typed, property, scope);
  return type.reflectedType === Set && Array.isArray(value) ? new Set(value) : value;
}

/** Text as the items of a list: a query sends one item as a single value, and none as a blank. */
function listed(value: unknown): unknown {
  return typeof value !== "string" ? value : isBlank(value) ? [] : [value];
}

/** Whether what was sent for a property takes the place of its initial or stored value. */
export function isWritten(property: Property, given: unknown, isUpdate: boolean): boolean {
  if (given === undefined) return property.isExposed && !isUpdate;
  const { conversion, isList, transforms } = property;
  // An empty box of a form is no number or date. In an update, leaving it out would keep what the client meant to clear.
  return isUpdate || !conversion || conversion === TEXT || isList || transforms.length > 0 || !isBlank(given);
}

/** A property's value from what was given for it in `sent`. */
export function valueOf(property: Property, given: unknown, sent: Named, scope: Scope): unknown {
  const { conversion, isList, transforms, type } = property;
  if (transforms.length === 0) {
    if (conversion && typeof given === "string" && !isList) return conversion.convert(given) ?? given;
    const value = typedValue(property, isList ? listed(given) : given, sent, scope);
    return conversion ? converted(value, conversion) : value;
  }
  // A transform is written for what class-transformer gives it: text, unless there is a `@Type`.
  let value = typedValue(property, given, sent, scope);
  if (conversion && type) value = converted(value, conversion);
  for (const transform of transforms) value = transform(value, sent);
  if (isList) value = listed(value);
  return conversion ? converted(value, conversion) : value;
}
