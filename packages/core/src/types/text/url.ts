import isURL from "validator/lib/isURL.js";
import { invalidFormat } from "../../model/failure.ts";
import { aBoolean, expecting } from "../../model/options.ts";
import { scalar } from "../../model/scalar.ts";
import { formattedText, isPrintable } from "./format.ts";
import { textOptionChecks, type TextOptions } from "./rules.ts";

/** The options of `p.url`. */
export interface UrlOptions extends TextOptions {
  /** The schemes to accept, in place of `["http", "https"]`. */
  readonly protocols?: readonly string[];
  /** Refuses a host name without a top-level domain, such as `localhost`. */
  readonly requireTld?: boolean;
}

const someSchemes = expecting(
  'a list of one or more schemes, such as ["https", "ftp"]',
  (value) =>
    Array.isArray(value) &&
    value.length > 0 &&
    value.every((scheme) => typeof scheme === "string" && /^[a-z][a-z\d+.-]*:?$/i.test(scheme)),
);

const hostlessSchemes = new Set(["data", "file", "mailto", "sms", "tel", "urn"]);

// `isURL` accepts "http:host", and reads "http://a\@b" as the host b where a browser reads a.
const plainAuthority = /^[^:]+:\/\/[^/?#\\]+(?:[/?#]|$)/;

// `URL` takes quadratic time to turn a long host into punycode. Under other schemes `isURL` refuses one.
const overlongFileHost = /^file:[/\\]{2}[^/\\?#]{256}/i;

function parses(text: string): boolean {
  // Not `URL.canParse`, which in Node 20 starts to refuse Latin-1 letters once its caller is optimised.
  try {
    new URL(text);
    return true;
  } catch {
    return false;
  }
}

function urlTest({ protocols = ["http", "https"], requireTld = false }: UrlOptions): (text: string) => boolean {
  const schemes = protocols.map((scheme) => scheme.replace(":", "").toLowerCase());
  const settings = {
    protocols: schemes,
    require_protocol: true,
    require_tld: requireTld,
    allow_underscores: true,
    allow_trailing_dot: true,
    validate_length: false,
  };
  return (text) => {
    const colon = text.indexOf(":");
    const scheme = text.slice(0, Math.max(colon, 0)).toLowerCase();
    if (!schemes.includes(scheme) || !isPrintable(text)) return false;
    const wellFormed = hostlessSchemes.has(scheme)
      ? colon < text.length - 1 && !/[\s<>]/.test(text) && !overlongFileHost.test(text)
      : plainAuthority.test(text) && isURL(text, settings);
    return wellFormed && parses(text);
  };
}

/** An absolute URL, as it was written. */
export const url = scalar<string, UrlOptions>({
  name: "url",
  options: { ...textOptionChecks, protocols: someSchemes, requireTld: aBoolean },
  define: (options, owner) =>
    formattedText(
      {
        malformed: invalidFormat("url"),
        accepts: urlTest(options),
        // JSON Schema's "uri" is ASCII only, so it does not cover every value.
        keywords: (io) => (io === "input" ? { format: "uri" } : {}),
        inputType: "url",
      },
      options,
      owner,
    ),
});
