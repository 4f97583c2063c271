import { compareExact } from "@parambind/expressions/internal";
import { Branch, TOP_LEVEL } from "../../input/branch.ts";
import { doubleOf, LongNumber } from "../../input/long-number.ts";
import { entriesOf, isFilled, isGroup, itemsOf, Refused } from "../../input/sent.ts";
import { invalidFormat, type Failure } from "../../model/failure.ts";
import { indexOf } from "../../model/key-path.ts";
import { isRecord, setOwn, type Named } from "../../model/values.ts";
import type { Binder } from "../../runtime/binder.ts";
import { unlessEmpty } from "../../runtime/empty.ts";
import { finish } from "../../runtime/hooks.ts";
import { checkItemLimit } from "../../runtime/item-limit.ts";
import type { Node } from "../../runtime/node.ts";
import type { Run } from "../../runtime/run.ts";

/** Flat keys that are both a value and a group, as in `a=1&a[b]=2`. */
export const MIXED: Failure = invalidFormat("firstOf");

const TOO_MANY_DIGITS = /* @__PURE__ */ invalidFormat("number", { variant: "tooManyDigits" });

/** A long JSON number as a double, or as text if it is an integer that a double would hold or print as another. */
function fromLong({ text }: LongNumber): string | number | undefined {
  if (!/^-?\d+$/.test(text)) return doubleOf(text);
  const value = Number(text);
  const isKept = Number.isFinite(value) && compareExact(text, value) === 0 && BigInt(text) === BigInt(value);
  return isKept ? value : text;
}

/** Holds a value to the limits, and turns flat keys into arrays and objects. Of the rest, only what holds a long number is copied. */
export function asSent(sent: unknown, depth: number, run: Run, refuse: (failure: Failure) => void): unknown {
  if (sent instanceof Refused) return refuse(sent.failure);
  if (sent instanceof LongNumber) return fromLong(sent) ?? refuse(TOO_MANY_DIGITS);
  if (!(sent instanceof Branch || Array.isArray(sent) || isRecord(sent))) return sent;
  run.checkDepth(depth);
  const inner = (value: unknown): unknown => asSent(value, depth + 1, run, refuse);
  if (!(sent instanceof Branch)) {
    const values: readonly unknown[] = Array.isArray(sent) ? sent : Object.values(sent);
    checkItemLimit(undefined, values, run);
    run.values?.add(values.length);
    const bound = values.map(inner);
    if (bound.every((value, position) => Object.is(value, values[position]))) return sent;
    if (Array.isArray(sent)) return bound;
    return Object.fromEntries(Object.keys(sent).map((name, position) => [name, bound[position]]));
  }
  const entries = entriesOf(sent);
  const isNamed = sent.shape === TOP_LEVEL || entries.some(([step]) => indexOf(step) < 0);
  const items = isNamed ? undefined : itemsOf(sent)?.items;
  checkItemLimit(undefined, items ?? entries, run);
  run.values?.add((items ?? entries).length);
  if (items?.length) return items.filter((item) => item !== undefined).map(inner);
  if (!isGroup(sent)) return refuse(MIXED);
  const values: Named = {};
  for (const [name, value] of entries) setOwn(values, name, inner(value));
  return values;
}

/** The binder of `p.any`. */
export function anyBinder(node: Node): Binder {
  const bind = unlessEmpty(node, {
    bindSent(sent, at, run) {
      const refusals: Failure[] = [];
      const value = asSent(sent, at.depth + node.steps.length, run, (failure) => void refusals.push(failure));
      return refusals[0] ? run.fail(node, at, refusals[0]) : finish(node, value, at, run);
    },
  });
  const { role } = node.inherited;
  // For a bean's param, `null` asks to clear a value. In a collection it is data like any other.
  const takesNull = (role === "item" || role === "entry") && !node.options.mandatory && !node.options.nullable;
  return (sent, at, run) => {
    if (isFilled(sent)) return finish(node, sent, at, run);
    return sent === null && takesNull && run.takesMore() ? null : bind(sent, at, run);
  };
}
