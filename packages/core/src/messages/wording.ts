import { entryOf, lookUp, type Catalogue } from "./catalogues.ts";
import type { Failure, MessageParams } from "../model/failure.ts";

/** Gives a key's text from the application's own i18n library, or `undefined` to leave it to the catalogues. */
export type Translate = (key: string, params: MessageParams, locale: string) => string | undefined;

/** The language of a call. */
export interface Language {
  readonly locale: string;
  readonly catalogues: readonly Catalogue[];
  readonly translate: Translate | undefined;
}

/** The language of a call that names none. */
export const ENGLISH: Language = { locale: "en", catalogues: [], translate: undefined };

/** What a param says about its messages. */
export interface Wording {
  readonly label?: string;
  readonly message?: string;
  readonly messageKey?: string;
  readonly messages?: Readonly<Record<string, string>>;
  /** Its `{min}` and `{max}`, which each of its messages may use, whatever failed. */
  readonly bounds?: MessageParams;
}

/** The `{min}` and `{max}` that a param's failures speak of, as a message writes them. */
export function boundsIn(failures: readonly Failure[]): MessageParams {
  const figures = failures.flatMap(({ params, hints }) => Object.entries({ ...params, ...hints }));
  return Object.fromEntries(
    figures.filter(([name, figure]) => (name === "min" || name === "max") && figure !== undefined),
  );
}

/** One pass, so that a placeholder inside a client's field name stays text. */
function filled(text: string, values: MessageParams, bounds?: MessageParams): string {
  return text.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
    const own = entryOf(values, name);
    const value = own === undefined ? entryOf(bounds, name) : own;
    return value === undefined ? placeholder : Array.isArray(value) ? value.join(", ") : String(value);
  });
}

/** The text of a key with its placeholders filled, or `undefined` if neither `translate` nor a catalogue has one. */
export function translated(
  key: string,
  variant: string | undefined,
  values: MessageParams,
  language: Language,
  bounds?: MessageParams,
): string | undefined {
  const { translate, catalogues, locale } = language;
  const own = translate?.(key, { ...bounds, ...values }, locale);
  // Most i18n libraries answer an unknown key with the key.
  if (typeof own === "string" && own !== key) return own;
  // Only the failure's own figure picks a plural.
  const text = lookUp(catalogues, locale, variant === undefined ? [key] : [`${key}.${variant}`, key], values);
  return text === undefined ? undefined : filled(text, values, bounds);
}

function labelOf(field: string, { label }: Wording, language: Language): string {
  if (label === undefined && field !== "") return field;
  const key = label ?? "field.root";
  return translated(key, undefined, {}, language) ?? key;
}

/** The message of a failure at `field`. */
export function messageOf(failure: Failure, field: string, wording: Wording, language: Language): string {
  const values = { ...failure.params, ...failure.hints, field: labelOf(field, wording, language) };
  const given = failure.message ?? entryOf(wording.messages, failure.code) ?? wording.message;
  if (given !== undefined) return failure.verbatim ? given : filled(given, values, wording.bounds);
  const key = wording.messageKey ?? failure.code;
  return translated(key, failure.variant, values, language, wording.bounds) ?? key;
}
