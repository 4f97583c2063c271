import { isDate } from "@parambind/expressions/internal";
import { isSegments } from "../input/arrays.ts";
import { Branch, TOP_LEVEL } from "../input/branch.ts";
import { doubleOf, isSpellingOf, LongNumber } from "../input/long-number.ts";
import { isEmptyFile, isFilled, itemAt, itemsOf, refused } from "../input/sent.ts";
import { REPEATED, type Failure } from "../model/failure.ts";
import { passesRules } from "../model/rules.ts";
import type { Rule, Scalar } from "../model/scalar.ts";
import type { Binder } from "./binder.ts";
import { MANDATORY, missing, unlessEmpty } from "./empty.ts";
import { finish } from "./hooks.ts";
import type { Node } from "./node.ts";
import { FAILED, type NoValue } from "./outcome.ts";
import type { Place } from "./place.ts";
import type { Run } from "./run.ts";
import { withoutStrayKeys } from "./stray-keys.ts";

const REFUSED_AS_REPEATED = refused(REPEATED);

function isSameText(a: unknown, b: unknown): boolean {
  if (isDate(a) && isDate(b)) return a.getTime() === b.getTime();
  return a === b || (Object(a) !== a && Object(b) !== b && a !== null && b !== null && String(a) === String(b));
}

function isBranch(item: unknown): item is Branch {
  return item instanceof Branch;
}

function repeatsIn(item: unknown): unknown[] {
  return (isBranch(item) && item.entries().length === 0 && item.whole) || [item];
}

/** The one value in an array of one or in equal repeats. Anything else is refused, here or by the conversion. */
export function singleOf(sent: unknown, lastWins = false): unknown {
  if (sent instanceof Branch ? sent.shape === TOP_LEVEL : !Array.isArray(sent)) return sent;
  const items = itemsOf(sent)?.items ?? [];
  // `flatMap` is slow, and each scalar choice of a `firstOf` comes here with every array.
  const flat = items.some(isBranch) ? items.flatMap(repeatsIn) : items;
  let one: unknown, emptyFile: unknown;
  for (let position = 0; position < flat.length; position++) {
    const item = itemAt(flat, position);
    if (item === undefined) continue;
    if (isEmptyFile(item)) emptyFile ??= item;
    else if (one === undefined || lastWins) one = item;
    else if (!isSameText(item, one)) return REFUSED_AS_REPEATED;
  }
  return one === undefined ? (emptyFile ?? sent) : one;
}

function differs(value: unknown, other: unknown): boolean {
  return value !== other;
}

/** A param's rules. That a mandatory checkbox is ticked is one of them. */
export function rulesOf({ type, mayBeMandatory }: Node<Scalar>): readonly Rule[] {
  if (!mayBeMandatory || type.unset === undefined) return type.rules;
  return [{ failure: MANDATORY, bound: type.unset, holds: differs }, ...type.rules];
}

/** Reports a rule that a value broke and, with `allErrors`, each later one that it breaks. */
export function broke(rule: Rule, node: Node<Scalar>, value: unknown, at: Place, run: Run): NoValue {
  if (rule.failure === MANDATORY) return missing(node, value, at, run);
  run.fail(node, at, rule.failure);
  if (!run.settings.allErrors) return FAILED;
  const { rules } = node.type;
  for (const { holds, bound, failure } of rules.slice(rules.indexOf(rule) + 1)) {
    if (!holds(value, bound, run)) run.fail(node, at, failure);
  }
  return FAILED;
}

/** The value of one of a type's further spellings, unless a `firstOf` is still trying its choices without those. */
function convertedMore({ convertMore }: Scalar, sent: unknown, run: Run): unknown {
  const value = convertMore?.(sent);
  return value !== undefined && run.takesMore() ? value : undefined;
}

/** The value of a long JSON number: by its digits where the type takes them, and else by its nearest double. */
function convertedLong({ type }: Node<Scalar>, { text }: LongNumber, run: Run): unknown {
  const exact = type.convertLong?.(text);
  const passes = exact !== undefined && passesRules(type, exact, run);
  if (passes && run.firstRound === undefined) return exact;
  const double = doubleOf(text);
  // Past 2^53 the nearest double is another integer, which an enum could hold.
  const isNear = double !== undefined && (Math.abs(double) < 2 ** 53 || isSpellingOf(text, double));
  const near = isNear ? type.convert(double) : undefined;
  if (near === undefined) return exact !== undefined && run.takesMore() ? exact : undefined;
  // C's "%.17g" writes 19.99 as 19.989999999999998, which a `scale` of 2 would refuse.
  return passes ? exact : near;
}

/** Why a type has refused what was sent. */
function diagnosisOf(type: Scalar, sent: unknown): Failure {
  const diagnosis = type.diagnose?.(sent);
  if (diagnosis || !(sent instanceof LongNumber)) return diagnosis ?? type.malformed;
  // A number with no double, such as 1e999, is refused in the words that the type has for any number that is too long.
  return diagnosisOf(type, doubleOf(sent.text) ?? Number.MAX_VALUE);
}

/** The binder of a param that holds a single value. */
export function scalarBinder(node: Node<Scalar>): Binder {
  const { convert, lastWins, picksVariant } = node.type;
  const rules = rulesOf(node);
  const { hasHooks } = node;
  const bindSent: Binder = (sent, at, run) => {
    let value = typeof sent === "object" && sent instanceof LongNumber ? convertedLong(node, sent, run) : convert(sent);
    if (value === undefined) value = convertedMore(node.type, sent, run);
    if (value === undefined) return run.fail(node, at, diagnosisOf(node.type, sent));
    for (let position = 0; position < rules.length; position++) {
      const rule = rules[position] as Rule; // The loop stays within the array.
      if (!rule.holds(value, rule.bound, run)) return broke(rule, node, value, at, run);
    }
    return hasHooks ? finish(node, value, at, run) : value;
  };
  const bind = unlessEmpty(node, { bindSent });
  if (node.isTyped) return bind;
  return (sent, at, run) => {
    if (isFilled(sent) || sent instanceof LongNumber) return bindSent(sent, at, run);
    if (isSegments(sent)) return bind(run.takesMore() ? sent.join("/") : REFUSED_AS_REPEATED, at, run);
    const own = withoutStrayKeys(sent, node, run);
    // A union's name that is absent or repeated, as a checkbox is, must not take input from a later choice of a `firstOf`.
    const isAsCheckbox = picksVariant && lastWins && !isFilled(singleOf(own));
    if (isAsCheckbox && !run.takesMore()) return run.fail(node, at, MANDATORY);
    return bind(singleOf(own, lastWins), at, run);
  };
}
