import { isMap, isPlain } from "../realm.ts";
import type { Loop } from "../tree.ts";
import { toNumber } from "./arithmetic.ts";
import { type Comparison, ORDERINGS } from "./comparison.ts";
import { exactly, markResult, operandOf } from "./exact.ts";
import { total } from "./scaled.ts";

/**
 * The items of a list, a `Set` or an ORM's collection, or the values of a map. A single value has none, or
 * `sum(lines[.qty > 1].price)` would pass for a total, though it reads only the first match.
 */
function itemsOf(subject: unknown): readonly unknown[] | undefined {
  if (Array.isArray(subject)) return subject;
  if (subject == null) return [];
  if (typeof subject !== "object") return undefined;
  if (isMap(subject)) return [...subject.values()];
  // Only an iterable has this symbol.
  if (Symbol.iterator in subject) return [...(subject as Iterable<unknown>)];
  return isPlain(subject) ? Object.values(subject) : undefined;
}

// As in SQL, a term that is missing or null is left out.
function aggregate(reduce: (terms: readonly unknown[]) => unknown): Loop {
  return function reduced(subject, termOf) {
    const items = itemsOf(subject);
    if (!items) return NaN;
    const terms: unknown[] = [];
    for (let at = 0; at < items.length; at++) {
      const term = termOf(items[at]);
      if (term != null) terms.push(term);
    }
    return reduce(terms);
  };
}

function sum(terms: readonly unknown[]): unknown {
  if (terms.length > 0 && terms.every((term) => typeof term === "bigint")) return terms.reduce((a, b) => a + b);
  return terms.reduce<number>((subtotal, term) => subtotal + toNumber(term), 0);
}

/** The term that `leads` every other, or `NaN` if two have no order. */
function extreme(leads: Comparison): Loop {
  return aggregate((terms) => {
    let [best] = terms;
    for (const term of terms) {
      if (leads(best, term)) continue;
      if (!leads(term, best)) return NaN;
      best = term;
    }
    return best;
  });
}

/** The loop behind `sum`, `min` or `max`. An `exact` one takes marked terms, and gives a marked result. */
export function aggregateOf(name: string, exact: boolean): Loop {
  if (name === "sum") return aggregate(exact ? (terms) => markResult(total(terms.map(operandOf))) : sum);
  const leads = ORDERINGS[name === "min" ? "<=" : ">="];
  return extreme(exact ? exactly(leads) : leads);
}
