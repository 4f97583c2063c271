/** The language of the messages for a request. */
export interface Language {
  readonly locale: string;
  /** It was picked by `Accept-Language`, so the response varies with that header. */
  readonly negotiated: boolean;
}

/** One entry of `Accept-Language`, such as `de-at;q=0.8`. */
interface Preference {
  readonly range: string;
  readonly quality: number;
}

/** Room for some twenty languages. Matching a header of thousands would take milliseconds. */
const maxHeaderLength = 256;

/** What each header came to, for each list of tags. Browsers send few, and reading one costs as much as binding a form. */
const choices = new WeakMap<readonly string[], Map<string, string | undefined>>();
const mostRemembered = 100;

/** A locale as HTTP spells it: `pt_BR`, as Java and gettext name their catalogues, is `pt-BR`. */
export function languageTag(locale: string): string {
  return locale.replaceAll("_", "-");
}

/** The language tag that fits an `Accept-Language` header best, if any does. */
export function preferredLocale(header: string | undefined, tags: readonly string[]): string | undefined {
  if (header === undefined) return undefined;
  let known = choices.get(tags);
  if (known?.has(header)) return known.get(header);
  if (!known || known.size >= mostRemembered) choices.set(tags, (known = new Map()));
  const tag = bestFit(header, tags);
  if (header.length <= maxHeaderLength) known.set(header, tag);
  return tag;
}

function bestFit(header: string, tags: readonly string[]): string | undefined {
  const preferences = preferencesIn(header);
  const refused = preferences.filter(({ quality }) => quality === 0).map(({ range }) => range);
  const offered = tags.filter((tag) => !refused.includes(tag.toLowerCase()));
  for (const { range, quality } of preferences) {
    const tag = quality > 0 ? (lookUp(range, offered) ?? dialectOf(range, offered)) : undefined;
    if (tag !== undefined) return tag;
  }
  return preferences.some(({ range, quality }) => range === "*" && quality > 0) ? offered[0] : undefined;
}

/** The header's entries in lower case, the most wanted first. */
function preferencesIn(header: string): Preference[] {
  const wanted =
    header.length > maxHeaderLength ? header.slice(0, header.lastIndexOf(",", maxHeaderLength) + 1) : header;
  return languageTag(wanted)
    .toLowerCase()
    .split(",")
    .map((entry) => {
      const [range = "", ...parameters] = entry.split(";").map((part) => part.trim());
      const weight = parameters.find((parameter) => parameter.startsWith("q="));
      return { range, quality: weight === undefined ? 1 : Number(weight.slice(2)) };
    })
    .filter(({ quality }) => quality >= 0)
    .sort((a, b) => b.quality - a.quality);
}

/** RFC 4647's lookup: `zh-hant-tw`, then `zh-hant`, then `zh`. */
function lookUp(range: string, tags: readonly string[]): string | undefined {
  for (let end = range.length; end > 0; end = range.lastIndexOf("-", end - 1)) {
    const wanted = range.slice(0, end);
    const found = tags.find((tag) => tag.toLowerCase() === wanted);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Whoever asks for `pt` can read `pt-BR`. */
function dialectOf(range: string, tags: readonly string[]): string | undefined {
  return tags.find((tag) => tag.toLowerCase().startsWith(`${range}-`));
}
