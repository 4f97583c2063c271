import { invalidFormat } from "../../model/failure.ts";
import { oneOf } from "../../model/options.ts";
import { scalar } from "../scalar.ts";
import { formattedText } from "./format.ts";
import { textOptionChecks, type TextOptions } from "./rules.ts";

/** The options of `p.uuid`. */
export interface UuidOptions extends TextOptions {
  /** The only version to accept. */
  readonly version?: 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;
}

/** With a version, the variant must be RFC 9562's too. */
function patternOf(version: number | undefined): string {
  const hex = (count: number): string => `[0-9a-fA-F]{${count}}`;
  const middle = version ? `${version}${hex(3)}-[89abAB]${hex(3)}` : `${hex(4)}-${hex(4)}`;
  return `^${hex(8)}-${hex(4)}-${middle}-${hex(12)}$`;
}

/** A UUID in its hyphenated form, in either case. */
export const uuid = /* @__PURE__ */ scalar<string, UuidOptions>({
  name: "uuid",
  get options() {
    return { ...textOptionChecks, version: oneOf(1, 2, 3, 4, 5, 6, 7, 8) };
  },
  define(options, owner) {
    const pattern = patternOf(options.version);
    const shape = new RegExp(pattern);
    return formattedText(
      {
        malformed: invalidFormat("uuid"),
        accepts: (text) => shape.test(text),
        pattern,
        keywords: () => ({ format: "uuid" }),
        inputType: "text",
      },
      options,
      owner,
    );
  },
});
