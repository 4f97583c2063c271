/** What happens to a param that is absent, blank or null. */
import { isEmptyFile, Refused } from "../input/sent.ts";
import { IS_COPY, IS_SMALL } from "../model/build.ts";
import { freshDefault } from "../model/default.ts";
import { containerOf, hasParams, unsetOf } from "../model/definition.ts";
import { failure, type Failure } from "../model/failure.ts";
import { passesRules } from "../model/rules.ts";
import { isBlank } from "../model/values.ts";
import type { Binder } from "./binder.ts";
import type { Node } from "./node.ts";
import { DROPPED, Missing, type NoValue } from "./outcome.ts";
import type { Place } from "./place.ts";
import { blankRowRefuser, isLeftUntouched, isUsualRow } from "./rows.ts";
import type { Run } from "./run.ts";

/** The failure of a mandatory param that was not sent. */
export const MANDATORY: Failure = failure("mandatory");
const NULL_NOT_ALLOWED = failure("null.not.allowed");

/** Empty input, for a bean that is bound though nothing was sent for it. */
export const NOTHING: object = Object.freeze({});

type Empty = "absent" | "blank" | "null";

/** Whether a param is a row or a section of a form, which is left out when nothing in it was filled in. */
export function isSkippable(node: Node): boolean {
  const { role, update } = node.inherited;
  if (!hasParams(node) || node.isInline || node.isTyped) return false;
  return role === "item" || ((role === "member" || role === "entry") && !node.options.mandatory && !update);
}

/** Whether an absent param is left out, whatever the call. */
export function isLeftOutWhenAbsent({ options, type, mayBeMandatory }: Node): boolean {
  return type.kind === "scalar" && type.unset === undefined && !mayBeMandatory && options.default === undefined;
}

/** Whether an item is no part of its list. */
export function isDropped(item: Node, sent: unknown, run: Run): boolean {
  if (item.isTyped) return false;
  if (sent === undefined || isEmptyFile(sent)) return true;
  if (hasParams(item)) return isLeftUntouched(item, sent, run.settings.limits.depth);
  if (!isBlank(sent)) return false;
  const { mandatory, default: fallback } = item.options;
  return item.inherited.dropsBlank || (item.blank === "absent" && !mandatory && fallback === undefined);
}

/** Whether `onInvalid` can leave an item out, so that the size of its list or map is known only once all are bound. */
export function mayBeSetAside(item: Node): boolean {
  const { options, isTyped } = item.actual();
  return options.onInvalid !== undefined && options.default === undefined && !isTyped;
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
  if (typeof sent !== "object") return undefined;
  if (isEmptyFile(sent)) return "absent";
  const skips = isSection && !node.isPartialIn(run.settings.partial) && !node.isPatchIn(false);
  if (skips && isLeftUntouched(node, sent, run.settings.limits.depth)) return "absent";
  return sent === null ? "null" : undefined;
}

/** In typed JSON or a built object, "" is checked like any other text, except that it fails `mandatory`. */
function typedEmptinessOf(node: Node, sent: unknown): Empty | undefined {
  const { inherited, blank } = node;
  // An array's hole is not left out, since that would shift the items after it.
  if (sent === undefined) return inherited.role === "item" ? "null" : "absent";
  if (sent === null) return "null";
  if (!isBlank(sent) || blank === "check") return undefined;
  if (skipsBlankText(node)) return "absent";
  return node.mayBeMandatory ? "blank" : undefined;
}

/** Whether a param of typed JSON has asked that blank text count as not sent, as a password in an update does. */
export function skipsBlankText({ blank, type, inherited: { role, read } }: Node): boolean {
  return (
    blank === "absent" && type.kind === "scalar" && type.keepsBlank === true && role === "member" && !read?.isBuilt
  );
}

function acceptsBlank({ type }: Node, text: unknown, run: Run): boolean {
  if (type.kind !== "scalar" || !type.keepsBlank) return false;
  const value = type.convert(text);
  return value !== undefined && passesRules(type, value, run);
}

