import type { Clock, Literal } from "@parambind/expressions/internal";
import { failure } from "../../model/failure.ts";
import { aBoolean, checkOrder, expecting, type OptionChecks } from "../../model/options.ts";
import type { Rule } from "../../model/scalar.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { dateAt, startOf, timeOf } from "./calendar.ts";
import { readIso, type IsoTime } from "./iso.ts";

/** The rules of every type that tells time. */
export interface TimeBounds<Bound> {
  /** The earliest value allowed; before it is `date.too.early`. */
  readonly minValue?: Bound;
  /** The latest value allowed; after it is `date.too.late`. */
  readonly maxValue?: Bound;
}

/** The rules of `p.date` and `p.dateTime`. A bound is a `Date` or ISO text, whatever the `format`. */
export interface DateBounds extends TimeBounds<Date | string> {
  /** The value must lie before the call's `now`, or it is `date.not.past`. For `p.date`, before today in UTC. */
  readonly past?: boolean;
  /** The value must lie after the call's `now`, or it is `date.not.future`. For `p.date`, after today in UTC. */
  readonly future?: boolean;
}

/** Reads a `Date` or ISO text. */
export function readBound(option: unknown): IsoTime | undefined {
  if (typeof option === "string") return readIso(option);
  const time = dateAt(timeOf(option))?.getTime();
  return time === undefined ? undefined : { kind: "instant", time, truncated: false };
}

/** ISO text in an expression, which stands for the instant that `instantOf` makes of it. */
export function dateLiteral(instantOf: (read: IsoTime) => number | undefined): Literal {
  return {
    expected: 'ISO text such as "2024-12-31"',
    read(text) {
      const read = readIso(text);
      return read && dateAt(instantOf(read));
    },
  };
}

const aDate = /* @__PURE__ */ expecting(
  'a valid Date, or ISO text such as "2024-12-31"',
  (option) => readBound(option) !== undefined,
);

/** The checks of the options in `DateBounds`. */
export const dateBoundChecks: OptionChecks<DateBounds> = {
  minValue: aDate,
  maxValue: aDate,
  past: aBoolean,
  future: aBoolean,
};

// A `Date` gives its time, and "HH:mm:ss" sorts as text.
type Point = number | string;
const isNotBefore = (value: Date | string, min: Point): boolean => value.valueOf() >= min;
const isNotAfter = (value: Date | string, max: Point): boolean => value.valueOf() <= max;

/** The rules for `minValue` and `maxValue`. `write` gives a bound's figure in an error, and `show` in its message. */
export function boundRules<Bound extends Point>(
  owner: string,
  bounds: TimeBounds<Bound>,
  write: (bound: Bound) => string,
  show: (bound: Bound) => string = write,
): Rule<Date | string, Point>[] {
  checkOrder(owner, bounds, "minValue", "maxValue");
  const { minValue: min, maxValue: max } = bounds;
  const rules: Rule<Date | string, Point>[] = [];
  if (min !== undefined) {
    const tooEarly = failure("date.too.early", { min: write(min) }, { hints: { min: show(min) } });
    rules.push({ failure: tooEarly, bound: min, holds: isNotBefore });
  }
  if (max !== undefined) {
    const tooLate = failure("date.too.late", { max: write(max) }, { hints: { max: show(max) } });
    rules.push({ failure: tooLate, bound: max, holds: isNotAfter });
  }
  return rules;
}

function isPast(value: Date, unit: number, clock: Clock): boolean {
  return value.getTime() < startOf(clock.now().getTime(), unit);
}

function isFuture(value: Date, unit: number, clock: Clock): boolean {
  return value.getTime() > startOf(clock.now().getTime(), unit);
}

/** The rule for `past` or `future`. The present, which is neither, lasts for `unit` milliseconds. */
export function tenseRules(owner: string, { past, future }: DateBounds, unit: number): Rule<Date, number>[] {
  if (past && future) throw new SchemaError(`${owner}: no value can satisfy both "past" and "future".`);
  if (past) return [{ failure: failure("date.not.past"), bound: unit, holds: isPast }];
  return future ? [{ failure: failure("date.not.future"), bound: unit, holds: isFuture }] : [];
}

/** The `min` and `max` of an `<input>`, less those that `write` cannot express. */
export function boundAttributes<Bound>(
  { minValue, maxValue }: TimeBounds<Bound>,
  write: (bound: Bound) => string | undefined,
): Record<string, string> {
  const [min, max] = [minValue, maxValue].map((bound) => (bound === undefined ? undefined : write(bound)));
  return { ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
}
