/** Code that tests a pattern. */
import { isRegExp, js, type Code, type Program } from "@parambind/expressions/internal";
import { every } from "./site.ts";

/** Up to this length, testing each character is faster than calling a RegExp. */
const LONGEST_FIXED = 16;
/** No RegExp runs out of stack on text of this length, so none throws. */
const LONGEST_SAFE = 256;

const ANCHORED = /^\^(?:\(\?:(.*)\)|(.*))\$$/s;
const COUNTED_CHARACTER = /(\[(?:\\.|[^\]\\])*\]|\\[dDsSwW]|\\[^\w]|[^^$\\*+?()[\]{}|])(?:\{(\d\d?)\})?/gsy;

/** For a pattern of fixed length, such as `^[A-Z]{3}-\d{4}$`: whether each ASCII character may stand at each position. */
function setsOf({ source, flags }: RegExp): boolean[][] | undefined {
  const [, grouped, bare] = ANCHORED.exec(source) ?? [];
  const body = grouped ?? bare;
  const found = [...(body?.matchAll(COUNTED_CHARACTER) ?? [])];
  if (flags.includes("v") || found.map(([text]) => text).join("") !== body) return undefined;
  if (found.reduce((sum, [, , count = 1]) => sum + Number(count), 0) > LONGEST_FIXED) return undefined;
  return found.flatMap(([, character = "", count = 1]) => {
    const one = new RegExp(character, flags);
    const set = Array.from({ length: 128 }, (_, code) => one.test(String.fromCharCode(code)));
    return Array.from({ length: Number(count) }, () => set);
  });
}

/** An expression: a character's code is in the set. */
function isInSetCode(code: Code, set: readonly boolean[], program: Program): Code {
  const [first, last] = [set.indexOf(true), set.lastIndexOf(true)];
  if (first >= 0 && set.slice(first, last).every(Boolean)) return js`(${code} - ${first}) >>> 0 <= ${last - first}`;
  return js`${program.constant(Uint8Array.from(set, Number), "set")}[${code}] === 1`;
}

/** An expression that gives what `general` gives, which tests `text` against the pattern in any case. */
export function matchCode(pattern: unknown, text: Code, general: Code, program: Program): Code {
  // With these flags a RegExp remembers where it was.
  if (!isRegExp(pattern) || pattern.global || pattern.sticky) return general;
  const sets = setsOf(pattern);
  if (sets === undefined)
    return js`(${text}.length <= ${LONGEST_SAFE} ? ${program.constant(pattern, "pattern")}.test(${text}) : ${general})`;
  // They know only ASCII, so what they refuse may still match.
  const tests = sets.map((set, position) => isInSetCode(js`${text}.charCodeAt(${position})`, set, program));
  return js`((${every([js`${text}.length === ${sets.length}`, ...tests])}) || ${general})`;
}
