import { expecting, type OptionCheck } from "../../model/options.ts";
import { DECIMAL } from "./syntax.ts";

/** The option of every numeric type. */
export interface NotationOptions {
  /** Reads text as this locale writes numbers, and in no other way: `1.234,5` for `"de"`. */
  readonly numberLocale?: string;
}

/** A way to write decimals. */
export interface Notation {
  readonly example: string;
  /** The number in JavaScript's notation, or `undefined` if `text` is not one in this notation. */
  read(text: string): string | undefined;
  /** The reverse of `read`. */
  write(standard: string): string;
}

/** JavaScript's own notation, less hexadecimals and the like. */
export const standardNotation: Notation = {
  example: "12.5",
  read(text) {
    const trimmed = text.trim();
    return DECIMAL.test(trimmed) ? trimmed : undefined;
  },
  write: (standard) => standard,
};

/** The notation of a param's `numberLocale`; without one, JavaScript's. */
export function notationOf(
  { numberLocale }: NotationOptions,
  wiring: { localNotation(locale: string): Notation },
): Notation {
  return numberLocale === undefined ? standardNotation : wiring.localNotation(numberLocale);
}

/** The `convertMore` of a number in a local notation: "４２", as a Japanese or Chinese keyboard types it. */
export function fullWidthReader<Value>(
  notation: Notation,
  convert: (sent: unknown) => Value | undefined,
): ((sent: unknown) => Value | undefined) | undefined {
  if (notation === standardNotation) return undefined;
  const narrowed = (text: string): string => text.replace(/[\uff0b-\uff19]+/g, (wide) => wide.normalize("NFKC"));
  return (sent) => (typeof sent === "string" ? convert(narrowed(sent)) : undefined);
}

/** A conversion of whole numbers that reads text in `notation`. */
export function inNotation<Value>(
  notation: Notation,
  convert: (sent: unknown) => Value | undefined,
): (sent: unknown) => Value | undefined {
  if (notation === standardNotation) return convert;
  return (sent) => convert(typeof sent === "string" ? notation.read(sent) : sent);
}

/** Given a locale that it does not know, Intl would use the process's. */
export const aLocale: OptionCheck = /* @__PURE__ */ expecting(
  'a locale that Intl knows, such as "de" or "en-IN"',
  (option) => {
    try {
      return typeof option === "string" && Intl.NumberFormat.supportedLocalesOf(option).length > 0;
    } catch {
      return false;
    }
  },
);
