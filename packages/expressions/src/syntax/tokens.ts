import { ExpressionError } from "../expression-error.ts";
import { type Literal, MAX_DEPTH, type Names, PRECEDENCE, tooDeep, WORDS } from "./grammar.ts";

/** A word of an expression. Its `type` is the name that jexl's parser has for it. */
export interface Token {
  readonly type: string;
  readonly value: string | Literal;
  readonly raw: string;
  /** Whether a whole value ends just before it, which tells `a - b` from `-b` and `a[0]` from `[0]`. */
  readonly followsValue: boolean;
  readonly offset: number;
}

// Engines limit the arguments of one call, and a list literal is compiled to a call.
const MAX_TOKENS = 20_000;

const STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/suy;
const NUMBER = /-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?/iy;
const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;
const SYMBOL = /[=!]==?|[<>]=|[=!]~|&&|\|\||\/\/|./suy;
/** The start of a value that cannot also continue the value before it, as `-`, `.` and `[` can. */
const VALUE = /\s*(?:[\p{ID_Start}_$\d"'({]|!(?![=~]))/uy;
const SPACE = /\s*/y;

const KEYWORDS = /* @__PURE__ */ new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);
const PUNCTUATION = /* @__PURE__ */ new Map([
  [".", "dot"],
  [",", "comma"],
  [":", "colon"],
  ["?", "question"],
  ["|", "pipe"],
  ["!", "unaryOp"],
  ["(", "openParen"],
  [")", "closeParen"],
  ["[", "openBracket"],
  ["]", "closeBracket"],
  ["{", "openCurl"],
  ["}", "closeCurl"],
]);
const CLOSERS = /* @__PURE__ */ new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const ENDS_VALUE = /* @__PURE__ */ new Set(["literal", "identifier", "closeParen", "closeBracket", "closeCurl"]);
const HABITS = /* @__PURE__ */ new Map([
  ["=", "=="],
  ["===", "=="],
  ["!==", "!="],
  ["&", "&&"],
]);

/** The error for a token that cannot stand where it does. */
export function unexpected(text: string, { raw, offset }: Pick<Token, "raw" | "offset">): ExpressionError {
  const meant = HABITS.get(raw);
  const fix = meant ? `Did you mean "${meant}"?` : "Look for a missing value, operator or bracket before it.";
  return new ExpressionError(text, `unexpected ${JSON.stringify(raw)} at character ${offset + 1}. ${fix}`);
}

/**
 * Splits an expression into tokens whose brackets are all closed. jexl's lexer would lose a number's digits,
 * unescape only the first backslash of a string, and fail on a name such as `valueOf`.
 */
export function tokenize(text: string, names: Names): Token[] {
  const tokens: Token[] = [];
  const open: Token[] = [];
  let offset = matchAt(SPACE, text, 0).length;
  while (offset < text.length) {
    const token = readToken(text, offset, names, tokens.at(-1), open.at(-1));
    if (CLOSERS.has(token.raw)) open.push(token);
    else if (token.type.startsWith("close") && CLOSERS.get(open.pop()?.raw ?? "") !== token.raw) {
      throw unexpected(text, token);
    }
    if (open.length > MAX_DEPTH) throw new ExpressionError(text, tooDeep());
    if (tokens.push(token) > MAX_TOKENS) {
      throw new ExpressionError(text, `it has more than ${MAX_TOKENS} tokens. Pass long lists in as data.`);
    }
    offset += token.raw.length;
    offset += matchAt(SPACE, text, offset).length;
  }
  const unclosed = open.pop();
  if (unclosed) throw neverClosed(text, unclosed.raw, unclosed.offset);
  return tokens;
}

function readToken(text: string, offset: number, names: Names, previous?: Token, bracket?: Token): Token {
  const followsValue = ENDS_VALUE.has(previous?.type ?? "");
  const token = (type: string, raw: string, value: Token["value"] = raw): Token => {
    return { type, value, raw, followsValue, offset };
  };

  const string = matchAt(STRING, text, offset);
  if (string) return token("literal", string, { value: unquoted(string) });

  const digits = followsValue ? "" : matchAt(NUMBER, text, offset);
  if (digits) return token("literal", digits, { value: Number(digits), digits });

  const name = matchAt(NAME, text, offset);
  if (name) {
    const isKey = previous?.raw === "." || (bracket?.raw === "{" && (previous === bracket || previous?.raw === ","));
    if (isKey) return token("identifier", name);
    const value = KEYWORDS.get(name);
    if (value !== undefined) return token("literal", name, { value });
    if (followsValue && Object.hasOwn(WORDS, name)) return token("binaryOp", name, WORDS[name]);
    const startsValue = !followsValue && previous?.raw !== "|";
    if (name === "not" && startsValue && negates(text, offset + name.length, names)) return token("unaryOp", name, "!");
    return token(name === "in" ? "binaryOp" : "identifier", name);
  }

  const raw = matchAt(SYMBOL, text, offset);
  if (raw === "-" && !followsValue) return token("unaryOp", raw, "negate");
  const type = Object.hasOwn(PRECEDENCE, raw) ? "binaryOp" : PUNCTUATION.get(raw);
  if (type) return token(type, raw);
  throw raw === '"' || raw === "'" ? neverClosed(text, raw, offset) : unexpected(text, { raw, offset });
}

/** Whether the `not` that ends at `offset` is the operator. In `not(a)`, `not - 1` and `not.a` it may be a name. */
function negates(text: string, offset: number, names: Names): boolean {
  const next = offset + matchAt(SPACE, text, offset).length;
  if (text[next] === "(") return !names.isFunction("not");
  if (!names.isVariable("not")) return true;
  const word = matchAt(NAME, text, next);
  const isCompared = word === "in" || (Object.hasOwn(WORDS, word) && matchAt(VALUE, text, next + word.length) !== "");
  return !isCompared && matchAt(VALUE, text, next) !== "";
}

function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? "";
}

// Any other backslash stays, so that a pattern can be written "\d+".
function unquoted(string: string): string {
  return string.slice(1, -1).replace(/\\(.)/gs, (escape, character: string) => {
    return character === "\\" || character === string[0] ? character : escape;
  });
}

function neverClosed(text: string, opener: string, offset: number): ExpressionError {
  const closer = CLOSERS.get(opener) ?? opener;
  return new ExpressionError(text, `the ${opener} at character ${offset + 1} is never closed. Add a ${closer}.`);
}
