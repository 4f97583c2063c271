/** Runs a class's transforms and constraints on a bean whose params have been read. */
import { SchemaError } from "@parambind/core";
import { isPlain, type Inspect, type Inspection, type Named } from "@parambind/core/internal";
import { isWritten, valueOf, type Scope } from "./build.ts";
import { checkProperty } from "./check.ts";
import { TEXT } from "./conversion.ts";
import type { Model, Property } from "./model.ts";
import { both, under, type Verdict } from "./verdict.ts";

/** A property in one bean. */
export interface Slot {
  readonly property: Property;
  /** The position of its param, unless input is never written to it. */
  readonly member: number | undefined;
  /** Its param is a bean or a list of beans, which build and check themselves. */
  readonly isBean: boolean;
}

type ReadSlot = Slot & { readonly member: number };

const NOTHING: Named = Object.freeze({});
const USUAL: Scope = { isPartial: false, rejectsUnknown: false, isWhitelisted: true };

function scopeOf({ isPartial, isUpdate, rejectsUnknown }: Inspection): Scope {
  // In a factory's object such a value replaces the old one whole, so it has to be complete.
  return isPartial || rejectsUnknown ? { ...USUAL, isPartial: isPartial && !isUpdate, rejectsUnknown } : USUAL;
}

/**
 * What stands behind a transform's `obj`. Undeclared top-level keys are dropped as the input is
 * read, so a transform that asks for one must not take it for absent.
 */
function guardOf({ type, properties }: Model): object {
  const known = new Set(["toJSON", "then", ...properties.flatMap(({ name, key }) => [name, key])]);
  return new Proxy(NOTHING, {
    get(target, name, receiver) {
      if (typeof name === "symbol" || known.has(name) || name in target) return Reflect.get(target, name, receiver);
      throw new SchemaError(`fromClass: a decorator of ${type.name} reads "${name}". Declare it, with @Allow().`);
    },
  });
}

/** The inspection of a bean that has these properties of a class. */
export function inspectOf(model: Model, slots: readonly Slot[]): Inspect {
  const read = slots.filter((slot): slot is ReadSlot => slot.member !== undefined);
  const isPlainText = ({ conversion, isList, type, transforms, isExposed }: Property): boolean =>
    conversion === TEXT && !isList && !type && !isExposed && transforms.length === 0;
  const built = read.filter(({ property, isBean }) => (isBean ? property.isExposed : !isPlainText(property)));
  const needsSent = built.some(({ property }) => property.transforms.length > 0 || property.isPolymorphic);
  const guard = guardOf(model);

  /** The object that the client sent, put together only if a decorator looks at it. */
  function senderOf(inspection: Inspection): Named {
    if (isPlain(inspection.sent)) return inspection.sent;
    const sent: Named = {};
    for (const { property, member } of read) {
      const value = inspection.values[member];
      if (value !== undefined && !inspection.hasFailed(member)) sent[property.key] = value;
    }
    return Object.setPrototypeOf(sent, guard);
  }

  return {
    prepare(inspection) {
      const { values } = inspection;
      const isUpdate = inspection.isUpdate || inspection.isPartial;
      const scope = scopeOf(inspection);
      const sent = needsSent ? senderOf(inspection) : NOTHING;
      for (const { property, member, isBean } of built) {
        const given = values[member];
        if (typeof given === "object" && (isBean || inspection.hasFailed(member))) continue;
        const writes = isWritten(property, given, isUpdate);
        const value = writes ? valueOf(property, given, sent, scope) : undefined;
        inspection.replace(member, value);
        if (writes && value === undefined && !isUpdate) inspection.erase(property.name);
      }
    },

    check(bean, inspection) {
      const { values, isPartial, isUpdate } = inspection;
      const scope = scopeOf(inspection);
      let verdict: Verdict;
      for (const { property, member, isBean } of slots) {
        const bound = member === undefined ? undefined : values[member];
        if (member !== undefined && (bound === undefined ? isPartial : inspection.isRefused(member))) continue;
        const value = bean[property.name];
        if (isPartial && value === undefined) continue;
        // A nested bean has checked itself, and what a factory's object holds is not of the nested class.
        const isSettled = bound === undefined ? isUpdate : isBean && bound !== null;
        const found = checkProperty(property, bean, value, isSettled ? undefined : scope);
        if (found) verdict = both(verdict, under(property.key, found, member));
      }
      return verdict;
    },
  };
}
