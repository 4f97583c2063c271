/**
 * The usual cases of the commonest conversions and rules, written out. V8 inlines only so many calls into one function,
 * and not always those that gain most. Each is known by its function, so any other function is simply called.
 */
import { isMatch, joined, js, type Code, type Program } from "@parambind/expressions/internal";
import type { Rule, Scalar } from "../model/scalar.ts";
import { isBlankText } from "../model/values.ts";
import { booleanFromJson, toBoolean } from "../types/boolean.ts";
import { intFromJson, toInt } from "../types/number/int.ts";
import { numberFromJson, toNumber } from "../types/number/number.ts";
import { asText } from "../types/text/reader.ts";
import { isLongEnough, isShortEnough } from "../types/text/rules.ts";
import { matchCode } from "./pattern.ts";

/** More choices than this are found faster in their Map. */
const MOST_CHOICES = 8;

/** An expression: `value` is text that `startsVisibly`. */
export function isVisibleTextCode(value: Code): Code {
  return js`(typeof ${value} === "string" && ${value}.length > 0 && (${value}.charCodeAt(0) - 33) >>> 0 < 94)`;
}

/** An expression that holds only if `given` is not blank, and `convert` would give it back as it is. */
export function isKeptCode({ convert, choices = [] }: Scalar): Code | undefined {
  if (convert === asText) return isVisibleTextCode(js`given`);
  if (convert === toBoolean || convert === booleanFromJson) return js`(given === true || given === false)`;
  // Zero is left out, since it may be -0.
  const isNumber = js`typeof given === "number" && given !== 0`;
  if (convert === toInt || convert === intFromJson) return js`(${isNumber} && (given | 0) === given)`;
  if (convert === toNumber || convert === numberFromJson)
    return js`(${isNumber} && Math.abs(given) <= ${Number.MAX_SAFE_INTEGER})`;
  const kept = choices
    .filter((text) => !isBlankText(text) && convert(text) === text)
    .map((text) => js`given === ${text}`);
  return kept.length > 0 && kept.length <= MOST_CHOICES ? js`(${joined(kept, js` || `)})` : undefined;
}

/**
 * Calls a conversion in a way that V8 cannot see through. It would otherwise copy the conversion into every field, and
 * fifty schemas then no longer fit the processor's cache: they ran at half the speed.
 */
function converted(conversions: readonly Scalar["convert"][], sent: unknown): unknown {
  const convert = conversions[0] as Scalar["convert"]; // The list holds one.
  return convert(sent);
}

/** These refuse all that is not for them, blanks and `null` too. */
function takesAnything({ convert }: Scalar): boolean {
  return [toInt, toNumber, toBoolean, intFromJson, numberFromJson, booleanFromJson].some((known) => known === convert);
}

/** An expression: `given`, which is in `value` too, converts. It leaves the result in `value`. `isUsual` says whether to try. */
export function convertsCode(type: Scalar, isUsual: Code, value: Code, program: Program): Code {
  const conversions = program.constant(Array.of(type.convert), type.convert.name);
  const call = js`(${value} = ${program.constant(converted, "converted")}(${conversions}, given)) !== undefined`;
  const converts = js`(${takesAnything(type) ? js`given !== undefined` : isUsual} && ${call})`;
  const isWord = js`(typeof given === "string" && ((${value} = given === "true") || given === "false"))`;
  const ways = [isKeptCode(type), type.convert === toBoolean ? isWord : undefined, converts];
  return js`(${joined(
    ways.filter((way) => way !== undefined),
    js` || `,
  )})`;
}

/** An expression: `value` keeps to the rule. */
export function holdsCode({ holds, bound }: Rule, value: Code, name: string, program: Program): Code {
  const isFigure = typeof bound === "number" && Number.isFinite(bound);
  const figure = isFigure ? js`${bound}` : program.constant(bound, `${name} bound`);
  const call = js`${program.constant(holds, holds.name)}(${value}, ${figure}, run)`;
  if (holds === isMatch) return matchCode(bound, value, call, program);
  if (holds === isLongEnough) return js`(${value}.length >= ${figure} || ${call})`;
  return holds === isShortEnough ? js`(${value}.length <= ${figure} || ${call})` : call;
}
