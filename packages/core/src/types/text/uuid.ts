import isUUID from "validator/lib/isUUID.js";
import { invalidFormat } from "../../model/failure.ts";
import { oneOf } from "../../model/options.ts";
import { scalar } from "../../model/scalar.ts";
import { formattedText } from "./format.ts";
import { textOptionChecks, type TextOptions } from "./rules.ts";

/** The options of `p.uuid`. */
export interface UuidOptions extends TextOptions {
  /** The only version to accept. */
  readonly version?: 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;
}

/** A UUID in its hyphenated form, in either case. */
export const uuid = scalar<string, UuidOptions>({
  name: "uuid",
  options: { ...textOptionChecks, version: oneOf(1, 2, 3, 4, 5, 6, 7, 8) },
  define(options, owner) {
    const version = options.version ?? "loose";
    return formattedText(
      {
        malformed: invalidFormat("uuid"),
        accepts: (text) => isUUID(text, version),
        keywords: () => ({ format: "uuid" }),
        inputType: "text",
      },
      options,
      owner,
    );
  },
});
