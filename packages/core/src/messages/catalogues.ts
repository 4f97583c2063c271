import { english } from "./english.ts";
import type { MessageParams } from "../model/failure.ts";

/** Texts by locale and key. */
export type Catalogue = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** A catalogue, or several of which later ones win. */
export type Catalogues = Catalogue | readonly Catalogue[];

const NO_CATALOGUES: readonly Catalogue[] = [];
const isList: (catalogues: Catalogues) => catalogues is readonly Catalogue[] = Array.isArray;

/** Catalogues as a list. */
export function listOfCatalogues(catalogues: Catalogues | undefined): readonly Catalogue[] {
  if (catalogues === undefined) return NO_CATALOGUES;
  return isList(catalogues) ? catalogues : [catalogues];
}

/** Every locale that some catalogue has. */
export function localesOf(catalogues: Catalogues | undefined): string[] {
  return [...new Set(listOfCatalogues(catalogues).flatMap((catalogue) => Object.keys(catalogue)))];
}

/** An own entry, so that a key such as "constructor" finds nothing. */
export function entryOf<Value>(texts: Readonly<Record<string, Value>> | undefined, key: string): Value | undefined {
  return texts !== undefined && Object.hasOwn(texts, key) ? texts[key] : undefined;
}

function normalised(locale: string): string {
  return locale.toLowerCase().replaceAll("_", "-");
}

/** `de-AT` falls back to `de`, then to `en`. */
export function fallbacksOf(locale: string): string[] {
  const subtags = normalised(locale).split("-", 4);
  return [...subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped).join("-")), "en"];
}

/** Keyed by the locales of catalogues, never by what a client asked for. */
const pluralRules = new Map<string, Intl.PluralRules>();

function pluralRulesOf(locale: string): Intl.PluralRules {
  let rules = pluralRules.get(locale);
  if (rules === undefined) {
    try {
      // The second choice keeps a locale that Intl does not know from becoming the process's.
      rules = new Intl.PluralRules([locale, "en"]);
    } catch {
      rules = new Intl.PluralRules("en");
    }
    pluralRules.set(locale, rules);
  }
  return rules;
}

function textIn(
  texts: Readonly<Record<string, string>>,
  locale: string,
  key: string,
  count?: number,
): string | undefined {
  const other = entryOf(texts, `${key}_other`);
  const plain = entryOf(texts, key);
  if (count === undefined) return plain ?? other;
  return entryOf(texts, `${key}_${pluralRulesOf(locale).select(count)}`) ?? other ?? plain;
}

/** The figure that picks a plural form. */
function countIn(params: MessageParams): number | undefined {
  return [params.count, params.min, params.max, params.scale].find((figure) => typeof figure === "number");
}

/** The text of the first of `keys` in the best locale and latest catalogue that has any, else in English. */
export function lookUp(
  catalogues: readonly Catalogue[],
  locale: string,
  keys: readonly string[],
  params: MessageParams,
): string | undefined {
  const count = countIn(params);
  const firstIn = (texts: Readonly<Record<string, string>>, language: string): string | undefined =>
    keys.reduce<string | undefined>((text, key) => text ?? textIn(texts, language, key, count), undefined);

  for (const wanted of catalogues.length > 0 ? fallbacksOf(locale) : []) {
    for (const catalogue of catalogues.toReversed()) {
      const name = Object.keys(catalogue).find((candidate) => normalised(candidate) === wanted);
      const texts = name === undefined ? undefined : catalogue[name];
      const text = texts && firstIn(texts, wanted);
      if (text !== undefined) return text;
    }
  }
  return firstIn(english, "en");
}
