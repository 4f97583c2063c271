/** Undeclared keys under a declared name: a signed cookie's `a.sig`, the `a.dir` of `dirname`, ASP.NET's `items.Index`. */
import { Branch, TOP_LEVEL } from "../input/branch.ts";
import { isFilled, partsOf, without } from "../input/sent.ts";
import { IS_SMALL } from "../model/build.ts";
import { containerOf, resolved, type Definition } from "../model/definition.ts";
import { indexOf } from "../model/key-path.ts";
import { reach } from "../model/reach.ts";
import { isRecord } from "../model/values.ts";
import { itemParamsOf } from "../model/visit.ts";
import type { Node } from "./node.ts";
import type { Run } from "./run.ts";

/** A step that starts like a name. Those of `a[]`, `a[-1]` and `a[01]` do not: they were meant as items, and are never dropped. */
const NAME = /^[\p{L}_$]/u;

function declares(param: Definition, step: string): boolean {
  return reach(param, [step]).params.length > 0;
}

/** Whether it is one text or several, with no keys of its own. */
function isOnlyText(sent: unknown): boolean {
  const { steps, loose } = partsOf(sent);
  return steps.size === 0 && loose.every((value) => typeof value === "string");
}

/** The keys that were sent beside a param's own value, and can be no part of it. */
export function strayKeysIn(sent: unknown, given: Definition): string[] {
  const isFlat = sent instanceof Branch;
  if (isFlat ? sent.named === undefined || sent.shape === TOP_LEVEL : !isRecord(sent)) return [];
  if (!IS_SMALL && isFlat && !sent.whole && !sent.entries().some((entry) => NAME.test(entry[0]))) return [];
  const param = resolved(given);
  const items = itemParamsOf(param);
  const isEncoded = containerOf(param)?.encoded !== undefined;
  // Of a nested object, only a list reads the keys as it does flat ones, since that is how `qs` gives a long list.
  if (items.length === 0 && !(isFlat && (isEncoded || param.type.kind === "scalar"))) return [];

  const { steps, loose } = partsOf(sent);
  const hasValue = isEncoded
    ? loose.some(isFilled)
    : loose.length > 0 || [...steps.keys()].some((step) => indexOf(step) >= 0);
  // `rows[new].sku` and `rows.sku` are rows that lack an index. Leaving them out would lose them.
  const mayBeItem = (step: string, values: unknown[]): boolean =>
    items.some((item) => !values.every(isOnlyText) || declares(item, step));
  const isStray = ([step, values]: [string, unknown[]]): boolean =>
    NAME.test(step) && !mayBeItem(step, values) && !(isEncoded && declares(param, step));
  return hasValue ? [...steps].filter(isStray).map(([step]) => step) : [];
}

/** What was sent for a param, less its stray keys. */
export function withoutStrayKeys(sent: unknown, node: Node, run: Run): unknown {
  if (typeof sent !== "object" || sent === null || Array.isArray(sent)) return sent;
  // A bean reports those of its members. Nothing would report an item's, so the item is refused.
  if (node.inherited.unknown === "reject" && node.inherited.role !== "member") return sent;
  const keys = strayKeysIn(sent, node.definition);
  if (keys.length === 0 || !run.takesMore()) return sent;
  const stray = new Set(keys);
  return without(sent, (step) => stray.has(step));
}
