/** How the locales write numbers. */
import { standardNotation, type Notation } from "./notation.ts";

/** How a locale writes numbers in one numbering system. */
interface Symbols {
  readonly point: string;
  /** What each character stands for in JavaScript's notation, with `GROUP` between groups. */
  readonly meanings: ReadonlyMap<string, string>;
  /** Digits in the last group, and in those before it: 3 and 2 in India. */
  readonly lastGroup: number;
  readonly otherGroups: number;
}

const GROUP = "_";
const DIRECTION_MARKS = /[\u061c\u200e\u200f]/g;

/** Keyboards, editors and versions of the locale data disagree on which of these a separator is. */
const LOOKALIKES = [
  [" ", "\u00a0", "\u2009", "\u202f"],
  ["'", "\u2019"],
];

function symbolsOf(format: Intl.NumberFormat): Symbols {
  const parts = format.formatToParts(1234567890.5);
  const texts = (type: string): string[] => parts.filter((part) => part.type === type).map((part) => part.value);
  const [point = "."] = texts("decimal");
  const separators = texts("group").flatMap((group) => LOOKALIKES.find((set) => set.includes(group)) ?? group);
  const [lastGroup = 0, otherGroups = 0] = texts("integer")
    .map((group) => [...group].length)
    .reverse();
  const meanings = new Map(Object.entries({ "+": "+", "-": "-", "\u2212": "-", e: "e", E: "e", [point]: "." }));
  for (const separator of separators) meanings.set(separator, GROUP);
  for (let digit = 0; digit <= 9; digit++) meanings.set(format.format(digit), String(digit));
  return { point, meanings, lastGroup, otherGroups };
}

function isWellGrouped(whole: string, { lastGroup, otherGroups }: Symbols): boolean {
  const [first = "", ...rest] = whole.split(GROUP);
  if (rest.length === 0) return true;
  // No one groups a leading zero: "0.125" is an English fraction, not a German 125.
  if (first === "" || first.startsWith("0") || first.length > otherGroups) return false;
  return rest.every((group, at) => group.length === (at === rest.length - 1 ? lastGroup : otherGroups));
}

function readWith(symbols: Symbols, text: string): string | undefined {
  let grouped = "";
  for (const character of text) {
    const meaning = symbols.meanings.get(character);
    if (meaning === undefined) return undefined;
    grouped += meaning;
  }
  const [, sign = "", whole = "", rest = ""] = /^([+-]?)([\d_]*)(.*)/.exec(grouped) ?? [];
  return isWellGrouped(whole, symbols) ? standardNotation.read(sign + whole.replaceAll(GROUP, "") + rest) : undefined;
}

/** The notation of a locale, in Latin digits or its own. */
export function localNotation(locale: string): Notation {
  const format = new Intl.NumberFormat(locale);
  const latin = symbolsOf(new Intl.NumberFormat(locale, { numberingSystem: "latn" }));
  const native = format.resolvedOptions().numberingSystem === "latn" ? undefined : symbolsOf(format);
  return {
    example: format.format(1234.5),
    read(text) {
      const visible = text.replace(DIRECTION_MARKS, "").trim();
      return readWith(latin, visible) ?? (native && readWith(native, visible));
    },
    write: (standard) => standard.replace(".", latin.point),
  };
}
