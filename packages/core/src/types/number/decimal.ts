import {
  compareDecimals,
  DOUBLE_DIGITS,
  numeralOf,
  plainLength,
  plainText,
  toDecimal as readExact,
  type Decimal,
} from "@parambind/expressions/internal";
import { failure, invalidFormat } from "../../model/failure.ts";
import { aCount, expecting } from "../../model/options.ts";
import type { Rule } from "../../model/scalar.ts";
import { scalar } from "../scalar.ts";
import { toBigint } from "./bigint.ts";
import { boundChecks, convertBounds, preparedRules, type Comparisons, type NumberBounds } from "./bounds.ts";
import { digitsDiagnosis } from "./digits.ts";
import { numberInput, textInput } from "./input-attributes.ts";
import { isDecimalMultiple } from "./multiple.ts";
import {
  aLocale,
  fullWidthReader,
  notationOf,
  standardNotation,
  type Notation,
  type NotationOptions,
} from "./notation.ts";
import { DECIMAL, MAX_DIGITS } from "./syntax.ts";
import { readPlainDecimal } from "./plain-digits.ts";
import { rangeOf } from "./range.ts";

/** The options of `p.decimal`. A bound is a number, a bigint or text such as `"0.01"`, whatever the `numberLocale`. */
export interface DecimalOptions extends NumberBounds<string | number | bigint>, NotationOptions {
  /** The most digits after the point, trailing zeros included; more is `number.too.precise`. */
  readonly scale?: number;
}

/** Text that is already written as the value is. */
const PLAIN = /^(?:-?[1-9][0-9]*|0)(?:\.[0-9]+)?$/;

function fromNumber(sent: number): string | undefined {
  if (!Number.isFinite(sent)) return undefined;
  const numeral = numeralOf(sent);
  return numeral.digits.length + Math.max(numeral.exponent, 0) <= DOUBLE_DIGITS ? plainText(numeral) : undefined;
}

function toDecimal(sent: unknown, notation: Notation): string | undefined {
  if (typeof sent === "number") return fromNumber(sent);
  if (typeof sent !== "string") return toBigint(sent)?.toString();
  if (notation === standardNotation && sent.length <= MAX_DIGITS && PLAIN.test(sent)) return sent;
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
  // A long value is searched in a copy, so that it goes on sharing its zeros: see `plainText`.
  if (value.length > DOUBLE_DIGITS) return `${value}.`.indexOf(".") >= value.length - scale - 1;
  for (let at = value.length - scale - 2; at > 0; at--) if (value[at] === ".") return false;
  return true;
}

/** A bound, read once for all the values that it is compared with. */
interface Bound {
  readonly short: number | undefined;
  readonly exact: Decimal | undefined;
}

function readBound(text: string): Bound {
  return { short: readPlainDecimal(text), exact: readExact(text) };
}

/** Decimals of up to 15 digits are different doubles, in the same order. */
function compare(value: string, { short, exact }: Bound): number {
  const own = readPlainDecimal(value);
  return own === undefined || short === undefined ? compareDecimals(readExact(value), exact) : own - short;
}

const decimalComparisons: Comparisons<string, Bound> = {
  minValue: (value, min) => compare(value, min) >= 0,
  maxValue: (value, max) => compare(value, max) <= 0,
  greaterThan: (value, min) => compare(value, min) > 0,
  lessThan: (value, max) => compare(value, max) < 0,
  multipleOf: (value, step) => isDecimalMultiple(readExact(value), step.exact),
};

function scaleRules(scale: number | undefined): Rule<string, number>[] {
  if (scale === undefined) return [];
  return [{ failure: failure("number.too.precise", { scale }), bound: scale, holds: fitsScale }];
}

/** A decimal as exact text, for money. */
export const decimal = /* @__PURE__ */ scalar<string, DecimalOptions, false, string | number>({
  name: "decimal",
  get options() {
    return {
      ...boundChecks('a finite number, a bigint or text such as "12.50"', toBound),
      numberLocale: aLocale,
      scale: expecting(
        `a whole number from 0 to ${MAX_DIGITS}`,
        (option) => aCount.accepts(option) && Number(option) <= MAX_DIGITS,
      ),
    };
  },
  define(options, owner, wiring) {
    const { scale } = options;
    const bounds = convertBounds(options, toBound);
    const range = rangeOf(owner, bounds, scale === undefined ? undefined : plainText(numeralOf(`1e-${scale}`)));
    const notation = notationOf(options, wiring);
    const isLocal = notation !== standardNotation;
    const convert = (sent: unknown): string | undefined => toDecimal(sent, notation);
    return {
      convert,
      convertMore: fullWidthReader(notation, convert),
      convertJson: (sent) =>
        typeof sent === "string" && DECIMAL.test(sent) ? toDecimal(sent, standardNotation) : undefined,
      convertLong: (number) => toDecimal(number, standardNotation),
      refusesBlank: true,
      malformed: invalidFormat("decimal", { hints: { example: notation.example } }),
      diagnose: digitsDiagnosis("decimal", notation),
      rules: [...preparedRules(bounds, decimalComparisons, notation, readBound), ...scaleRules(scale)],
      exact: true,
      toText: (value) => notation.write(String(value)),
      jsonSchema(io, read) {
        if (io === "output") return { type: "string", pattern: "^-?[0-9]+(?:\\.[0-9]+)?$" };
        return isLocal && read !== "json"
          ? { type: "string", examples: [notation.example] }
          : { type: "string", pattern: DECIMAL.source };
      },
      inputAttributes: () => (isLocal ? textInput(range, "decimal") : numberInput(range, String)),
    };
  },
});
