/** One key and its value, as written but with continued lines joined. */
interface Entry {
  readonly text: string;
  /** Where it starts, counted from 1. */
  readonly line: number;
}

const controls: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r", f: "\f" };

// The UTF-8 bytes of Western, Cyrillic and Asian letters and of the BOM, each byte shown as a Latin-1 character.
const utf8AsLatin1 = /[\xc2\xc3\xd0\xd1][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g;
// French such as "é »" has that shape too, but none of these.
const unlikeLatin1Prose = /[\x80-\x9f]|[\xc2\xc3][\xa0-\xbf]|^\xef\xbb\xbf/;
const nonAscii = /[\x80-\uffff]/;
const noBreakSpace = /[\xa0\u202f]/;

function refuse(reason: string): never {
  throw new SyntaxError(`parseProperties: ${reason}`);
}

function checkDecoding(text: string): void {
  if (text.includes("\0")) {
    refuse('the text holds NUL characters, so the file is probably UTF-16. Read it as "utf16le", or save it as UTF-8.');
  }
  if (unlikeLatin1Prose.test(text) && !nonAscii.test(text.replace(utf8AsLatin1, ""))) {
    refuse('the text looks like UTF-8 that was decoded as Latin-1. Read the file as "utf8".');
  }
}

function isContinued(line: string): boolean {
  let end = line.length;
  while (line[end - 1] === "\\") end--;
  return (line.length - end) % 2 === 1;
}

function* entriesOf(source: string): Generator<Entry> {
  let text = "";
  let line = 0;
  for (const [index, written] of source.split(/\r\n|\r|\n/).entries()) {
    const part = written.replace(/^[ \t\f]+/, "");
    if (text === "") {
      if (/^(?:[#!]|$)/.test(part)) continue;
      line = index + 1;
    }
    if (isContinued(part)) {
      text += part.slice(0, -1);
    } else {
      yield { text: text + part, line };
      text = "";
    }
  }
  if (text !== "") yield { text, line };
}

function unescaped(text: string, line: number): string {
  return text.replace(/\\(?:u(.{0,4})|(.))/gs, (escape, digits: string | undefined, character: string) => {
    if (digits === undefined) return controls[character] ?? character;
    if (/^[\da-f]{4}$/i.test(digits)) return String.fromCharCode(parseInt(digits, 16));
    return refuse(
      `the entry on line ${line} has the malformed escape ${escape}. Write \\uXXXX, or \\\\ for a backslash.`,
    );
  });
}

function keyAndValue({ text, line }: Entry): [string, string] {
  // Checked by entry, since a comment in Latin-1 does no harm.
  if (text.includes("\ufffd")) {
    refuse(
      `the entry on line ${line} holds U+FFFD, so the file is probably Latin-1 that was decoded as UTF-8. ` +
        'Read it as "latin1", or save it as UTF-8.',
    );
  }
  let end = 0;
  while (end < text.length && !"=: \t\f".includes(text.charAt(end))) end += text[end] === "\\" ? 2 : 1;
  const key = text.slice(0, end);
  // It looks like a separator, but would join the key, which no lookup would then find.
  if (noBreakSpace.test(key) && text.trim() !== "") {
    refuse(`the key on line ${line} holds a no-break space. Use a plain space, or write it as a \\uXXXX escape.`);
  }
  const value = text.slice(end).replace(/^[ \t\f]*[=:]?[ \t\f]*/, "");
  return [unescaped(key, line), unescaped(value, line)];
}

/**
 * Reads the text of a Java `.properties` file into a catalogue. Throws a `SyntaxError` for a malformed
 * `\uXXXX` escape, a no-break space in a key, and text that was plainly decoded with the wrong encoding.
 */
export function parseProperties(text: string): Record<string, string> {
  if (typeof text !== "string") {
    throw new TypeError('parseProperties: expected text. Read the file with an encoding, such as "utf8".');
  }
  checkDecoding(text);
  return Object.fromEntries(Array.from(entriesOf(text.replace(/^\ufeff/, "")), keyAndValue));
}
