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
  readonly inputType: "text" | "email" | "url";
}

/** Trimmed text in a well-known format, under the string rules. */
export function formattedText(format: TextFormat, options: TextOptions, owner: string): Omit<Scalar<string>, "kind"> {
  const read = textReader(true, options.case);
  const { accepts } = format;
  return {
    convert(sent) {
      const text = read(sent);
      return text !== undefined && accepts(text) ? text : undefined;
    },
    malformed: format.malformed,
    rules: textRules(options, owner),
    toText: String,
    jsonSchema: (io) => ({ ...textSchema(options, io), ...format.keywords(io) }),
    inputAttributes: () => textAttributes(options, format.inputType),
  };
}

// The two joiners are left out of the invisible characters, since Persian and Indic words are spelled with them.
const unprintable = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]|(?!\u200c|\u200d)\p{Cf}/u;

/** Whether text is free of line breaks, controls, lone surrogates and invisible marks, which `validator` lets by. */
export function isPrintable(text: string): boolean {
  return !unprintable.test(text);
}
