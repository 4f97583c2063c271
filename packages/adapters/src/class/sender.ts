/** The object that the client sent, as `@Transform` and `@Type` functions are given it. */
import { SchemaError } from "@parambind/core";
import { isPlain, type Inspection, type Named } from "@parambind/core/internal";
import type { Model } from "./model.ts";
import type { ReadSlot } from "./slot.ts";

/** Gives what was sent for a bean. It has to be called before the bean's values are prepared. */
export type Sender = (inspection: Inspection) => Named;

/** What the params read, and the object of that once something has looked at it, which is rare. */
interface Reading {
  readonly inspection: Inspection;
  readonly values: readonly unknown[];
  object: Named | undefined;
}

const NOTHING: Named = Object.freeze({});

/** The sender of a bean that has these properties of a class. */
export function senderOf({ type, properties }: Model, slots: readonly ReadSlot[]): Sender {
  if (!slots.some(({ property }) => property.transforms.length > 0 || property.isPolymorphic)) return () => NOTHING;
  const known = new Set(["toJSON", "then", ...properties.flatMap(({ name, key }) => [name, key])]);

  function objectOf(reading: Reading): Named {
    const entries = (): [string, unknown][] =>
      slots
        .filter(({ member }) => !reading.inspection.hasFailed(member))
        .map(({ property, member }) => [property.key, reading.values[member]]);
    return (reading.object ??= Object.fromEntries(entries().filter(([, value]) => value !== undefined)));
  }

  // Undeclared top-level keys are dropped as the input is read, so one that is asked for must not pass for absent.
  function holderOf(name: string | symbol, reading: Reading): Named {
    const object = objectOf(reading);
    if (typeof name === "symbol" || known.has(name) || name in object) return object;
    throw new SchemaError(`fromClass: a decorator of ${type.name} reads "${name}". Declare it, with @Allow().`);
  }

  const handler: ProxyHandler<Reading> = {
    get: (reading, name) => Reflect.get(holderOf(name, reading), name),
    has: (reading, name) => name in holderOf(name, reading),
    set: (reading, name, value) => Reflect.set(objectOf(reading), name, value),
    deleteProperty: (reading, name) => Reflect.deleteProperty(objectOf(reading), name),
    ownKeys: (reading) => Reflect.ownKeys(objectOf(reading)),
    getOwnPropertyDescriptor: (reading, name) => Reflect.getOwnPropertyDescriptor(holderOf(name, reading), name),
  };

  return (inspection) => {
    if (isPlain(inspection.sent)) return inspection.sent;
    // The handler makes it an object of named values.
    return new Proxy({ inspection, values: inspection.values.slice(), object: undefined }, handler) as unknown as Named;
  };
}
