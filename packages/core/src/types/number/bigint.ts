import { invalidFormat } from "../../model/failure.ts";
import { scalar } from "../../model/scalar.ts";
import { boundChecks, boundRules, convertBounds, exactComparisons, type NumberBounds } from "./bounds.ts";
import { digitsDiagnosis } from "./digits.ts";
import { textInput } from "./input-attributes.ts";
import { INTEGER, MAX_DIGITS, numeralOf, plainText } from "./numeral.ts";
import { rangeOf } from "./range.ts";

/** The options of `p.bigint`. A bound is a bigint, a safe integer or digits as text. */
export type BigintOptions = NumberBounds<bigint | number | string>;

const TOO_LARGE = 10n ** BigInt(MAX_DIGITS);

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

/** A whole number of up to 1,000 digits. */
export const bigint = scalar<bigint, BigintOptions>({
  name: "bigint",
  options: boundChecks("a bigint, a safe integer or digits as text", toBigint),
  define(options, owner) {
    const bounds = convertBounds(options, toBigint);
    const range = rangeOf(owner, bounds, 1);
    return {
      convert: toBigint,
      malformed: invalidFormat("bigint"),
      diagnose: digitsDiagnosis("bigint"),
      rules: boundRules(bounds, exactComparisons),
      exact: true,
      toText: String,
      jsonSchema: (io) => ({ type: "string", pattern: io === "input" ? INTEGER.source : "^-?[0-9]+$" }),
      inputAttributes: () => textInput(range, "numeric"),
    };
  },
});
