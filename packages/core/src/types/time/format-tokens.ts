import type { Fields } from "./calendar.ts";

/** A field of a `format`, padded with zeros to `width`. A width of 1 stands for one digit or two. */
export interface Token {
  readonly field: keyof Fields;
  readonly width: number;
}

/** A token, or literal text. */
export type Piece = Token | string;

/** Reports what is wrong with a format, as the rest of a sentence about it. */
type Refuse = (problem: string) => never;

const TOKENS: ReadonlyMap<string, keyof Fields> = /* @__PURE__ */ new Map([
  ["yyyy", "year"],
  ["MM", "month"],
  ["M", "month"],
  ["dd", "day"],
  ["d", "day"],
  ["HH", "hour"],
  ["H", "hour"],
  ["mm", "minute"],
  ["ss", "second"],
  ["SSS", "millisecond"],
]);

/** From the largest to the smallest. */
const FIELDS: readonly (keyof Fields)[] = ["year", "month", "day", "hour", "minute", "second", "millisecond"];
const DATE_FIELDS = /* @__PURE__ */ FIELDS.slice(0, 3);

/** Two apostrophes, quoted text, a run of one letter, or any other character. */
const PIECE = /''|'((?:[^']|'')+)'|([A-Za-z])\2*|[^]/g;

function tokenize(format: string, allowed: readonly (keyof Fields)[], refuse: Refuse): Piece[] {
  return Array.from(format.matchAll(PIECE), ([text, quoted, letter]): Piece => {
    if (text === "'") return refuse("has an unclosed quote. Write '' for an apostrophe.");
    if (letter === undefined) return (quoted ?? text).replaceAll("''", "'");
    const field = TOKENS.get(text);
    if (field && allowed.includes(field)) return { field, width: text.length };
    const known = [...TOKENS].filter(([, field]) => allowed.includes(field)).map(([name]) => name);
    const meant = known.find((name) => name.toLowerCase() === text.toLowerCase());
    const fix = meant ? `Did you mean "${meant}"?` : `Use ${known.join(", ")}, and put other letters in quotes: 'T'.`;
    return refuse(`cannot hold "${text}". ${fix}`);
  });
}

function checkFields(pieces: readonly Piece[], refuse: Refuse): void {
  const fields = pieces.flatMap((piece) => (typeof piece === "string" ? [] : piece.field));
  const repeated = fields.find((field, at) => fields.indexOf(field) !== at);
  if (repeated) refuse(`has the ${repeated} twice. MM is the month, and mm the minute.`);
  const missing = FIELDS.slice(0, Math.max(fields.length, DATE_FIELDS.length)).find((field) => !fields.includes(field));
  if (missing) refuse(`lacks the ${missing}.`);
}

function checkReadable(pieces: readonly Piece[], refuse: Refuse): void {
  // In the outline, "v" is a token of variable width and "0" one of fixed width.
  const outline = pieces
    .map((piece) => (typeof piece === "string" ? piece.replaceAll("v", "-") : piece.width === 1 ? "v" : "0"))
    .join("");
  if (/v\d*v/.test(outline)) refuse('is ambiguous: "111" could be 1 and 11, or 11 and 1. Use MM, dd and HH.');
  if (outline !== outline.trim()) refuse("cannot start or end with a space, since text is trimmed.");
}

/** The pieces of a format that names one date, or one date and time, in only one way. */
export function parseFormat(format: string, hasTime: boolean, refuse: Refuse): Piece[] {
  const pieces = tokenize(format, hasTime ? FIELDS : DATE_FIELDS, refuse);
  checkFields(pieces, refuse);
  checkReadable(pieces, refuse);
  return pieces;
}
