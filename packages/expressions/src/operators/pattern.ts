/** Compiles a pattern that must match a whole text. Throws a `SyntaxError` if it is not valid on its own. */
export function wholeMatch(pattern: string): RegExp {
  // Alone first, because `a)|(b` is valid once wrapped, and escapes the anchors.
  const alone = new RegExp(pattern, "u");
  return new RegExp(`^(?:${pattern})$`, alone.flags);
}

/** Tests a pattern from the start of a text, whatever it was last used on. It never throws. */
export function isMatch(text: string, pattern: RegExp): boolean {
  pattern.lastIndex = 0;
  try {
    return pattern.test(text);
  } catch {
    // A megabyte of text can overflow the stack that a pattern backtracks on.
    return false;
  }
}

/** `text =~ pattern`, which is false for anything but text. */
export function matcher(pattern: RegExp): (text: unknown) => boolean {
  return function matches(text) {
    return typeof text === "string" && isMatch(text, pattern);
  };
}
