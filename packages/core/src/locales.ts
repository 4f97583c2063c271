import { de } from "./messages/locales/de.ts";
import { es } from "./messages/locales/es.ts";
import { fr } from "./messages/locales/fr.ts";
import { it } from "./messages/locales/it.ts";
import { ja } from "./messages/locales/ja.ts";
import { pt } from "./messages/locales/pt.ts";
import { ru } from "./messages/locales/ru.ts";
import { zh } from "./messages/locales/zh.ts";

// A bundle that imports one of these, as in `catalogues: { de }`, holds no other.
export { de, es, fr, it, ja, pt, ru, zh };

/** A language that has a built-in catalogue, beside English. */
export type BuiltInLocale = "de" | "es" | "fr" | "it" | "ja" | "pt" | "ru" | "zh";

/**
 * Catalogues of every built-in message, for the `catalogues` option.
 * They are machine-written translations that no native speaker has reviewed.
 */
export const locales: Readonly<Record<BuiltInLocale, Readonly<Record<string, string>>>> = {
  de,
  es,
  fr,
  it,
  ja,
  pt,
  ru,
  zh,
};
