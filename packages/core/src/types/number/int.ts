import { invalidFormat } from "../../model/failure.ts";
import { expecting } from "../../model/options.ts";
import { scalar } from "../scalar.ts";
import { boundRules, integerComparisons, nativeBoundChecks, type NumberBounds } from "./bounds.ts";
import { digitsDiagnosis } from "./digits.ts";
import { numberInput, textInput } from "./input-attributes.ts";
import { numberSchema } from "./json-schema.ts";
import {
  aLocale,
  fullWidthReader,
  inNotation,
  notationOf,
  standardNotation,
  type NotationOptions,
} from "./notation.ts";
import { INTEGER } from "./syntax.ts";
import { readPlainInteger } from "./plain-digits.ts";
import { rangeOf } from "./range.ts";

/** The options of `p.int`. */
export type IntOptions = NumberBounds<number> & NotationOptions;

function safeInteger(value: number): number | undefined {
  // Adding zero turns -0 into 0.
  return Number.isSafeInteger(value) ? value + 0 : undefined;
}

function readInteger(sent: unknown): number | undefined {
  const isInteger = typeof sent === "bigint" || (typeof sent === "string" && INTEGER.test(sent.trim()));
  return isInteger ? safeInteger(Number(sent)) : undefined;
}

/** The conversion of `p.int`. */
export function toInt(sent: unknown): number | undefined {
  if (typeof sent === "number") return safeInteger(sent);
  return (typeof sent === "string" ? readPlainInteger(sent) : undefined) ?? readInteger(sent);
}

/** The same in typed JSON. */
export function intFromJson(sent: unknown): number | undefined {
  return typeof sent === "number" ? safeInteger(sent) : undefined;
}

/** A whole number that JavaScript holds exactly. */
export const int = /* @__PURE__ */ scalar<number, IntOptions>({
  name: "int",
  get options() {
    return {
      ...nativeBoundChecks,
      numberLocale: aLocale,
      multipleOf: expecting("a whole number above 0", (option) => Number.isSafeInteger(option) && Number(option) > 0),
    };
  },
  define(options, owner, wiring) {
    const range = rangeOf(owner, options, 1);
    const notation = notationOf(options, wiring);
    const convert = inNotation(notation, toInt);
    return {
      convert,
      convertMore: fullWidthReader(notation, convert),
      convertJson: intFromJson,
      refusesBlank: true,
      malformed: invalidFormat("int"),
      diagnose: digitsDiagnosis("int", notation, true),
      rules: boundRules(options, integerComparisons, notation),
      toText: String,
      jsonSchema: numberSchema("integer", options, notation),
      inputAttributes: () => (notation === standardNotation ? numberInput(range, Number) : textInput(range, "numeric")),
    };
  },
});
