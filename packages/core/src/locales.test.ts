import { bean, p, validate } from "parambind";
import { locales } from "parambind/locales";
import { describe, expect, it } from "vitest";
import { englishForms } from "./messages/english-forms.ts";
import { english as englishErrors } from "./messages/english.ts";

const english = { ...englishErrors, ...englishForms };
/** Texts that some other language happens to share with English. */
const shared = ["field.root", "form.false", "form.row", "form.within"];

const placeholders = (text: string) => (text.match(/\{\w+\}/g) ?? []).sort();

/** The forms that everyday counts take, and the one that all else falls back to. */
function pluralForms(locale: string): string[] {
  const rules = new Intl.PluralRules(locale);
  return [...new Set([...Array.from({ length: 200 }, (_, count) => rules.select(count)), "other"])];
}

describe.each(Object.entries({ en: english, ...locales }))("the catalogue for %s", (locale, catalogue) => {
  it("has every key and placeholder, in the plural forms of its language", () => {
    const expected = Object.entries(english)
      .filter(([key]) => !key.endsWith("_one"))
      .flatMap(([key, text]) => {
        const keys = key.endsWith("_other") ? pluralForms(locale).map((form) => key.replace(/other$/, form)) : [key];
        return keys.map((name) => [name, placeholders(text)]);
      });
    const actual = Object.entries(catalogue).map(([key, text]) => [key, placeholders(text)]);
    expect(Object.fromEntries(actual)).toEqual(Object.fromEntries(expected));
  });

  it("ends no message with a full stop", () => {
    expect(Object.values(catalogue).filter((text) => /[.。]$/.test(text))).toEqual([]);
  });
});

describe("locales", () => {
  it("leaves no message in English", () => {
    const texts = Object.values(locales).flatMap((catalogue) => Object.entries(catalogue));
    expect(texts.filter(([key, text]) => !shared.includes(key) && text === english[key])).toEqual([]);
  });

  it.each([
    ["ru", 21, "Поле «pin» должно содержать минимум 21 символ"],
    ["ru", 3, "Поле «pin» должно содержать минимум 3 символа"],
    ["ru", 11, "Поле «pin» должно содержать минимум 11 символов"],
    ["de-AT", 3, "pin muss mindestens 3 Zeichen lang sein"],
    ["es", 1_000_000, "pin debe tener al menos 1000000 caracteres"],
    ["ja", 3, "pinは3文字以上で入力してください"],
  ])("words an error in %s for %i", (locale, minLength, message) => {
    const result = validate({ pin: "x" }, bean({ pin: p.string({ minLength }) }), { locale, catalogues: locales });
    expect(result).toMatchObject({ errors: [{ message }] });
  });
});
