import { invalidFormat } from "../../model/failure.ts";
import { aString } from "../../model/options.ts";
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
import { dateAt, DAY, startOf, timeOf } from "./calendar.ts";
import { compileFormat } from "./format.ts";
import { isoDate, readIso, readOtherOffset, type IsoTime } from "./iso.ts";

/** The options of `p.date`. A bound with a time of day stands for its day in UTC. */
export interface DateOptions extends DateBounds {
  /** How the client writes a date, such as `"dd/MM/yyyy"`: the tokens yyyy, MM, M, dd and d, and 'quoted' letters. */
  readonly format?: string;
}

const EXAMPLE = /* @__PURE__ */ Date.UTC(2024, 11, 31);
const LITERAL = /* @__PURE__ */ dateLiteral(({ time }) => time);

function exactTime(read: IsoTime | undefined): number | undefined {
  return read === undefined || read.kind === "local" || read.truncated ? undefined : read.time;
}

// Any instant but UTC's midnight falls on different days in different zones.
function dayAt(time: number | undefined): Date | undefined {
  return time !== undefined && time === startOf(time, DAY) ? dateAt(time) : undefined;
}

function dayOf(bound: Date | string | undefined): number | undefined {
  const read = readBound(bound);
  return read && startOf(read.time, DAY);
}

/** A day of the calendar, as a `Date` at UTC midnight. */
export const date = /* @__PURE__ */ scalar<Date, DateOptions>({
  name: "date",
  get options() {
    return { ...dateBoundChecks, format: aString };
  },
  define(options, owner) {
    const format = options.format === undefined ? undefined : compileFormat(owner, options.format, "date");
    const read = format?.read ?? readIso;
    const write = format?.write ?? isoDate;
    const bounds = { minValue: dayOf(options.minValue), maxValue: dayOf(options.maxValue) };
    const example = write(EXAMPLE);
    return {
      convert: (sent) => dayAt(typeof sent === "string" ? exactTime(read(sent.trim())) : timeOf(sent)),
      convertMore(sent) {
        // .NET and Python write a day as its midnight, with no offset.
        const found = typeof sent === "string" ? (read(sent.trim()) ?? readOtherOffset(sent.trim())) : undefined;
        return found?.truncated === false ? dayAt(found.time) : undefined;
      },
      convertJson(sent) {
        const found = typeof sent === "string" ? read(sent) : undefined;
        return found?.kind === "date" ? dayAt(found.time) : undefined;
      },
      refusesBlank: true,
      malformed: invalidFormat("date", { hints: { example } }),
      rules: [...boundRules(owner, bounds, isoDate, write), ...tenseRules(owner, options, DAY)],
      literal: LITERAL,
      toText(value) {
        const time = timeOf(value);
        return time === undefined ? undefined : write(time);
      },
      jsonSchema(io) {
        if (io === "output") return { type: "string", format: "date-time" };
        return format ? { type: "string", examples: [example] } : { type: "string", format: "date" };
      },
      // A date picker shows nothing of a value in another format, and `toText` writes the param's own.
      inputAttributes: () => (format ? { type: "text" } : { type: "date", ...boundAttributes(bounds, isoDate) }),
    };
  },
});
