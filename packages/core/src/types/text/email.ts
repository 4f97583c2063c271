import isEmail from "validator/lib/isEmail.js";
import { invalidFormat } from "../../model/failure.ts";
import { scalar } from "../../model/scalar.ts";
import { formattedText, isPrintable, type TextFormat } from "./format.ts";
import { textOptionChecks, type TextOptions } from "./rules.ts";

/** The options of `p.email`. */
export type EmailOptions = TextOptions;

const address: TextFormat = {
  malformed: invalidFormat("email"),
  // `isEmail` throws on a lone surrogate, and takes a single quotation mark for a quoted name.
  accepts: (text) => isPrintable(text) && isEmail(text) && text.slice(0, text.lastIndexOf("@")) !== '"',
  // JSON Schema's "email" is ASCII only, so it does not cover every value.
  keywords: (io) => (io === "input" ? { format: "email" } : {}),
  inputType: "email",
};

/** An email address, without a display name. */
export const email = scalar<string, EmailOptions>({
  name: "email",
  options: textOptionChecks,
  define: (options, owner) => formattedText(address, options, owner),
});
