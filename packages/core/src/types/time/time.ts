import type { Literal } from "@parambind/expressions/internal";
import { invalidFormat } from "../../model/failure.ts";
import { expecting } from "../../model/options.ts";
import { scalar } from "../scalar.ts";
import { boundAttributes, boundRules, type TimeBounds } from "./bounds.ts";

/** The options of `p.time`. A bound is text such as `"09:30"`. */
export type TimeOptions = TimeBounds<string>;

const TIME = /^(?:[01][0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9])?$/;

function toTime(sent: unknown): string | undefined {
  if (typeof sent !== "string") return undefined;
  const text = sent.trim();
  return !TIME.test(text) ? undefined : text.length === "HH:mm".length ? `${text}:00` : text;
}

/** .NET writes "09:30:00.0000000". A fraction other than zero would be lost. */
function withZeroFraction(sent: unknown): string | undefined {
  return typeof sent === "string" ? toTime(/^([\d:]{8})\.0+$/.exec(sent.trim())?.[1]) : undefined;
}

const EXPECTED = 'a time such as "09:30" or "09:30:15"';
const aTime = /* @__PURE__ */ expecting(EXPECTED, (option) => toTime(option) !== undefined);
const LITERAL: Literal = { expected: EXPECTED, read: toTime };

/** A time of day, as `"HH:mm:ss"`. */
export const time = /* @__PURE__ */ scalar<string, TimeOptions>({
  name: "time",
  options: { minValue: aTime, maxValue: aTime },
  define(options, owner) {
    const bounds = { minValue: toTime(options.minValue), maxValue: toTime(options.maxValue) };
    return {
      convert: toTime,
      convertMore: withZeroFraction,
      convertJson: (sent) => (typeof sent === "string" && TIME.test(sent) ? toTime(sent) : undefined),
      refusesBlank: true,
      malformed: invalidFormat("time", { hints: { example: "09:30" } }),
      rules: boundRules(owner, bounds, String),
      literal: LITERAL,
      toText: String,
      // JSON Schema's own "time" format needs an offset.
      jsonSchema: () => ({ type: "string", pattern: TIME.source }),
      // A browser's default step is a minute, which refuses seconds.
      inputAttributes: () => ({ type: "time", ...boundAttributes(bounds, String), step: 1 }),
    };
  },
});
