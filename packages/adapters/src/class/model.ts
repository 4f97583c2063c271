/** All that can be worked out about a decorated class before any input is seen. */
import { SchemaError } from "@parambind/core";
import type { Named } from "@parambind/core/internal";
import { Constraint } from "./constraint.ts";
import { conversionFor, holdsList, refusesBlank, type Conversion } from "./conversion.ts";
import { tablesByMode, type Class, type Mode } from "./options.ts";
import { implementationsOf, rulesOf, type Rule } from "./rules.ts";
import { checkStorage, mappingOf, type Mapping } from "./transformer.ts";

/** A property, with what both libraries say of it. */
export interface Property extends Mapping {
  readonly name: string;
  readonly mode: Mode;
  /** Input may be written to it: it is not excluded, a method or a getter alone. */
  readonly isRead: boolean;
  /** What its `@Type` gives, unless that depends on the input. */
  readonly typed: unknown;
  /** Its `@Type` goes by the input: it has a discriminator, or its function takes an argument. */
  readonly isPolymorphic: boolean;
  /** These three are set only when text is converted. A single value is converted as sent, with no transform. */
  readonly isList: boolean;
  readonly isSingle: boolean;
  readonly conversion: Conversion | undefined;
  /** Outside an update a blank counts as absent: it is no value of the type, and no transform reads the text. */
  readonly skipsBlank: boolean;
  /** A blank that is not skipped makes it `null`: it has `@IsOptional`, and is neither text nor a list. */
  readonly isClearable: boolean;
  /** `@ValidateIf` and `@IsOptional`. */
  readonly conditions: readonly ((object: object, value: unknown) => unknown)[];
  /** It has a condition other than `@IsOptional`. */
  readonly isConditional: boolean;
  readonly constraints: readonly Constraint[];
  /** Its `@ValidateNested`. */
  readonly nested: Rule | undefined;
  /** It has `@ValidatePromise`. */
  readonly isAwaited: boolean;
}

/** A class in one mode. */
export interface Model {
  readonly type: Class;
  readonly mode: Mode;
  /** The properties that have a class-validator decorator: the whitelist. */
  readonly properties: readonly Property[];
  /** An instance that shows which names are methods. */
  readonly sample: object;
}

const KINDS = new Set([
  ...["isDefined", "customValidation", "conditionalValidation"],
  ...["nestedValidation", "promiseValidation", "whitelistValidation"],
]);

/** The error for a property whose decorators cannot be honoured. */
export function refusal(type: Class, name: string, problem: string): SchemaError {
  return new SchemaError(`fromClass: ${type.name}.${String(name)} ${problem}`);
}

/** Whether input may be written under a name: never over a method or a getter, and never to a prototype. */
export function isWritable(sample: object, name: string): boolean {
  if (name === "__proto__" || name === "constructor" || name === "prototype") return false;
  for (let owner: object | null = sample; owner !== null; owner = Reflect.getPrototypeOf(owner)) {
    const found = Reflect.getOwnPropertyDescriptor(owner, name);
    if (found) return found.set !== undefined || (found.writable === true && typeof found.value !== "function");
  }
  return true;
}

/** The type that TypeScript emitted for a property, if it did and reflect-metadata is loaded. */
function declaredType(type: Class, name: string): unknown {
  const read: unknown = Reflect.get(Reflect, "getMetadata");
  return typeof read === "function" ? read("design:type", type.prototype, name) : undefined;
}

function constraintsOf(type: Class, rules: readonly Rule[]): Constraint[] {
  const ofKind = (kind: string): Rule[] => rules.filter((rule) => rule.type === kind);
  return [...ofKind("isDefined"), ...ofKind("customValidation")].flatMap((rule) => {
    const implementations = implementationsOf(rule);
    if (implementations.length > 0) return implementations.map((code) => new Constraint(rule, code, type.name));
    throw refusal(type, rule.propertyName, `uses ${rule.constraintCls?.name}, which needs @ValidatorConstraint().`);
  });
}

function fixedType(type: Class, name: string, { typeFunction, reflectedType }: NonNullable<Mapping["type"]>): unknown {
  const typed: unknown = typeFunction ? typeFunction() : reflectedType;
  if (typeof typed === "function") return typed;
  throw refusal(type, name, "has a @Type that gives no class. Name one, and call fromClass once it is defined.");
}

function isOwnCollection(declared: unknown): boolean {
  return isClass(declared) && (declared.prototype instanceof Array || declared.prototype instanceof Set);
}

