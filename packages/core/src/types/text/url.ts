import isURL from "validator/lib/isURL.js";
import { invalidFormat } from "../../model/failure.ts";
import { aBoolean, expecting } from "../../model/options.ts";
import { scalar } from "../scalar.ts";
import { formattedText, isPrintable } from "./format.ts";
import { textOptionChecks, type TextOptions } from "./rules.ts";

/** The options of `p.url`. */
export interface UrlOptions extends TextOptions {
  /** The schemes to accept, in place of `["http", "https"]`. */
  readonly protocols?: readonly string[];
  /** Refuses a host name without a top-level domain, such as `localhost`. */
  readonly requireTld?: boolean;
}

const someSchemes = /* @__PURE__ */ expecting(
  'a list of one or more schemes, such as ["https", "ftp"]',
  (value) =>
    Array.isArray(value) &&
    value.length > 0 &&
    value.every((scheme) => typeof scheme === "string" && /^[a-z][a-z\d+.-]*:?$/i.test(scheme)),
);

const hostlessSchemes = ["data", "file", "mailto", "sms", "tel", "urn"];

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

// Nearly every URL is this plain, and so needs neither `isURL` nor `URL`: a short ASCII host, and no user.
const plainWebUrl =
  /^https?:\/\/(?![^/?#]{64})(?:[a-z\d]+(?:-[a-z\d]+)*\.)+[a-z]{2,}(?::[1-9]\d{0,3})?(?:[/?#][!-;=?-~]*)?$/;

// The characters of RFC 3986, which has brackets only around a host, and one "#".
const uri = /^(?!.*%(?![\da-f]{2}))[\w+.-]+:(?:\/\/[\w!$-.:;=@[\]~]*(?![^/?#]))?[\w!$-/:;=?@~]*(?:#[\w!$-/:;=?@~]*)?$/i;

/** The start of a URL with one of the schemes, in any case. */
function startPattern(schemes: readonly string[], requireTld: boolean): string {
  const host = requireTld ? "(?:[^/?#]*@)?(?:\\[|[^/?#@]*\\.[^/?#@:]+(?:[:/?#]|$))" : "[^/?#]";
  const starts = schemes.map((scheme) => {
    const name = scheme.replace(/[^\d-]/g, (letter) => `[${letter}${letter.toUpperCase()}]`.replace(/(.)\1/, "$1"));
    return hostlessSchemes.includes(scheme) ? `${name}:.` : `${name}://${host}`;
  });
  return `^(?:${starts.join("|")})`;
}

function urlTest(schemes: readonly string[], requireTld: boolean): (text: string) => boolean {
  const [takesHttp, takesHttps] = [schemes.includes("http"), schemes.includes("https")];
  const settings = {
    protocols: [...schemes],
    require_protocol: true,
    require_tld: requireTld,
    allow_underscores: true,
    allow_trailing_dot: true,
    validate_length: false,
  };
  return (text) => {
    if (plainWebUrl.test(text)) return text[4] === "s" ? takesHttps : takesHttp;
    const colon = text.indexOf(":");
    const scheme = text.slice(0, Math.max(colon, 0)).toLowerCase();
    if (!schemes.includes(scheme) || !isPrintable(text)) return false;
    const wellFormed = hostlessSchemes.includes(scheme)
      ? colon < text.length - 1 && !/[\s<>]/.test(text) && !overlongFileHost.test(text)
      : plainAuthority.test(text) && isURL(text, settings);
    return wellFormed && parses(text);
  };
}

/** An absolute URL, as it was written. */
export const url = /* @__PURE__ */ scalar<string, UrlOptions>({
  name: "url",
  get options() {
    return { ...textOptionChecks, protocols: someSchemes, requireTld: aBoolean };
  },
  define(options, owner) {
    const { protocols = ["http", "https"], requireTld = false } = options;
    const schemes = protocols.map((scheme) => scheme.replace(":", "").toLowerCase());
    return formattedText(
      {
        malformed: invalidFormat("url"),
        accepts: urlTest(schemes, requireTld),
        // JSON Schema's "uri" is ASCII only, so it does not cover every value.
        keywords: (io) => (io === "input" ? { format: "uri" } : {}),
        standard: uri,
        pattern: startPattern(schemes, requireTld),
        inputType: "url",
      },
      options,
      owner,
    );
  },
});
