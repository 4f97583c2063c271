/** What `renderForm` puts in a form for `enhance`. */
import {
  english,
  englishForms,
  everyParam,
  fallbacksOf,
  listOfCatalogues,
  once,
  writeForPage,
  type Catalogue,
  type ParsedCopy,
} from "@parambind/core/internal";
import { topOf } from "./names.ts";
import type { Page } from "./page.ts";
import type { FormState } from "./state.ts";

/** The browser's copy of the schema, the texts that it needs, and what the server has found. */
export interface Embedded extends ParsedCopy, Pick<FormState, "locale" | "partial" | "errors"> {
  readonly catalogues: readonly Catalogue[];
  /** How many milliseconds the option `now` is ahead of the real time. */
  readonly clockOffset?: number;
}

const copyOf = once(writeForPage);

/** Only the form's language, and of the application's texts only those that an error can have. */
function cataloguesOf({ schema, options, words }: Page, locale: string): Catalogue[] {
  const params = everyParam(schema);
  const rules = params.flatMap(({ type }) => (type.kind === "bean" ? type.expressions : []));
  const ownKeys = [
    ...params.flatMap(({ options }) => options.messageKey ?? []),
    ...rules.map(({ failure }) => failure.code),
  ];
  const isNeeded = ([key]: readonly [string, string]): boolean => {
    const base = key.replace(/_(?:zero|one|two|few|many|other)$/, "");
    const isBuiltIn = [base, `${base}_other`].some(
      (one) => Object.hasOwn(english, one) || Object.hasOwn(englishForms, one),
    );
    return isBuiltIn || ownKeys.some((own) => base === own || base.startsWith(`${own}.`));
  };
  const fallbacks = fallbacksOf(locale);
  const catalogues = listOfCatalogues(options.catalogues).flatMap((catalogue) =>
    Object.entries(catalogue)
      .filter(([name]) => fallbacks.includes(fallbacksOf(name)[0] ?? ""))
      .map(([name, texts]) => ({ [name]: Object.fromEntries(Object.entries(texts).filter(isNeeded)) })),
  );
  const labels = params.flatMap(({ options: { label } }) => (label === undefined ? [] : [[label, words.say(label)]]));
  return [...catalogues, { [locale]: Object.fromEntries(labels.filter(([key, text]) => key !== text)) }];
}

/** The text of the form's `<script type="application/json">`. */
export function embeddedText(page: Page): string {
  const { errors, partial } = page.state;
  const locale = page.options.locale ?? page.state.locale;
  const { now } = page.options;
  const embedded: Embedded = {
    ...(now && { clockOffset: Number(typeof now === "function" ? now() : now) - Date.now() }),
    ...copyOf(topOf(page.schema)),
    locale,
    partial,
    errors,
    catalogues: cataloguesOf(page, locale),
  };
  // Inside a script, "</script" would end it and "<!--" would keep it from ending.
  return JSON.stringify(embedded).replaceAll("<", "\\u003c");
}
