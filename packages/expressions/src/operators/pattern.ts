/** A compiled pattern: a RegExp, or what another engine makes. */
export interface Pattern {
  test(text: string): boolean;
  lastIndex?: number;
}

/** Compiles a pattern in place of `new RegExp`, as a linear-time engine does. It throws if it cannot. */
export type PatternEngine = (source: string, flags: string) => Pattern;

const ESCAPE_OR_CLASS = /\\.|\[(?:\\.|[^\]\\])*\]/gsu;
const SET_AND_HYPHEN_OR_ESCAPE = /(\\[dsw]|\\p\{[^}]*\})-(?!\])|\\./gisu;

function unicodeEscape(escape: string): string {
  const isRefused = /^\\[\t-\r !"#%&',\-:;<=>@_`~]$/.test(escape);
  return isRefused ? `\\x${escape.charCodeAt(1).toString(16).padStart(2, "0")}` : escape;
}

/**
 * Respells what Java allows and the `u` flag refuses: any escaped punctuation, as in `a\-b`, and a hyphen after a
 * set, as in `[\w-.]`. A pattern that is valid with that flag stays as it is.
 */
export function unicodeSource(pattern: string): string {
  return pattern.replace(ESCAPE_OR_CLASS, (found) => {
    if (!found.startsWith("[")) return unicodeEscape(found);
    return found.replace(SET_AND_HYPHEN_OR_ESCAPE, (member, set: string | undefined) => {
      if (set !== undefined) return `${set}\\-`;
      return member === "\\-" ? member : unicodeEscape(member);
    });
  });
}

/** Compiles a pattern that must match a whole text. Throws a `SyntaxError` if it is not valid on its own. */
export function wholeMatch(pattern: string): RegExp {
  const source = unicodeSource(pattern);
  // Alone first, because `a)|(b` is valid once wrapped, and escapes the anchors.
  const alone = new RegExp(source, "u");
  return new RegExp(`^(?:${source})$`, alone.flags);
}

/** `wholeMatch`, run by `engine` if there is one. The built-in engine then only checks the syntax. */
export function wholeMatchWith(pattern: string, engine: PatternEngine | undefined): Pattern {
  const whole = wholeMatch(pattern);
  return engine ? engine(whole.source, whole.flags) : whole;
}

/** Tests a pattern from the start of a text, whatever it was last used on. It never throws. */
export function isMatch(text: string, pattern: Pattern): boolean {
  if (pattern.lastIndex) pattern.lastIndex = 0;
  try {
    return pattern.test(text);
  } catch {
    // A megabyte of text can overflow the stack that a pattern backtracks on.
    return false;
  }
}

/** `text =~ pattern`, which is false for anything but text. */
export function matcher(pattern: Pattern): (text: unknown) => boolean {
  return function matches(text) {
    return typeof text === "string" && isMatch(text, pattern);
  };
}
