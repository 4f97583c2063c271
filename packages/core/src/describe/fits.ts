/** Tells whether a value could have come from a param. No validator or factory is run for that. */
import { resolved, type BeanType, type Definition } from "../model/definition.ts";
import { isValueOf, passesRules } from "../model/rules.ts";
import type { Scalar } from "../model/scalar.ts";
import { attributeAt } from "../model/values.ts";
import { standInsOf, visit } from "../model/visit.ts";
import { described, type Fitter } from "./container.ts";
import { hasAttributes } from "./stored.ts";

type Strictness = Fitter["strictness"];

function fitsScalar(scalar: Scalar, value: unknown, strictness: Strictness): boolean {
  return isValueOf(scalar, value) && (strictness === "type" || passesRules(scalar, value));
}

function fitsBean(bean: BeanType, value: unknown, fitter: Fitter): boolean {
  const { members, attributes, factory } = bean;
  // Defaults and setters may add to what is sent for a bean.
  if (!hasAttributes(value) || fitter.strictness === "sure") return false;
  const isOwn = bean.class
    ? value instanceof bean.class
    : factory || bean.unknown === "keep" || Object.keys(value).every((name) => attributes.has(name));
  if (fitter.strictness === "rules" && !isOwn) return false;
  return members.every(({ definition, attribute }) => fitter.fits(definition, attributeAt(value, attribute)));
}

/** Whether a value could be a param's. `outer` holds the objects on the way, since an entity may hold itself. */
export function fits(
  given: Definition,
  value: unknown,
  strictness: Strictness,
  outer: readonly unknown[] = [],
): boolean {
  const definition = resolved(given);
  const { transient, transform, mandatory, nullable } = definition.options;
  if (strictness === "sure" && (value == null || transform || outer.includes(value))) return false;
  if (strictness !== "sure" && (transient || transform || outer.includes(value))) return true;
  if (value == null) return strictness === "type" || !mandatory || (value === null && nullable === true);
  const inside = standInsOf(definition).length > 0 ? outer : [...outer, value];
  const fitter: Fitter = { strictness, fits: (child, inner) => fits(child, inner, strictness, inside) };
  return visit(definition, {
    scalar: ({ type }) => fitsScalar(type, value, strictness),
    bean: ({ type }) => fitsBean(type, value, fitter),
    container: ({ type }) => described(type).fits(value, fitter),
  });
}
