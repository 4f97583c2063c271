import { isMatch, isRegExp } from "@parambind/expressions/internal";
import { failure } from "../../model/failure.ts";
import { aCount, checkOrder, expecting, oneOf, type OptionChecks } from "../../model/options.ts";
import { engineOf } from "../../model/pattern-engine.ts";
import type { Rule } from "../../model/scalar.ts";
import { compileMatch } from "./pattern.ts";

/** The options of every text type. */
export interface TextOptions {
  /** The fewest characters, counted in code points. */
  readonly minLength?: number;
  /** The most characters, counted in code points. */
  readonly maxLength?: number;
  /** A string must match the whole text, with the `u` flag; a RegExp is tested as written. */
  readonly match?: string | RegExp;
  /** Changes the case of the text before it is checked. */
  readonly case?: "lower" | "upper";
}

/** The checks on the options of every text type. */
export const textOptionChecks: OptionChecks<TextOptions> = {
  minLength: aCount,
  maxLength: aCount,
  match: /* @__PURE__ */ expecting("a string or a RegExp", (value) => typeof value === "string" || isRegExp(value)),
  case: /* @__PURE__ */ oneOf("lower", "upper"),
};

function countCodePoints(text: string): number {
  let count = text.length;
  for (let i = 1; i < text.length; i++) {
    if ((text.charCodeAt(i) & 0xfc00) === 0xdc00 && (text.charCodeAt(i - 1) & 0xfc00) === 0xd800) count--;
  }
  return count;
}

function hasAtLeast(text: string, ample: number): boolean {
  return 2 * text.length > ample && 2 * countCodePoints(text) > ample;
}

function hasAtMost(text: string, max: number): boolean {
  return text.length <= 2 * max && countCodePoints(text) <= max;
}

/** A code point is one or two UTF-16 units, so a length of `ample`, which is 2 * min - 1, always holds enough. */
export function isLongEnough(text: string, ample: number): boolean {
  return text.length >= ample || hasAtLeast(text, ample);
}

/** Whether text has at most `max` code points. Its length decides, unless that is just past the bound. */
export function isShortEnough(text: string, max: number): boolean {
  return text.length <= max || hasAtMost(text, max);
}

/** The length and `match` rules that the options ask for. */
export function textRules(options: TextOptions, owner: string): Rule<string>[] {
  checkOrder(owner, options, "minLength", "maxLength");
  const { minLength: min, maxLength: max, match } = options;
  const rules: Rule<string>[] = [];
  if (min !== undefined)
    rules.push({ failure: failure("string.too.short", { min }), bound: 2 * min - 1, holds: isLongEnough });
  if (max !== undefined) rules.push({ failure: failure("string.too.long", { max }), bound: max, holds: isShortEnough });
  if (match !== undefined) {
    const pattern = compileMatch(match, owner, engineOf(options));
    rules.push({ failure: failure("string.not.match"), bound: pattern, holds: isMatch });
  }
  return rules;
}
