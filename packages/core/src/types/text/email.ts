import { invalidFormat } from "../../model/failure.ts";
import { scalar } from "../scalar.ts";
import { formattedText, isPrintable, type TextFormat } from "./format.ts";
import { textOptionChecks, type TextOptions } from "./rules.ts";

/** The options of `p.email`. */
export type EmailOptions = TextOptions;

// Nearly every address is this plain, and needs no other test.
const PLAIN = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-z\d]+(?:-[a-z\d]+)*\.)+[a-z]{2,}$/i;

/** No part of an address this short is too long. */
const SHORT = 64;

// These take what `isEmail` of the `validator` package takes. That function is an eighth of a small form's bundle.
const ATOM = /^[\w!#-'*+/=?^`{-~\u00a1-\ud7ff\uf900-\ufdcf\ufdf0-\uffef-]+$/;
const QUOTED =
  /^"(?:[ !#-[\]-~\u00a1-\ud7ff\uf900-\ufdcf\ufdf0-\uffef]|\\[ -~\u00a1-\ud7ff\uf900-\ufdcf\ufdf0-\uffef])*"$/;
const LABEL = /^(?!-)[a-z\d\u00a1-\uff00\uff5f-\uffff-]{1,63}(?<!-)$/i;
const TOP_LEVEL = /\.(?:[a-z\u00a1-\u00a8\u00aa-\ud7ff\uf900-\ufdcf\ufdf0-\uffef]{2,}|xn[a-z\d-]{2,})$/i;

function bytesIn(text: string): number {
  return new TextEncoder().encode(text).length;
}

function isAddress(text: string): boolean {
  if (text.length <= SHORT && PLAIN.test(text)) return true;
  const at = text.lastIndexOf("@");
  if (at < 0 || text.length > 254 || !isPrintable(text)) return false;
  const [name, host] = [text.slice(0, at), text.slice(at + 1)];
  return (
    bytesIn(name) <= 64 &&
    bytesIn(host) <= 254 &&
    (QUOTED.test(name) || name.split(".").every((atom) => ATOM.test(atom))) &&
    TOP_LEVEL.test(host) &&
    host.split(".").every((label) => LABEL.test(label))
  );
}

const address: TextFormat = {
  malformed: /* @__PURE__ */ invalidFormat("email"),
  accepts: isAddress,
  // JSON Schema's "email" is ASCII only, so it does not cover every value.
  keywords: (io) => (io === "input" ? { format: "email" } : {}),
  // Validators of JSON Schema disagree on quoted names.
  standard: /^[!#-~]+$/,
  inputType: "email",
};

/** An email address, without a display name. */
export const email = /* @__PURE__ */ scalar<string, EmailOptions>({
  name: "email",
  options: textOptionChecks,
  define: (options, owner) => formattedText(address, options, owner),
});