/** Describes one property. `rules` is empty for one that is not on the whitelist. */
export function propertyOf({ type, mode, sample }: Model, name: string, rules: readonly Rule[]): Property {
  if (typeof name !== "string") throw refusal(type, name, "is a symbol, which no client can send.");
  const stranger = rules.find((rule) => !KINDS.has(rule.type));
  if (stranger) throw refusal(type, name, `has a rule of the unknown kind "${stranger.type}".`);

  const mapping = mappingOf(type, name, mode);
  const declared = declaredType(type, name);
  const goesByInput = Boolean(mapping.type?.typeFunction?.length);
  const typed = mapping.type && !goesByInput ? fixedType(type, name, mapping.type) : undefined;
  const isRead = !mapping.isExcluded && isWritable(sample, name);
  const nested = rules.findLast((rule) => rule.type === "nestedValidation");
  if (nested && isRead && !mapping.type && mapping.transforms.length === 0) {
    throw refusal(type, name, "has @ValidateNested but no class to check it as. Add @Type(() => TheClass).");
  }
  if (mapping.type && isOwnCollection(declared)) {
    throw refusal(type, name, "is a subclass of Array or Set, which is not made. Declare it as one of those two.");
  }
  if (typed === BigInt && !mode.convert) throw refusal(type, name, "has @Type(() => BigInt), which needs convert.");

  const conditions = rules.filter((rule) => rule.type === "conditionalValidation");
  const isList = mode.convert && holdsList(rules, declared);
  const conversion = mode.convert && !goesByInput ? conversionFor(rules, typed, declared) : undefined;
  const isOptional = (rule: Rule): boolean => rule.name === "isOptional";
  const holdsOne = conversion !== undefined && !isList && declared !== Map;
  const hasNoBlank = conversion ? refusesBlank(conversion) : mode.convert && nested !== undefined;
  return {
    ...mapping,
    name,
    mode,
    isRead,
    typed,
    isPolymorphic: goesByInput || mapping.type?.options?.discriminator !== undefined,
    isList,
    isSingle: holdsOne && mapping.transforms.length === 0,
    conversion,
    skipsBlank: holdsOne && hasNoBlank && (mapping.transforms.length === 0 || mapping.type !== undefined),
    isClearable: hasNoBlank && !isList && conditions.some(isOptional),
    conditions: conditions.map((rule) => rule.constraints[0]),
    isConditional: !conditions.every(isOptional),
    constraints: constraintsOf(type, rules),
    nested,
    isAwaited: rules.some((rule) => rule.type === "promiseValidation"),
  };
}

/** Whether a value can be made with `new`, as far as can be told without trying. */
export function isClass(value: unknown): value is Class {
  return typeof value === "function" && value.prototype !== undefined;
}

/** The class that made an object. A key "constructor" in it has no say. */
export function classOf(object: object): unknown {
  return Reflect.getPrototypeOf(object)?.constructor;
}

/** Whether a class has any class-validator decorator in a mode. */
export function hasRules(type: unknown, mode: Mode): type is Class {
  return isClass(type) && rulesOf(type, mode).length > 0;
}

function sampleOf(type: Class): object {
  try {
    return new type();
  } catch (cause) {
    throw new SchemaError(`fromClass: ${type.name} cannot be made without arguments.`, { cause });
  }
}

/** The classes that a property's value is checked as, where they are known in advance. */
function nestedClasses({ nested, typed, type, mode }: Property): Class[] {
  const subTypes = type?.options?.discriminator?.subTypes.map(({ value }) => value) ?? [];
  return nested ? [typed, ...subTypes].filter((inner) => hasRules(inner, mode)) : [];
}

const modelsIn = tablesByMode<Model>();

/** A class's model. Its nested classes are read with it, so that their mistakes show at once. */
export function modelOf(type: Class, mode: Mode): Model {
  const models = modelsIn(mode);
  const known = models.get(type);
  if (known) return known;
  checkStorage();
  const bare: Model = { type, mode, properties: [], sample: sampleOf(type) };
  const model = { ...bare, properties: rulesOf(type, mode).map(([name, rules]) => propertyOf(bare, name, rules)) };
  const read = model.properties.filter(({ isRead }) => isRead);
  const twin = read.find(({ key }, position) => read.findIndex((other) => other.key === key) < position);
  if (twin) throw refusal(type, twin.name, `is sent as "${twin.key}", like another property. Rename one.`);

  // Filed first, since a class may hold itself.
  models.set(type, model);
  try {
    for (const inner of model.properties.flatMap(nestedClasses)) modelOf(inner, mode);
  } catch (error) {
    models.delete(type);
    throw error;
  }
  return model;
}

/** An object's properties by name. */
export function named(object: object): Named {
  // Any object can be asked for any name.
  return object as Named;
}
