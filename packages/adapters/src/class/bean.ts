/** Makes a class's bean: params that read its properties, and an inspector that runs its decorators. */
import { p, type Schema } from "@parambind/core";
import { definitionOf, inspectedBean, isPlain, scalar, type Inspector } from "@parambind/core/internal";
import type { Conversion } from "./conversion.ts";
import { inspectOf, type Slot } from "./inspector.ts";
import { hasRules, modelOf, type Model, type Property } from "./model.ts";
import { tablesByMode, type Class, type ClassOptions, type Mode } from "./options.ts";

/** Blank text and `null` reach the constraints, which have the last word on them. */
const AS_SENT = { nullable: true, blank: "check" } as const;

/** A param that takes one value and leaves it as it is. It describes itself as its type does. */
function singleValue({ form }: Conversion, attributeName: string): Schema {
  const convert = (sent: unknown): unknown =>
    typeof sent !== "object" || isPlain(sent) || Array.isArray(sent) || sent instanceof Date ? sent : undefined;
  const builder = scalar<unknown, object>({ name: "property", options: {}, define: () => ({ ...form, convert }) });
  return builder({ ...AS_SENT, attributeName });
}

/** The class of a property that the engine can bind as a nested bean, since nothing in between needs a say. */
function nestedClassOf(property: Property): Class | undefined {
  const { nested, typed, mode, transforms, type } = property;
  const isDirect = !property.isConditional && !property.isPolymorphic && !property.isAwaited && transforms.length === 0;
  const isCollection = type?.reflectedType === Map || type?.reflectedType === Set;
  return mode.convert && nested && isDirect && !isCollection && hasRules(typed, mode) ? typed : undefined;
}

function paramOf(property: Property): Schema {
  const { name: attributeName, mode, conversion, isList, transforms } = property;
  const inner = nestedClassOf(property);
  if (inner) {
    const options = { nullable: true, blank: "absent", attributeName } as const;
    const find = (): Schema => beanOf(inner, mode, undefined);
    return isList ? p.list(p.lazy(find), options) : p.lazy(find, options);
  }
  const isSingle = conversion && !isList && transforms.length === 0;
  return isSingle ? singleValue(conversion, attributeName) : p.any({ ...AS_SENT, attributeName });
}

function newBean(model: Model, unknown: ClassOptions["unknown"]): Schema {
  const params = new Map(model.properties.filter(({ isRead }) => isRead).map((one) => [one, paramOf(one)]));
  const inspector: Inspector = (members) => {
    const slots = model.properties.flatMap((property): Slot[] => {
      const param = params.get(property);
      if (param === undefined) return [{ property, member: undefined, isBean: false }];
      // A param that was omitted or replaced takes its decorators with it.
      const member = members.findIndex(({ definition }) => definition === definitionOf(param));
      return member < 0 ? [] : [{ property, member, isBean: nestedClassOf(property) !== undefined }];
    });
    return inspectOf(model, slots);
  };
  const byKey = Object.fromEntries([...params].map(([{ key }, param]) => [key, param]));
  return inspectedBean(byKey, { type: model.type, unknown }, inspector);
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
