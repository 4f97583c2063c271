import Negotiator from "negotiator";

/** The language of the messages for a request. */
export interface Language {
  readonly locale: string;
  /** It was picked by `Accept-Language`, so the response varies with that header. */
  readonly negotiated: boolean;
}

/** Room for some twenty languages. Matching a header of thousands would take milliseconds. */
const maxHeaderLength = 256;

/** The best of `locales` for an `Accept-Language` header, if any fits. */
export function preferredLocale(header: string | undefined, locales: string[]): string | undefined {
  if (header === undefined) return undefined;
  const wanted =
    header.length > maxHeaderLength ? header.slice(0, header.lastIndexOf(",", maxHeaderLength) + 1) : header;
  return new Negotiator({ headers: { "accept-language": wanted } }).language(locales);
}
