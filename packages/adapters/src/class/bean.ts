/** Makes a class's bean: params that read its properties, and an inspector that runs its decorators. */
import { p, type Schema } from "@parambind/core";
import {
  definitionOf,
  inspectedBean,
  isDate,
  isPlain,
  scalar,
  wiring,
  withHints,
  stepsOf,
  type Inspector,
  type SchemaHints,
} from "@parambind/core/internal";
import type { Conversion } from "./conversion.ts";
import { attributesFor, schemaHintsFor } from "./description.ts";
import { generateInspect } from "./generate.ts";
import { formHintsFor } from "./form-hints.ts";
import { interpretInspect } from "./interpret.ts";
import { hasRules, modelOf, refusal, type Model, type Property } from "./model.ts";
import { tablesByMode, type Class, type ClassOptions, type Mode } from "./options.ts";
import { senderOf } from "./sender.ts";
import { isRead, type Slot } from "./slot.ts";

/** Blank text and `null` reach the constraints, which have the last word on them. */
const AS_SENT = { nullable: true, blank: "check" } as const;

function asSent(sent: unknown): unknown {
  return typeof sent !== "object" || isPlain(sent) || Array.isArray(sent) || isDate(sent) ? sent : undefined;
}

/** A param that takes one value and leaves it as it is. */
function singleValue(model: Model, property: Property, { scalar: type }: Conversion): Schema {
  const define = (): Conversion["scalar"] => ({
    ...type,
    convert: asSent,
    isValue: () => true,
    refusesBlank: false,
    inputAttributes: () => attributesFor(model, property, type.inputAttributes()),
  });
  const attributeName = property.name;
  return scalar<unknown, object>({ name: "property", options: {}, define })(wiring)({ ...AS_SENT, attributeName });
}

/** Inside a nested object a dot is part of a name, where a bean's param would take it for a step. */
function hasSimpleNames({ properties }: Model): boolean {
  return properties.every(({ name, key }) => !name.includes(".") && stepsOf(key)[0] === key);
}

/** The class of a property that the engine can bind as a nested bean, since nothing in between needs a say. */
function nestedClassOf(property: Property): Class | undefined {
  const { nested, typed, mode, transforms, type } = property;
  const isDirect = !property.isConditional && !property.isPolymorphic && !property.isAwaited && transforms.length === 0;
  const isCollection = type?.reflectedType === Map || type?.reflectedType === Set;
  const isCandidate = mode.convert && nested !== undefined && isDirect && !isCollection;
  return isCandidate && hasRules(typed, mode) && hasSimpleNames(modelOf(typed, mode)) ? typed : undefined;
}

function paramOf(model: Model, property: Property): Schema {
  const { name: attributeName, mode, conversion, isList, isSingle } = property;
  const inner = nestedClassOf(property);
  if (inner) {
    const find = (): Schema => beanOf(inner, mode, undefined);
    // As sent, a blank is one untouched row, which leaves the list empty. `nullable` alone would make it `null`.
    if (isList) return p.list(p.lazy(find), { ...AS_SENT, attributeName });
    return p.lazy(find, { nullable: true, attributeName });
  }
  return conversion && isSingle ? singleValue(model, property, conversion) : p.any({ ...AS_SENT, attributeName });
}

function describedParamOf(model: Model, property: Property): Schema {
  const schema = (): SchemaHints => schemaHintsFor(model, property);
  return withHints(paramOf(model, property), { schema, form: formHintsFor(property) });
}

function newBean(model: Model, unknown: ClassOptions["unknown"]): Schema {
  const read = model.properties.filter((property) => property.isRead);
  const dotted = read.find(({ name }) => name.includes("."))?.name;
  if (dotted) throw refusal(model.type, dotted, `has a dot. Rename it, and add @Expose({ name: "${dotted}" }).`);
  const params = new Map(read.map((property) => [property, describedParamOf(model, property)]));

  const inspector: Inspector = (members, generates) => {
    const slots = model.properties.flatMap((property): Slot[] => {
      const param = params.get(property);
      const steps = stepsOf(property.key);
      if (param === undefined) return [{ property, member: undefined, steps, isBean: false }];
      // A param that was omitted or replaced takes its decorators with it.
      const member = members.findIndex(({ definition }) => definition === definitionOf(param));
      return member < 0 ? [] : [{ property, member, steps, isBean: nestedClassOf(property) !== undefined }];
    });
    const own = slots.filter(isRead);
    const sender = senderOf(model, own);
    return generates ? generateInspect(slots, sender, own.length === members.length) : interpretInspect(slots, sender);
  };
  const byKey = Object.fromEntries([...params].map(([{ key }, param]) => [key, param]));
  return inspectedBean(wiring, byKey, { type: model.type, unknown }, inspector);
}

const beansIn = tablesByMode<Map<ClassOptions["unknown"], Schema>>();

/** The bean of a class, made once. */
export function beanOf(type: Class, mode: Mode, unknown: ClassOptions["unknown"]): Schema {
  const beans = beansIn(mode).get(type) ?? new Map<ClassOptions["unknown"], Schema>();
  let bean = beans.get(unknown);
  if (bean === undefined) {
    bean = newBean(modelOf(type, mode), unknown);
    beansIn(mode).set(type, beans.set(unknown, bean));
  }
  return bean;
}
