import {
  unicodeSource,
  wholeMatch,
  wholeMatchWith,
  type Pattern,
  type PatternEngine,
} from "@parambind/expressions/internal";
import { SchemaError } from "../../model/schema-error.ts";

/** The pattern that a `match` option stands for. It is never the caller's own, whose `lastIndex` stays as it is. */
export function compileMatch(match: string | RegExp, owner: string, engine?: PatternEngine): Pattern {
  try {
    if (typeof match === "string") return wholeMatchWith(match, engine);
    // The g and d flags do not change whether a text matches, and few engines know them.
    return engine ? engine(match.source, match.flags.replace(/[dg]/g, "")) : new RegExp(match);
  } catch (error) {
    throw new SchemaError(
      `${owner}: "match" is not a valid pattern (${String(error)}). ` +
        "A string is compiled with the u flag; pass a RegExp to choose other flags.",
    );
  }
}

const escapeOrClass = /\\.|\[(\^?)((?:\\.|[^\]\\])*)\]/gsu;

// What can match half of a surrogate pair, or between its halves, and the escapes that the u flag redefines.
const changedByUnicodeFlag = /\\[SWDBpP]|\\u[d-fD-F{]|[\ud800-\uffff]|\[\^|\(\?<?!/;

/** Whether `pattern` accepts the same texts when its source is compiled with the `u` flag alone. */
function isPortable({ source, flags, unicode }: RegExp): boolean {
  if (/[^dgu]/.test(flags)) return false;
  if (unicode) return true;
  if (changedByUnicodeFlag.test(source) || source.replace(escapeOrClass, "").includes(".")) return false;
  try {
    new RegExp(source, "u");
    return true;
  } catch {
    return false;
  }
}

/** `match` as a JSON Schema `pattern`, which has the `u` flag and no anchors, if it can be written as one. */
export function jsonSchemaPattern(match: string | RegExp): string | undefined {
  const pattern = typeof match === "string" ? wholeMatch(match) : match;
  return isPortable(pattern) ? pattern.source : undefined;
}

const classAtom = /\\[pPu]\{[^}]*\}|\\u[\da-fA-F]{4}|\\x..|\\c.|\\.|./;

/** Inside a class the `v` flag reserves some punctuation, and most of the rest when it is doubled. */
function escapeClassMembers(members: string): string {
  const escape = (atom: string): string =>
    /^[()[{}/|-]$/.test(atom) || (/^[&!#$%*+,.:;<=>?@^`~]$/.test(atom) && members.includes(atom + atom))
      ? `\\${atom}`
      : atom;
  const classMember = new RegExp(`(${classAtom.source})(?:-(${classAtom.source}))?`, "gsu");
  return members.replace(classMember, (_, from: string, to: string | undefined) =>
    to === undefined ? escape(from) : `${escape(from)}-${escape(to)}`,
  );
}

function unanchored(source: string): string {
  return /^\^[^|]*[^\\|]\$$/.test(source) ? source : String.raw`[\s\S]*(?:${source})[\s\S]*`;
}

/** `match` as an HTML `pattern`, which is anchored and has the `v` flag, if it can be written as one. */
export function htmlPattern(match: string | RegExp): string | undefined {
  if (typeof match !== "string" && !isPortable(match)) return undefined;
  const source = typeof match === "string" ? unicodeSource(match) : unanchored(match.source);
  return source.replace(escapeOrClass, (found, negation: string, members: string | undefined) => {
    // With the v flag, V8 11 takes a repeated `[^]` for a single one.
    if (found === "[^]") return String.raw`[\s\S]`;
    return members === undefined ? found : `[${negation}${escapeClassMembers(members)}]`;
  });
}
