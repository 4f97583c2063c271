import isEmail from "validator/lib/isEmail.js";
import { invalidFormat } from "../../model/failure.ts";
import { scalar } from "../scalar.ts";
import { formattedText, isPrintable, type TextFormat } from "./format.ts";
import { textOptionChecks, type TextOptions } from "./rules.ts";

/** The options of `p.email`. */
export type EmailOptions = TextOptions;

// Nearly every address is this plain, and `isEmail` takes thirty times as long to agree.
const PLAIN = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-z\d]+(?:-[a-z\d]+)*\.)+[a-z]{2,}$/i;

/** No part of an address this short is too long. */
const SHORT = 64;

function isAddress(text: string): boolean {
  if (text.length <= SHORT && PLAIN.test(text)) return true;
  // `isEmail` throws on a lone surrogate, and takes a single quotation mark for a quoted name.
  return isPrintable(text) && isEmail(text) && text.slice(0, text.lastIndexOf("@")) !== '"';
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
