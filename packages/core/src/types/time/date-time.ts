import { invalidFormat } from "../../model/failure.ts";
import { aString } from "../../model/options.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { scalar } from "../scalar.ts";
import {
  boundAttributes,
  boundRules,
  dateBoundChecks,
  dateLiteral,
  readBound,
  tenseRules,
  type DateBounds,
} from "./bounds.ts";
import { dateAt, timeOf } from "./calendar.ts";
import { compileFormat } from "./format.ts";
import { isoInstant, isoLocal, readIso, readOtherOffset, RFC_3339, type IsoTime } from "./iso.ts";
import { aTimeZone, timeZoneOf, type TimeZone } from "./time-zone.ts";

/** The options of `p.dateTime`. A bound without an offset is read in `timeZone`, and a date alone is its 00:00. */
export interface DateTimeOptions extends DateBounds {
  /** How the client writes a time, such as `"dd/MM/yyyy HH:mm"`: the tokens of `p.date`, and HH, H, mm, ss and SSS. */
  readonly format?: string;
  /** The IANA zone in which text without an offset is read. UTC by default. */
  readonly timeZone?: string;
}

const EXAMPLE = /* @__PURE__ */ Date.UTC(2024, 11, 31, 18, 30);
const SKIPPED = /* @__PURE__ */ invalidFormat("dateTime", { variant: "skippedTime" });

function instantOf({ kind, time }: IsoTime, zone: TimeZone): number | undefined {
  return kind === "instant" ? time : zone.instantAt(time);
}

/** An instant, as a `Date`. */
export const dateTime = /* @__PURE__ */ scalar<Date, DateTimeOptions>({
  name: "dateTime",
  get options() {
    return { ...dateBoundChecks, format: aString, timeZone: aTimeZone };
  },
  define(options, owner) {
    const format = options.format === undefined ? undefined : compileFormat(owner, options.format, "local");
    const read = format?.read ?? readIso;
    const zone = timeZoneOf(options.timeZone);

    function readInstant(text: string): number | undefined {
      const found = read(text);
      return found === undefined || found.kind === "date" ? undefined : instantOf(found, zone);
    }

    /** The zone's clock at `instant`, unless the text would read back as another instant. */
    function wallText(instant: number, write: (wallTime: number) => string = isoLocal): string | undefined {
      const text = write(zone.wallTimeAt(instant));
      return readInstant(text) === instant ? text : undefined;
    }

    function textOf(instant: number): string {
      return (format && wallText(instant, format.write)) ?? wallText(instant) ?? isoInstant(instant);
    }

    function isSkipped(sent: unknown): boolean {
      const found = typeof sent === "string" ? read(sent.trim()) : undefined;
      return found?.kind === "local" && instantOf(found, zone) === undefined;
    }

    function boundOf(option: "minValue" | "maxValue"): number | undefined {
      const bound = readBound(options[option]);
      if (bound === undefined) return undefined;
      const instant = instantOf(bound, zone);
      if (instant !== undefined) return instant;
      throw new SchemaError(`${owner}: "${option}" is a time that the clocks skip in ${options.timeZone}.`);
    }

    const bounds = { minValue: boundOf("minValue"), maxValue: boundOf("maxValue") };
    const isLocal = format !== undefined || options.timeZone !== undefined;
    const example = (format?.write ?? isoLocal)(EXAMPLE);
    return {
      convert: (sent) => dateAt(typeof sent === "string" ? readInstant(sent.trim()) : timeOf(sent)),
      convertMore: (sent) => (typeof sent === "string" ? dateAt(readOtherOffset(sent.trim())?.time) : undefined),
      convertJson: (sent) =>
        typeof sent === "string" && (format || RFC_3339.test(sent)) ? dateAt(readInstant(sent)) : undefined,
      refusesBlank: true,
      malformed: invalidFormat("dateTime", { hints: { example } }),
      diagnose: (sent) => (isSkipped(sent) ? SKIPPED : undefined),
      rules: [
        ...boundRules(owner, bounds, isoInstant, isLocal ? textOf : isoInstant),
        ...tenseRules(owner, options, 1),
      ],
      literal: dateLiteral((read) => instantOf(read, zone)),
      toText(value) {
        const instant = timeOf(value);
        return instant === undefined ? undefined : textOf(instant);
      },
      jsonSchema(io, mode) {
        if (format && io === "input") return { type: "string", examples: [example] };
        // Some validators take a space for the T, an offset without its colon, or a leap second.
        return { type: "string", format: "date-time", ...(mode === "json" && { pattern: RFC_3339.source }) };
      },
      inputAttributes: () =>
        format ? { type: "text" } : { type: "datetime-local", ...boundAttributes(bounds, wallText), step: "any" },
    };
  },
});
