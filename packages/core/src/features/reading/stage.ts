/** The feature that reads a bean's params from the attributes of an object that is already built. */
import { isDate, isMap, isSet } from "@parambind/expressions/internal";
import { isBlob } from "../../model/blob.ts";
import { inlineBeansOf, isBean, type BeanType } from "../../model/definition.ts";
import { attributeOf, type Named } from "../../model/values.ts";
import { NotAGroup } from "../../runtime/bean/find.ts";
import type { BeanPlan, Lookup, MemberPlan, Target } from "../../runtime/bean/plan.ts";
import { NOTHING } from "../../runtime/empty.ts";
import type { Place } from "../../runtime/place.ts";
import type { Feature } from "../../runtime/walker.ts";

/** Holds an object of any class, so that it counts as a group of fields. */
interface Held {
  readonly object: object;
}

function hasAttributes(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  return !(Array.isArray(value) || isDate(value) || isSet(value) || isBlob(value));
}

function objectIn(sent: unknown): object {
  // A bean is bound only from what its lookup's `groupOf` gave.
  return (sent as Held).object;
}

function attributeFor({ node, steps }: MemberPlan, object: object, { node: bean }: BeanPlan): unknown {
  if (node.options.transient) return undefined;
  let value: unknown = object;
  for (let depth = 0; depth < steps.length && value != null; depth++) {
    if (!hasAttributes(value)) return new NotAGroup(steps.slice(0, depth), bean.type.malformed);
    const step = steps[depth] ?? "";
    value = isMap(value) ? value.get(step) : attributeOf(value, step);
  }
  // An inline bean or union is always present, so its own params report.
  return value == null && inlineBeansOf(node.written).length > 0 ? NOTHING : value;
}

function lookupOf(plan: BeanPlan): Lookup {
  return {
    appliesTo: () => true,
    groupOf: (sent): Held | undefined => (hasAttributes(sent) ? { object: sent } : undefined),
    find: (sent) => plan.members.map((member) => attributeFor(member, objectIn(sent), plan)),
  };
}

/** The attributes that a bean with `unknown: "keep"` would have kept, which its checks may read. */
function keptIn(object: object, { attributes }: BeanType): Named {
  const entries = isMap(object) ? [...object] : Object.entries(object);
  return Object.fromEntries(entries.filter(([name]) => !attributes.has(String(name))));
}

/** The checks of a bean with a `type` or a `factory` are written for such an object, so they see the object itself. */
function targetOf(written: BeanType): Target {
  const objects = new WeakMap<Place, object>();
  const viewOf = (bound: Named, here: Place): Named => {
    const object = objects.get(here);
    const isOwn = written.factory ? !isMap(object) : written.class !== undefined && object instanceof written.class;
    // Any object has its attributes by name.
    if (isOwn) return object as Named;
    const kept = written.unknown === "keep" && object ? keptIn(object, written) : undefined;
    return Object.setPrototypeOf({ ...kept, ...bound }, written.class?.prototype ?? Object.prototype);
  };
  return {
    load(sent, _at, here) {
      objects.set(here, objectIn(sent));
      if (written.factory) here.original = objectIn(sent);
    },
    isStored: () => false,
    viewOf,
    valueOf(bean) {
      const value = bean.plan.assemble(bean.values);
      if (bean.plan.node.inherited.role !== "root") bean.run.show(value, { view: bean.view() });
      return value;
    },
  };
}

/** The stage of every bean under `read: "value"`. */
export const builtObjects: Feature = {
  isUsedBy: ({ inherited }) => inherited.read?.isBuilt === true,
  addTo(plan) {
    const { written } = plan.node;
    plan.lookup = lookupOf(plan);
    if (isBean(written) && (written.type.class || written.type.factory || written.type.unknown === "keep"))
      plan.target = targetOf(written.type);
  },
};
