/** Finds where text stops being JSON. `JSON.parse` says so only in some runtimes, and in words that differ. */

const SPACE = /[ \t\n\r]*/y;
// eslint-disable-next-line no-control-regex -- JSON forbids these in a string
const PLAIN_CHARACTERS = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const NUMBER_OR_WORD = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** The offset of the first thing that JSON does not allow where it stands, the length of text that ends too early, or -1. */
function offsetOfMistake(text: string): number {
  let at = 0;
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  };
  const take = (character: string | undefined): boolean => {
    if (text.charCodeAt(at) <= 0x20) skip(SPACE);
    return text[at] === character && ++at > 0;
  };
  const restOfString = (): boolean => {
    do skip(PLAIN_CHARACTERS);
    while (skip(ESCAPE));
    return text[at] === '"' && ++at > 0;
  };

  /** The brackets that are still to be closed. Each turn of the loop reads one value, or opens one. */
  const open: string[] = [];
  for (;;) {
    if (open.at(-1) === "}" && !(take('"') && restOfString() && take(":"))) return at;
    const closing = take("{") ? "}" : take("[") ? "]" : undefined;
    if (closing && !take(closing)) {
      open.push(closing);
      continue;
    }
    if (!closing && !(take('"') ? restOfString() : skip(NUMBER_OR_WORD))) return at;
    while (open.length > 0 && take(open.at(-1))) open.pop();
    if (open.length === 0 && skip(SPACE) && at === text.length) return -1;
    if (open.length === 0 || !take(",")) return at;
  }
}

/** Whether text is JSON. */
export function isJson(text: string): boolean {
  return offsetOfMistake(text) < 0;
}

/** The line and the column of the first mistake in text that is not JSON. Both count from 1, as an editor does. */
export function positionOfMistake(text: string): { line: number; column: number } {
  const end = offsetOfMistake(text);
  let [line, column] = [1, 1];
  for (let at = 0; at < end; at++) {
    const isBreak = text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n");
    if (isBreak) [line, column] = [line + 1, 1];
    // The second half of a surrogate pair is no character of its own.
    else if ((text.charCodeAt(at) & 0xfc00) !== 0xdc00) column++;
  }
  return { line, column };
}
