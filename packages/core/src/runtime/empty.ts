/** What happens to a param that is absent, blank or null. */
import { isEmptyFile, isUntouched, Refused } from "../input/sent.ts";
import { freshDefault } from "../model/default.ts";
import { containerOf, hasParams, unsetOf } from "../model/definition.ts";
import { failure, type Failure } from "../model/failure.ts";
import { passesRules } from "../model/rules.ts";
import { isBlank } from "../model/values.ts";
import type { Binder } from "./binder.ts";
import type { Node } from "./node.ts";
import { DROPPED, Missing, type NoValue } from "./outcome.ts";
import type { Place } from "./place.ts";
import type { Run } from "./run.ts";

export const MANDATORY: Failure = failure("mandatory");
const NULL_NOT_ALLOWED = failure("null.not.allowed");

/** Empty input, for a bean that is bound though nothing was sent for it. */
export const NOTHING: object = Object.freeze({});

type Empty = "absent" | "blank" | "null";

/** Whether a param is a row or a section of a form, which is left out when nothing in it was filled in. */
export function isSkippable(node: Node): boolean {
  const { role, update } = node.inherited;
  if (!hasParams(node) || node.isInline) return false;
  return role === "item" || ((role === "member" || role === "entry") && !node.options.mandatory && !update);
}

/** Whether an absent param is left out, whatever the call. */
export function isLeftOutWhenAbsent({ options, type, mayBeMandatory }: Node): boolean {
  return type.kind === "scalar" && type.unset === undefined && !mayBeMandatory && options.default === undefined;
}

/** Whether an item is no part of its list. */
export function isDropped(item: Node, sent: unknown, run: Run): boolean {
  if (sent === undefined || isEmptyFile(sent)) return true;
  if (hasParams(item)) return isUntouched(sent, run.settings.limits.depth);
  if (!isBlank(sent)) return false;
  const { mandatory, default: fallback } = item.options;
  return item.inherited.dropsBlank || (item.blank === "absent" && !mandatory && fallback === undefined);
}

/** The outcome of a param that `mayBeMandatory`, when what was sent for it amounts to nothing. */
export function missing(node: Node, sent: unknown, at: Place, run: Run): NoValue {
  return node.options.mandatory ? run.fail(node, at, MANDATORY) : new Missing(sent);
}

function emptinessOf(node: Node, sent: unknown, isSection: boolean, run: Run): Empty | undefined {
  if (typeof sent === "string") {
    if (!isBlank(sent) || node.blank === "check") return undefined;
    return node.blank === "absent" ? "absent" : "blank";
  }
  if (sent === undefined) return "absent";
  if (sent === null) return "null";
  if (typeof sent !== "object") return undefined;
  if (isEmptyFile(sent)) return "absent";
  const skips = isSection && !(run.settings.partial && node.partial);
  return skips && isUntouched(sent, run.settings.limits.depth) ? "absent" : undefined;
}

function acceptsBlank({ type }: Node, text: unknown, run: Run): boolean {
  if (type.kind !== "scalar" || !type.keepsBlank) return false;
  const value = type.convert(text);
  return value !== undefined && passesRules(type, value, run);
}

/** The table for absent, blank and null: the first row that applies decides. */
function bindEmpty(node: Node, empty: Empty, sent: unknown, at: Place, run: Run, ways: Ways): unknown {
  const { options, inherited } = node;
  const isPartial = run.settings.partial && node.partial;
  const isUpdate = isPartial || inherited.update;
  const isAbsent = empty === "absent";

  if (isAbsent && isPartial) return undefined;
  if (!isAbsent && options.nullable) return null;
  if (options.mandatory && isAbsent && node.is("bean")) return ways.bindSent(NOTHING, at, run);
  if (node.mayBeMandatory) return missing(node, sent, at, run);
  if (empty === "null") return run.fail(node, at, NULL_NOT_ALLOWED);

  const standIn = unsetOf(node) ?? (isAbsent ? undefined : containerOf(node)?.ofBlank);
  if (standIn !== undefined) return ways.bindSent(standIn, at, run);
  // A default would overwrite what is stored, unless it is never written.
  if (options.default !== undefined && (!isUpdate || options.transient)) return freshDefault(options.default);
  if (!isAbsent && acceptsBlank(node, sent, run)) return ways.bindSent(sent, at, run);
  // The param around this one was sent something, and counts on a value.
  if (inherited.role === "inner") return run.fail(node, at, NULL_NOT_ALLOWED);
  if (isAbsent) return ways.bindAbsent?.(sent, at, run);
  // Leaving it out would keep a value that the client meant to clear, or shift the items after it.
  return isUpdate || inherited.role === "item" ? run.fail(node, at, NULL_NOT_ALLOWED) : undefined;
}

/** How one type of param is bound. */
export interface Ways {
  /** Binds what is neither absent, blank nor null. */
  readonly bindSent: Binder;
  /** Gives the outcome of an absent param that the table leaves out. */
  readonly bindAbsent?: Binder | undefined;
}

/** A binder that settles absent, blank and null by the table, and passes anything else on. */
export function unlessEmpty(node: Node, ways: Ways): Binder {
  const { bindSent } = ways;
  const { role } = node.inherited;
  if (node.isInline || (hasParams(node) && (role === "root" || role === "inner")))
    return (sent, at, run) => bindSent(sent ?? NOTHING, at, run);
  const isItem = role === "item";
  const isSection = !isItem && isSkippable(node);
  return (sent, at, run) => {
    if (isItem && isDropped(node, sent, run)) return DROPPED;
    if (sent instanceof Refused) return run.fail(node, at, sent.failure);
    const empty = emptinessOf(node, sent, isSection, run);
    return empty === undefined ? bindSent(sent, at, run) : bindEmpty(node, empty, sent, at, run, ways);
  };
}
