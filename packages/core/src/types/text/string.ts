import { invalidFormat } from "../../model/failure.ts";
import { aBoolean } from "../../model/options.ts";
import { scalar } from "../scalar.ts";
import { textAttributes, textSchema } from "./description.ts";
import { textReader, withPlainBreaks } from "./reader.ts";
import { textOptionChecks, textRules, type TextOptions } from "./rules.ts";

/** The options of `p.string`. */
export interface StringOptions extends TextOptions {
  /** Removes the whitespace around the text before it is checked. */
  readonly trim?: boolean;
  /** For a `<textarea>`: each line break becomes `\n` before the text is checked, and so counts once. */
  readonly multiline?: boolean;
}

/** Text, untouched unless `trim` or `case` says otherwise. */
export const string = /* @__PURE__ */ scalar<string, StringOptions>({
  name: "string",
  get options() {
    return { ...textOptionChecks, trim: aBoolean, multiline: aBoolean };
  },
  define(options, owner) {
    const { trim = false, multiline } = options;
    const read = textReader(trim, options.case);
    return {
      convert: multiline ? withPlainBreaks(read) : read,
      malformed: invalidFormat("string"),
      rules: textRules(options, owner),
      keepsBlank: true,
      toText: String,
      jsonSchema: (io) => textSchema(options, io),
      // A browser would test the pattern on the untrimmed text, and a textarea has none.
      inputAttributes: () =>
        textAttributes(trim || multiline ? { ...options, match: undefined } : options, multiline ? "textarea" : "text"),
    };
  },
});
