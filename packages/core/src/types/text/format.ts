import type { Failure } from "../../model/failure.ts";
import type { JsonSchema, Scalar } from "../../model/scalar.ts";
import { textAttributes, textSchema } from "./description.ts";
import { textReader } from "./reader.ts";
import { textRules, type TextOptions } from "./rules.ts";

/** What sets one well-known kind of text apart. */
export interface TextFormat {
  readonly malformed: Failure;
  /** Never throws, and takes time in proportion to the text. */
  readonly accepts: (text: string) => boolean;
  /** JSON Schema keywords beside those of the rules. */
  keywords(io: "input" | "output"): JsonSchema;
  /** What typed JSON must match as well, where the standard that `keywords` name allows less than `accepts`. */
  readonly standard?: RegExp;
  /** For typed JSON's schema, a pattern that says what `keywords` cannot, such as a URL's schemes. */
  readonly pattern?: string;
  readonly inputType: "text" | "email" | "url";
}

/** Trimmed text in a well-known format, under the string rules. */
export function formattedText(format: TextFormat, options: TextOptions, owner: string): Omit<Scalar<string>, "kind"> {
  const read = textReader(true, options.case);
  const { accepts, standard, pattern } = format;
  const convert = (sent: unknown): string | undefined => {
    const text = read(sent);
    return text !== undefined && accepts(text) ? text : undefined;
  };
  const isStandard = (text: string): boolean => text === text.trim() && (standard?.test(text) ?? true);
  return {
    convert,
    convertJson: (sent) => (typeof sent === "string" && isStandard(sent) ? convert(sent) : undefined),
    refusesBlank: true,
    malformed: format.malformed,
    rules: textRules(options, owner),
    toText: String,
    jsonSchema(io, mode) {
      const schema = { ...textSchema(options, io), ...format.keywords(io) };
      if (mode !== "json" || io === "output" || pattern === undefined) return schema;
      return "pattern" in schema ? { ...schema, allOf: [{ type: "string", pattern }] } : { ...schema, pattern };
    },
    inputAttributes: () => textAttributes(options, format.inputType),
  };
}

// Joiners and variation selectors are part of Persian and Indic words and of emoji, but never follow an ASCII letter.
const modifier = /(?<=[^\0-\x7f])[\p{Join_Control}\p{VS}]|\ufe0f(?=\u20e3)/gu;
// U+2800 is Braille's blank.
const unprintable = /[\p{Cc}\p{Cs}\p{Cf}\p{DI}\u2800]|(?! )\p{Z}/u;

/** Whether text is free of line breaks, controls, lone surrogates and invisible marks, which `validator` lets by. */
export function isPrintable(text: string): boolean {
  return !unprintable.test(text.replace(modifier, ""));
}
