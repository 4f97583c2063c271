import { failure, invalidFormat } from "../../model/failure.ts";
import { aCount, expecting } from "../../model/options.ts";
import { scalar, type Rule } from "../../model/scalar.ts";
import { toBigint } from "./bigint.ts";
import { boundChecks, boundRules, convertBounds, exactComparisons, type NumberBounds } from "./bounds.ts";
import { digitsDiagnosis } from "./digits.ts";
import { numberInput, textInput } from "./input-attributes.ts";
import { aLocale, notationOf, standardNotation, type Notation, type NotationOptions } from "./notation.ts";
import { DECIMAL, DOUBLE_DIGITS, MAX_DIGITS, numeralOf, plainLength, plainText } from "./numeral.ts";
import { rangeOf } from "./range.ts";

/** The options of `p.decimal`. A bound is a number, a bigint or text such as `"0.01"`, whatever the `numberLocale`. */
export interface DecimalOptions extends NumberBounds<string | number | bigint>, NotationOptions {
  /** The most digits after the point, trailing zeros included; more is `number.too.precise`. */
  readonly scale?: number;
}

function fromNumber(sent: number): string | undefined {
  if (!Number.isFinite(sent)) return undefined;
  const numeral = numeralOf(sent);
  return numeral.digits.length + Math.max(numeral.exponent, 0) <= DOUBLE_DIGITS ? plainText(numeral) : undefined;
}

function toDecimal(sent: unknown, notation: Notation): string | undefined {
  if (typeof sent === "number") return fromNumber(sent);
  if (typeof sent !== "string") return toBigint(sent)?.toString();
  const text = notation.read(sent);
  if (text === undefined) return undefined;
  const numeral = numeralOf(text);
  return plainLength(numeral) <= MAX_DIGITS ? plainText(numeral) : undefined;
}

/** A number in a schema has been through no JSON parser, so all its digits are meant. */
function toBound(option: unknown): string | undefined {
  return toDecimal(typeof option === "number" ? String(option) : option, standardNotation);
}

function fitsScale(value: string, scale: number): boolean {
  const point = value.indexOf(".");
  return point === -1 || value.length - point - 1 <= scale;
}

function scaleRules(scale: number | undefined): Rule<string, number>[] {
  if (scale === undefined) return [];
  return [{ failure: failure("number.too.precise", { scale }), bound: scale, holds: fitsScale }];
}

/** A decimal as exact text, for money. */
export const decimal = scalar<string, DecimalOptions>({
  name: "decimal",
  options: {
    ...boundChecks('a finite number, a bigint or text such as "12.50"', toBound),
    numberLocale: aLocale,
    scale: expecting(
      `a whole number from 0 to ${MAX_DIGITS}`,
      (option) => aCount.accepts(option) && Number(option) <= MAX_DIGITS,
    ),
  },
  define(options, owner) {
    const { scale } = options;
    const bounds = convertBounds(options, toBound);
    const range = rangeOf(owner, bounds, scale === undefined ? undefined : plainText(numeralOf(`1e-${scale}`)));
    const notation = notationOf(options.numberLocale);
    const isLocal = notation !== standardNotation;
    return {
      convert: (sent) => toDecimal(sent, notation),
      malformed: invalidFormat("decimal", { hints: { example: notation.example } }),
      diagnose: digitsDiagnosis("decimal", notation),
      rules: [...boundRules(bounds, exactComparisons, notation), ...scaleRules(scale)],
      exact: true,
      toText: (value) => notation.write(String(value)),
      jsonSchema(io) {
        if (io === "output") return { type: "string", pattern: "^-?[0-9]+(?:\\.[0-9]+)?$" };
        return isLocal ? { type: "string", examples: [notation.example] } : { type: "string", pattern: DECIMAL.source };
      },
      inputAttributes: () => (isLocal ? textInput(range, "decimal") : numberInput(range, String)),
    };
  },
});
