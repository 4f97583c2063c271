/** Looks into any input that `validate` takes as into a list of names and values. */
import { sources, urlencoded } from "@parambind/core";
import {
  hasEntries,
  isJsonText,
  isRecord,
  isSources,
  isUrlencoded,
  keepsTextFor,
  objectOf,
  valueOfJson,
  type Definition,
  type JsonText,
} from "@parambind/core/internal";
import { pathOf } from "./names.ts";
import type { Pair } from "./posted.ts";
import { isReserved } from "./reserved.ts";

/** Whether the value that is sent under these steps is left out. */
export type LeavesOut = (steps: readonly string[], value: unknown) => boolean;

/** `URLSearchParams` would take a leading "?" for no part of the name. */
function decoded(text: string): Pair[] {
  return [...new URLSearchParams(`&${text}`)];
}

/** The value of JSON text, with every digit of its numbers. If it is no JSON, binding says so. */
function parsed(json: JsonText, top: Definition): unknown {
  try {
    return valueOfJson(json, keepsTextFor(top));
  } catch {
    return json;
  }
}

/** The pairs of what a person filled in. Of a request that is the body, or the query if there is no body. */
export function pairsIn(input: unknown, top: Definition): Pair[] {
  if (isSources(input)) {
    const { body, query } = input.parts;
    return body == null
      ? pairsIn(query, top)
      : [...pairsIn(body, top), ...pairsIn(query, top).filter(([name]) => isReserved(name))];
  }
  if (isUrlencoded(input)) return decoded(input.text);
  const value = isJsonText(input) ? parsed(input, top) : input;
  if (hasEntries(input)) return Array.from(input, ([name, value]) => [String(name), value]);
  return isRecord(value) || Array.isArray(value) ? Object.entries(value) : [];
}

/** The same input, less its reserved names and whatever `leavesOut` says. */
export function without(input: unknown, top: Definition, leavesOut: LeavesOut): unknown {
  const keeps = ([name, value]: Pair): boolean => !isReserved(name) && !leavesOut(pathOf(name, top), value);
  if (isSources(input)) {
    const { body, query } = input.parts;
    return sources({ ...input.parts, body: without(body, top, leavesOut), query: without(query, top, leavesOut) });
  }
  if (isUrlencoded(input)) {
    const pieces = input.text.split("&");
    return urlencoded(pieces.filter((piece) => decoded(piece).every(keeps)).join("&"));
  }
  const record = isJsonText(input) ? parsed(input, top) : input;
  if (isRecord(record)) {
    const kept = Object.entries(record).filter(keeps);
    return objectOf(kept.map(([name, value]) => [name, nestedWithout(value, pathOf(name, top), leavesOut)]));
  }
  if (!hasEntries(input)) return input;
  const pairs = pairsIn(input, top);
  if (pairs.every(keeps)) return input;
  const byName = new Map<string, unknown[]>();
  for (const [name, value] of pairs.filter(keeps)) {
    const values = byName.get(name) ?? [];
    byName.set(name, values);
    values.push(value);
  }
  return new Map(Array.from(byName, ([name, values]) => [name, values.length > 1 ? values : values[0]]));
}

/** Binding refuses what is nested deeper than its limit, which no form comes near. */
const DEEPEST = 64;

function nestedWithout(value: unknown, steps: readonly string[], leavesOut: LeavesOut): unknown {
  if (steps.length > DEEPEST) return value;
  if (Array.isArray(value)) return value.map((item, index) => nestedWithout(item, [...steps, `${index}`], leavesOut));
  if (!isRecord(value)) return value;
  const kept = Object.entries(value).filter(([step, inner]) => !leavesOut([...steps, step], inner));
  return objectOf(kept.map(([step, inner]) => [step, nestedWithout(inner, [...steps, step], leavesOut)]));
}
