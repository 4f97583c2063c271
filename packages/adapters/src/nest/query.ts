/** Puts a query's flat keys together, which the query parsers of Express 5 and Fastify leave undone. */
import { bean, p, validate } from "@parambind/core";
import { stepsOf, type Named } from "@parambind/core/internal";
import type { Model } from "../class/model.ts";
import { badRequest } from "./messages.ts";

/** Gives a query with `a.b`, `a[b]` and `a[]` under `a`. */
export type Gather = (query: Named) => Named;

/** Gathers the keys of a class's lists and nested objects. Any other key stays as it was sent. */
export function gathererOf({ properties }: Model): Gather {
  const names = properties
    .filter(({ isRead, isList, nested, key }) => isRead && (isList || nested) && stepsOf(key)[0] === key)
    .map(({ key }) => key);
  const groups = bean(Object.fromEntries(names.map((name) => [name, p.any({ nullable: true, blank: "check" })])));
  return (query) => {
    const result = validate(query, groups);
    if (!result.ok) throw badRequest(result.errors);
    const others = Object.entries(query).filter(([key]) => !names.includes(stepsOf(key)[0] ?? key));
    return { ...Object.fromEntries(others), ...result.value };
  };
}
