import { invalidFormat } from "../../model/failure.ts";
import { aBoolean } from "../../model/options.ts";
import { scalar } from "../../model/scalar.ts";
import { textAttributes, textSchema } from "./description.ts";
import { textReader } from "./reader.ts";
import { textOptionChecks, textRules, type TextOptions } from "./rules.ts";

/** The options of `p.string`. */
export interface StringOptions extends TextOptions {
  /** Removes the whitespace around the text before it is checked. */
  readonly trim?: boolean;
}

/** Text, untouched unless `trim` or `case` says otherwise. */
export const string = scalar<string, StringOptions>({
  name: "string",
  options: { ...textOptionChecks, trim: aBoolean },
  define: (options, owner) => ({
    convert: textReader(options.trim ?? false, options.case),
    malformed: invalidFormat("string"),
    rules: textRules(options, owner),
    keepsBlank: true,
    toText: String,
    jsonSchema: (io) => textSchema(options, io),
    // A browser would test the pattern on the untrimmed text.
    inputAttributes: () => textAttributes(options.trim ? { ...options, match: undefined } : options, "text"),
  }),
});
