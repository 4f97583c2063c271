/** Compiles a pattern that must match a whole text. Throws a `SyntaxError` if it is not valid on its own. */
export function wholeMatch(pattern: string): RegExp {
  // Alone first, because `a)|(b` is valid once wrapped, and escapes the anchors.
  const alone = new RegExp(pattern, "u");
  return new RegExp(`^(?:${pattern})$`, alone.flags);
}

/** `text =~ pattern`, which is false for anything but text. */
export function matcher(pattern: RegExp): (text: unknown) => boolean {
  return function matches(text) {
    return typeof text === "string" && pattern.test(text);
  };
}