/** The table for absent, blank and null: the first row that applies decides. */
function bindEmpty(node: Node, empty: Empty, sent: unknown, at: Place, run: Run, ways: Ways): unknown {
  const { options, inherited } = node;
  const isPartial = node.isPartialIn(run.settings.partial);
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
  // This is inside a `p.json` or a `p.firstOf` that was sent something, so it cannot be left out.
  if (inherited.role === "inner") return run.fail(node, at, NULL_NOT_ALLOWED);
  if (isAbsent) return ways.bindAbsent?.(sent, at, run);
  // Leaving it out would keep a value that the client meant to clear, or shift the items after it.
  return isUpdate || inherited.role === "item" ? run.fail(node, at, NULL_NOT_ALLOWED) : undefined;
}

/** The rows in which the table for typed input differs. */
function bindTypedEmpty(node: Node, empty: Empty, sent: unknown, at: Place, run: Run, ways: Ways): unknown {
  const { role, read } = node.inherited;
  if (empty === "absent" && node.isPartialIn(run.settings.partial)) return undefined;
  if (empty === "null" && node.options.nullable) return null;
  if (node.mayBeMandatory) return missing(node, sent, at, run);
  if (!read?.isBuilt) return bindEmpty(node, empty, sent, at, run, ways);
  return role === "item" || role === "inner" ? run.fail(node, at, NULL_NOT_ALLOWED) : undefined;
}

/** How one type of param is bound. */
export interface Ways {
  /** Binds what is neither absent, blank nor null. */
  readonly bindSent: Binder;
  /** Gives the outcome of an absent param that the table leaves out. */
  readonly bindAbsent?: Binder | undefined;
}

/** What was sent in a part of a request that is read in another way than the param's bean is. */
export abstract class ReadOtherwise {
  abstract bind(node: Node, at: Place, run: Run): unknown;

  /** So that `isRecord` does not take it for the client's object. */
  get [Symbol.toStringTag](): string {
    return "ReadOtherwise";
  }
}

function isAlwaysPresent(node: Node): boolean {
  const { role } = node.inherited;
  return node.isInline || (hasParams(node) && (role === "root" || role === "inner"));
}

function unlessTypedEmpty(node: Node, ways: Ways): Binder {
  const { bindSent } = ways;
  const isPresent = isAlwaysPresent(node);
  const nothing = node.inherited.read?.isBuilt ? undefined : NOTHING;
  return (sent, at, run) => {
    if (sent instanceof Refused) return run.fail(node, at, sent.failure);
    if (isPresent && !(sent === null && node.options.nullable))
      return bindSent(sent === undefined ? nothing : sent, at, run);
    const empty = typedEmptinessOf(node, sent);
    return empty === undefined ? bindSent(sent, at, run) : bindTypedEmpty(node, empty, sent, at, run, ways);
  };
}

/** A binder that settles absent, blank and null by the table, and passes anything else on. */
export function unlessEmpty(node: Node, ways: Ways): Binder {
  const { definition, inherited } = node;
  const bind = !IS_COPY && node.isTyped ? unlessTypedEmpty(node, ways) : unlessUntypedEmpty(node, ways);
  const receive = inherited.read ? inherited.read.receiverFor?.(definition) : blankRowRefuser(definition);
  if (IS_COPY || !inherited.read) return receive ? (sent, at, run) => bind(receive(sent), at, run) : bind;
  return (sent, at, run) =>
    sent instanceof ReadOtherwise ? sent.bind(node, at, run) : bind(receive ? receive(sent) : sent, at, run);
}

function unlessUntypedEmpty(node: Node, ways: Ways): Binder {
  const { bindSent } = ways;
  const { role } = node.inherited;
  if (isAlwaysPresent(node)) return (sent, at, run) => bindSent(sent ?? NOTHING, at, run);
  const isItem = role === "item";
  const isSection = !isItem && isSkippable(node);
  const isRow = isItem && hasParams(node) && !node.inherited.read;
  return (sent, at, run) => {
    if (!IS_SMALL && isRow && isUsualRow(sent)) return bindSent(sent, at, run);
    if (isItem && isDropped(node, sent, run)) return DROPPED;
    if (sent instanceof Refused) return run.fail(node, at, sent.failure);
    const empty = emptinessOf(node, sent, isSection, run);
    return empty === undefined ? bindSent(sent, at, run) : bindEmpty(node, empty, sent, at, run, ways);
  };
}
