/** What happens to a param that is absent, blank or null. */
import { isBlank, isEmptyFile, isUntouched, Refused } from "../input/sent.ts";
import { failure, type Failure } from "../model/failure.ts";
import { freshDefault } from "../model/default.ts";
import { hasParams } from "../model/definition.ts";
import { passesRules } from "../model/rules.ts";
import type { Node } from "./node.ts";
import { DROPPED, type Binder } from "./outcome.ts";
import type { Place } from "./place.ts";
import type { Run } from "./run.ts";

export const MANDATORY: Failure = failure("mandatory");
const NULL_NOT_ALLOWED = failure("null.not.allowed");

/** Empty input, for a bean that is bound though nothing was sent for it. */
export const NOTHING: object = Object.freeze({});

type Vacancy = "absent" | "blank" | "null";

/** Whether a param is a part of a form that is left out when nothing in it was filled in. */
export function isSkippable(node: Node): boolean {
  const { role, update } = node.position;
  if (!hasParams(node) || node.isInline) return false;
  return role === "item" || ((role === "member" || role === "entry") && !node.options.mandatory && !update);
}

/** Whether an absent param is left out, whatever the call. */
export function isLeftOutWhenAbsent({ options, form }: Node): boolean {
  return form.kind === "scalar" && form.unset === undefined && !options.mandatory && options.default === undefined;
}

/** Whether an item is no part of its list. */
export function isDropped(item: Node, sent: unknown, run: Run): boolean {
  if (sent === undefined || isEmptyFile(sent)) return true;
  if (hasParams(item)) return isUntouched(sent, run.settings.limits.depth);
  if (!isBlank(sent)) return false;
  const { mandatory, default: fallback } = item.options;
  return item.position.dropsBlank || (item.blank === "absent" && !mandatory && fallback === undefined);
}

function vacancyOf(node: Node, sent: unknown, run: Run): Vacancy | undefined {
  if (typeof sent === "string") {
    if (!isBlank(sent) || node.blank === "check") return undefined;
    return node.blank === "absent" ? "absent" : "blank";
  }
  if (sent === undefined) return "absent";
  if (sent === null) return "null";
  if (typeof sent !== "object") return undefined;
  if (isEmptyFile(sent)) return "absent";
  const skips = node.position.role !== "item" && isSkippable(node) && !(run.settings.partial && node.partial);
  return skips && isUntouched(sent, run.settings.limits.depth) ? "absent" : undefined;
}

/** What a checkbox or a list takes as sent when nothing, or a blank, was. */
function emptyValueOf({ form }: Node, vacancy: Vacancy): unknown {
  if (form.kind === "scalar") return form.unset;
  return form.kind === "list" && (form.multiSelect || vacancy === "blank") ? [] : undefined;
}

function acceptsBlank({ form }: Node, text: unknown, run: Run): boolean {
  if (form.kind !== "scalar" || !form.keepsBlank) return false;
  const value = form.convert(text);
  return value !== undefined && passesRules(form, value, run);
}

/** The table for absent, blank and null: the first row that applies decides. */
function bindVacant(
  node: Node,
  vacancy: Vacancy,
  sent: unknown,
  at: Place,
  run: Run,
  { bindSent, bindAbsent }: Steps,
): unknown {
  const { options, position } = node;
  const isPartial = run.settings.partial && node.partial;
  const isUpdate = isPartial || position.update;
  const isAbsent = vacancy === "absent";

  if (isAbsent && isPartial) return undefined;
  if (!isAbsent && options.nullable) return null;
  if (options.mandatory)
    return isAbsent && node.is("bean") ? bindSent(NOTHING, at, run) : run.fail(node, at, MANDATORY);
  if (vacancy === "null") return run.fail(node, at, NULL_NOT_ALLOWED);

  const empty = emptyValueOf(node, vacancy);
  if (empty !== undefined) return bindSent(empty, at, run);
  // A default would overwrite what is stored, unless it is never written.
  if (options.default !== undefined && (!isUpdate || options.transient)) return freshDefault(options.default);
  if (!isAbsent && acceptsBlank(node, sent, run)) return bindSent(sent, at, run);
  // The param around this one was sent something, and counts on a value.
  if (position.role === "inner") return run.fail(node, at, NULL_NOT_ALLOWED);
  if (isAbsent) return bindAbsent?.(sent, at, run);
  // Leaving it out would keep a value that the client meant to clear, or shift the items after it.
  return isUpdate || position.role === "item" ? run.fail(node, at, NULL_NOT_ALLOWED) : undefined;
}

/** How one form of param is bound. */
export interface Steps {
  /** Binds what is neither absent, blank nor null. */
  readonly bindSent: Binder;
  /** Gives the outcome of an absent param that the table leaves out. */
  readonly bindAbsent?: Binder;
}

/** A binder that settles absent, blank and null, and passes anything else on. */
export function guarded(node: Node, steps: Steps): Binder {
  const { bindSent } = steps;
  const { role } = node.position;
  if (node.isInline || (hasParams(node) && (role === "root" || role === "inner")))
    return (sent, at, run) => bindSent(sent ?? NOTHING, at, run);
  return (sent, at, run) => {
    if (role === "item" && isDropped(node, sent, run)) return DROPPED;
    if (sent instanceof Refused) return run.fail(node, at, sent.failure);
    const vacancy = vacancyOf(node, sent, run);
    return vacancy === undefined ? bindSent(sent, at, run) : bindVacant(node, vacancy, sent, at, run, steps);
  };
}
