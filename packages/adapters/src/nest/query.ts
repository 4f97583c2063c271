/** Puts a query's flat keys together, which the query parsers of Express 5 and Fastify leave undone. */
import { bean, p, validate } from "@parambind/core";
import { stepsOf, type Named } from "@parambind/core/internal";
import type { Model, Property } from "../class/model.ts";
import { badRequest } from "./messages.ts";

/** Gives a query with `a.b`, `a[b]` and `a[]` under `a`. */
export type Gather = (query: Named) => Named;

const OBJECT_RULES = new Set<unknown>(["isObject", "isNotEmptyObject"]);

/** It takes a decorator or a type that says so: a handler that expects text must not be given `{ $ne: "" }`. */
function holdsSeveral({ isSingle, isList, nested, type, conversion, constraints }: Property): boolean {
  if (isSingle) return false;
  return isList || Boolean(nested ?? type ?? conversion) || constraints.some(({ rule }) => OBJECT_RULES.has(rule.name));
}

function isGathered(property: Property): boolean {
  const { isRead, key, transforms } = property;
  // A transform is written for what Nest's own parser gives, and may throw on anything else.
  return isRead && transforms.length === 0 && stepsOf(key)[0] === key && holdsSeveral(property);
}

/** Gathers the keys of a class's lists and objects. Any other key stays as it was sent. */
export function gathererOf({ properties }: Model): Gather {
  const names = properties.filter(isGathered).map(({ key }) => key);
  const groups = bean(Object.fromEntries(names.map((name) => [name, p.any({ nullable: true, blank: "check" })])));
  return (query) => {
    const result = validate(query, groups);
    if (!result.ok) throw badRequest(result.errors);
    const others = Object.entries(query).filter(([key]) => !names.includes(stepsOf(key)[0] ?? key));
    return { ...Object.fromEntries(others), ...result.value };
  };
}
