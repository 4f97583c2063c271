import { compareExact } from "@parambind/expressions/internal";
import { Branch, TOP_LEVEL } from "../../input/branch.ts";
import { doubleOf, LongNumber } from "../../input/long-number.ts";
import { entriesOf, isFilled, isGroup, isNamed, itemAt, itemsOf, Refused } from "../../input/sent.ts";
import { invalidFormat, type Failure } from "../../model/failure.ts";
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

/** Is told why a part of the value cannot be taken. */
type Refuse = (failure: Failure) => void;

/** Each of `values` as it is kept. It is the same array unless one of them has changed. */
function allAsSent(values: readonly unknown[], depth: number, run: Run, refuse: Refuse): readonly unknown[] {
  checkItemLimit(undefined, values, run);
  run.values?.add(values.length);
  let copy: unknown[] | undefined;
  for (let position = 0; position < values.length; position++) {
    const sent = itemAt(values, position);
    const value = asSent(sent, depth + 1, run, refuse);
    if (!Object.is(value, sent)) (copy ??= values.slice())[position] = value;
  }
  return copy ?? values;
}

function branchAsSent(sent: Branch, depth: number, run: Run, refuse: Refuse): unknown {
  const entries = entriesOf(sent);
  const hasNames = sent.shape === TOP_LEVEL || entries.some(isNamed);
  const items = hasNames ? undefined : itemsOf(sent)?.items;
  checkItemLimit(undefined, items ?? entries, run);
  run.values?.add((items ?? entries).length);
  if (items?.length) return withoutGaps(items, depth, run, refuse);
  if (!isGroup(sent)) return refuse(MIXED);
  const values: Named = {};
  for (const entry of entries) setOwn(values, entry[0], asSent(entry[1], depth + 1, run, refuse));
  return values;
}

function withoutGaps(items: readonly unknown[], depth: number, run: Run, refuse: Refuse): unknown[] {
  return items.filter((item) => item !== undefined).map((item) => asSent(item, depth + 1, run, refuse));
}

/** Holds a value to the limits, and turns flat keys into arrays and objects. Of the rest, only what holds a long number is copied. */
export function asSent(sent: unknown, depth: number, run: Run, refuse: Refuse): unknown {
  if (typeof sent !== "object") return sent;
  if (sent instanceof Refused) return refuse(sent.failure);
  if (sent instanceof LongNumber) return fromLong(sent) ?? refuse(TOO_MANY_DIGITS);
  if (!(sent instanceof Branch || Array.isArray(sent) || isRecord(sent))) return sent;
  run.checkDepth(depth);
  if (sent instanceof Branch) return branchAsSent(sent, depth, run, refuse);
  if (Array.isArray(sent)) return allAsSent(sent, depth, run, refuse);
  const values = Object.values(sent);
  const bound = allAsSent(values, depth, run, refuse);
  return bound === values ? sent : withValues(sent, bound);
}

function withValues(sent: Named, values: readonly unknown[]): Named {
  const copy: Named = {};
  Object.keys(sent).forEach((name, position) => setOwn(copy, name, values[position]));
  return copy;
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
