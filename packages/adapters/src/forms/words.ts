/** The texts of a form in its language: labels, buttons and notes. */
import type { Options } from "@parambind/core";
import { englishForms, listOfCatalogues, translated, type MessageParams } from "@parambind/core/internal";

/** Looks texts up as errors do: `translate`, then the catalogues, then English. */
export interface Words {
  /** The text of a key, or `undefined` if nobody has one. */
  find(key: string, params?: MessageParams): string | undefined;
  /** The text of a key, or else the key itself, which is how a `label` is read. */
  say(key: string, params?: MessageParams): string;
  /** A text that names its row, as in "Links 2: Remove". */
  within(row: string | undefined, text: string): string;
}

export function wordsOf({ locale = "en", catalogues, translate }: Options): Words {
  const language = { locale, catalogues: [{ en: englishForms }, ...listOfCatalogues(catalogues)], translate };
  const find: Words["find"] = (key, params = {}) => translated(key, undefined, params, language);
  const say: Words["say"] = (key, params) => find(key, params) ?? key;
  return { find, say, within: (row, text) => (row === undefined ? text : say("form.within", { row, text })) };
}
