import { numeralOf, plainLength, plainText } from "@parambind/expressions/internal";
import { invalidFormat } from "../../model/failure.ts";
import { scalar } from "../scalar.ts";
import { boundChecks, boundRules, convertBounds, type Comparisons, type NumberBounds } from "./bounds.ts";
import { digitsDiagnosis } from "./digits.ts";
import { textInput } from "./input-attributes.ts";
import {
  aLocale,
  fullWidthReader,
  inNotation,
  notationOf,
  standardNotation,
  type NotationOptions,
} from "./notation.ts";
import { rangeOf } from "./range.ts";
import { INTEGER, MAX_DIGITS } from "./syntax.ts";

/** The options of `p.bigint`. A bound is a bigint, a safe integer or digits as text. */
export type BigintOptions = NumberBounds<bigint | number | string> & NotationOptions;

const TOO_LARGE = /* @__PURE__ */ (() => 10n ** BigInt(MAX_DIGITS))();

/** The bigint that `sent` holds exactly, if it has no more than `MAX_DIGITS` digits. */
export function toBigint(sent: unknown): bigint | undefined {
  if (typeof sent === "bigint") return sent < TOO_LARGE && sent > -TOO_LARGE ? sent : undefined;
  if (typeof sent === "number") return Number.isSafeInteger(sent) ? BigInt(sent) : undefined;
  if (typeof sent !== "string") return undefined;
  const text = sent.trim();
  if (!INTEGER.test(text)) return undefined;
  if (text.length <= MAX_DIGITS) return BigInt(text);
  const numeral = numeralOf(text);
  return numeral.digits.length <= MAX_DIGITS ? BigInt(plainText(numeral)) : undefined;
}

/** An exponent may spell a number of this many digits. A megabyte of `1e999` would make 70 MB of bigints. */
const MOST_DIGITS_BY_EXPONENT = 40;

/** A JSON number may be whole though it has a point or an exponent, as `1.5e21` is. */
function fromLong(number: string): bigint | undefined {
  const numeral = numeralOf(number);
  if (plainLength(numeral) > Math.min(MAX_DIGITS, Math.max(number.length, MOST_DIGITS_BY_EXPONENT))) return undefined;
  const text = plainText(numeral);
  if (numeral.exponent >= 0) return BigInt(text);
  const [whole = "", fraction = ""] = text.split(".");
  return /[1-9]/.test(fraction) ? undefined : BigInt(whole);
}

const bigintComparisons: Comparisons<bigint> = {
  minValue: (value, min) => value >= min,
  maxValue: (value, max) => value <= max,
  greaterThan: (value, min) => value > min,
  lessThan: (value, max) => value < max,
  multipleOf: (value, step) => value % step === 0n,
};

/** A whole number of up to 1,000 digits. */
export const bigint = /* @__PURE__ */ scalar<bigint, BigintOptions>({
  name: "bigint",
  get options() {
    return { ...boundChecks("a bigint, a safe integer or digits as text", toBigint), numberLocale: aLocale };
  },
  define(options, owner, wiring) {
    const bounds = convertBounds(options, toBigint);
    const range = rangeOf(owner, bounds, 1);
    const notation = notationOf(options, wiring);
    const convert = inNotation(notation, toBigint);
    return {
      convert,
      convertMore: fullWidthReader(notation, convert),
      convertJson: (sent) => (typeof sent === "string" && INTEGER.test(sent) ? toBigint(sent) : undefined),
      convertLong: fromLong,
      refusesBlank: true,
      malformed: invalidFormat("bigint"),
      diagnose: digitsDiagnosis("bigint", notation, true),
      rules: boundRules(bounds, bigintComparisons, notation),
      exact: true,
      toText: String,
      jsonSchema(io, read) {
        if (io === "output") return { type: "string", pattern: "^-?[0-9]+$" };
        return {
          type: "string",
          ...((notation === standardNotation || read === "json") && { pattern: INTEGER.source }),
        };
      },
      inputAttributes: () => textInput(range, "numeric"),
    };
  },
});
