import isFQDN from "validator/lib/isFQDN.js";
import { invalidFormat } from "../../model/failure.ts";
import { aBoolean, expecting } from "../../model/options.ts";
import { scalar } from "../scalar.ts";
import { formattedText, isPrintable } from "./format.ts";
import { IPV4 } from "./ip.ts";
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

// After "//": any user and password, a host, and any port above 0. A host that is a name is captured, and `URL` checks an
// IPv6 address. There is no backslash, since of "http://a\@b" a browser reads the host a, and other programs b.
const authority =
  /^[^:]+:\/\/(?:(?!:?@)[^/?#\\@:]*(?::[^/?#\\@:]*)?@)?(?:\[[\da-f:.]+\](?!:(?!\d))|([^/?#\\@:[]+))(?::(?!0+(?!\d))\d*)?(?:[/?#]|$)/i;

const ipv4 = /* @__PURE__ */ new RegExp(`^${IPV4}$`);

// `URL` takes quadratic time to turn a long host into punycode. Under other schemes `isFQDN` refuses a long label.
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

// Nearly every URL is this plain, and so needs neither `isFQDN` nor `URL`: a short ASCII host, and no user.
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
  const settings = { require_tld: requireTld, allow_underscores: true, allow_trailing_dot: true };
  const hasHost = (text: string): boolean => {
    const found = authority.exec(text);
    const name = found?.[1];
    return name === undefined ? found !== null : ipv4.test(name) || isFQDN(name, settings);
  };
  return (text) => {
    if (plainWebUrl.test(text)) return text[4] === "s" ? takesHttps : takesHttp;
    const colon = text.indexOf(":");
    const scheme = text.slice(0, Math.max(colon, 0)).toLowerCase();
    if (!schemes.includes(scheme) || !isPrintable(text) || /[\s<>]/.test(text)) return false;
    const wellFormed = hostlessSchemes.includes(scheme)
      ? colon < text.length - 1 && !overlongFileHost.test(text)
      : hasHost(text);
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
