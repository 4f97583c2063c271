import { compareExact, numeralOf } from "@parambind/expressions/internal";
import { isSurelyExact } from "../../input/long-number.ts";
import { invalidFormat } from "../../model/failure.ts";
import { scalar } from "../scalar.ts";
import { boundRules, nativeBoundChecks, nativeComparisons, type NumberBounds } from "./bounds.ts";
import { digitsDiagnosis } from "./digits.ts";
import { numberInput, textInput } from "./input-attributes.ts";
import { numberSchema } from "./json-schema.ts";
import {
  aLocale,
  fullWidthReader,
  notationOf,
  standardNotation,
  type Notation,
  type NotationOptions,
} from "./notation.ts";
import { readPlainDecimal } from "./plain-digits.ts";
import { rangeOf } from "./range.ts";

/** The options of `p.number`. */
export interface NumberOptions extends NumberBounds<number>, NotationOptions {}

/** Past 2^53 every double is an integer that may stand for its neighbour, even one that a JSON parser gave us. */
function safeNumber(value: number): number | undefined {
  // Adding zero turns -0 into 0.
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value + 0 : undefined;
}

function readNumber(sent: unknown, notation: Notation): number | undefined {
  if (typeof sent === "number" || typeof sent === "bigint") return safeNumber(Number(sent));
  const text = typeof sent === "string" ? notation.read(sent) : undefined;
  if (text === undefined) return undefined;
  const value = Number(text);
  const underflows = value === 0 && numeralOf(text).digits !== "";
  return underflows ? undefined : safeNumber(value);
}

/** The conversion of `p.number`. */
export function toNumber(sent: unknown): number | undefined {
  if (typeof sent === "number") return safeNumber(sent);
  return (typeof sent === "string" ? readPlainDecimal(sent) : undefined) ?? readNumber(sent, standardNotation);
}

/** The same in typed JSON. */
export function numberFromJson(sent: unknown): number | undefined {
  return typeof sent === "number" ? safeNumber(sent) : undefined;
}

/** Past 2^53, a double is the number that was meant only if it prints as that. */
function fromLong(number: string): number | undefined {
  const value = Number(number);
  if (isSurelyExact(number, value)) return value + 0;
  return Number.isFinite(value) && compareExact(number, value) === 0 ? value + 0 : undefined;
}

/** A finite decimal, as a JavaScript number. */
export const number = /* @__PURE__ */ scalar<number, NumberOptions>({
  name: "number",
  get options() {
    return { ...nativeBoundChecks, numberLocale: aLocale };
  },
  define(options, owner, wiring) {
    const range = rangeOf(owner, options);
    const notation = notationOf(options, wiring);
    const isLocal = notation !== standardNotation;
    const convert: typeof toNumber = isLocal ? (sent) => readNumber(sent, notation) : toNumber;
    return {
      convert,
      convertMore: fullWidthReader(notation, convert),
      convertJson: numberFromJson,
      convertLong: fromLong,
      refusesBlank: true,
      malformed: invalidFormat("number", { hints: { example: notation.example } }),
      diagnose: digitsDiagnosis("number", notation),
      rules: boundRules(options, nativeComparisons, notation),
      toText: (value) => notation.write(String(value)),
      jsonSchema: numberSchema("number", options, notation),
      inputAttributes: () => (isLocal ? textInput(range, "decimal") : numberInput(range, Number)),
    };
  },
});
