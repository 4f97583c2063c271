import { compareExact, type Exact } from "@parambind/expressions/internal";
import { failure } from "../../model/failure.ts";
import { expecting, type OptionCheck, type OptionChecks } from "../../model/options.ts";
import type { Rule } from "../../model/scalar.ts";
import { isMultipleOf } from "./multiple.ts";
import { standardNotation, type Notation } from "./notation.ts";

/** The rules of every numeric type. */
export interface NumberBounds<Bound> {
  /** The lowest value allowed; below it is `number.too.low`. */
  readonly minValue?: Bound;
  /** The highest value allowed; above it is `number.too.high`. */
  readonly maxValue?: Bound;
  /** The value must be above this, or it is `number.not.greater`. */
  readonly greaterThan?: Bound;
  /** The value must be below this, or it is `number.not.less`. */
  readonly lessThan?: Bound;
  /** The value must be a whole multiple of this, by its decimal digits, or it is `number.not.multiple`. */
  readonly multipleOf?: Bound;
}

/** The test behind each rule, for one representation of numbers. */
export type Comparisons<Value, Bound = Value> = Readonly<
  Record<keyof NumberBounds<Value>, Rule<Value, Bound>["holds"]>
>;

/** For safe integers alone: a comparison that has never seen a bigint compiles to one instruction. */
export const integerComparisons: Comparisons<number> = {
  minValue: (value, min) => value >= min,
  maxValue: (value, max) => value <= max,
  greaterThan: (value, min) => value > min,
  lessThan: (value, max) => value < max,
  multipleOf: (value, step) => value % step === 0,
};

/** The same for numbers that may have a fraction. */
export const nativeComparisons: Comparisons<number> = { ...integerComparisons, multipleOf: isMultipleOf };

const RULES = [
  { option: "minValue", code: "number.too.low", figure: "min" },
  { option: "maxValue", code: "number.too.high", figure: "max" },
  { option: "greaterThan", code: "number.not.greater", figure: "min" },
  { option: "lessThan", code: "number.not.less", figure: "max" },
  { option: "multipleOf", code: "number.not.multiple", figure: "multipleOf" },
] as const;

/** The rules that `bounds` ask for. A message writes its bound in the `notation` that the client must use. */
export function boundRules<Value extends Exact>(
  bounds: NumberBounds<Value>,
  comparisons: Comparisons<NoInfer<Value>>,
  notation: Notation = standardNotation,
): Rule<Value, Value>[] {
  return preparedRules(bounds, comparisons, notation, (bound) => bound);
}

/** The same for comparisons that take each bound as `prepare` gives it. */
export function preparedRules<Value extends Exact, Bound>(
  bounds: NumberBounds<Value>,
  comparisons: Comparisons<NoInfer<Value>, Bound>,
  notation: Notation,
  prepare: (bound: Value) => Bound,
): Rule<Value, Bound>[] {
  return RULES.flatMap(({ option, code, figure }) => {
    const bound = bounds[option];
    if (bound === undefined) return [];
    // JSON has no bigint.
    const params = { [figure]: typeof bound === "bigint" ? String(bound) : bound };
    const hints = notation === standardNotation ? undefined : { [figure]: notation.write(String(bound)) };
    return [{ failure: failure(code, params, { hints }), bound: prepare(bound), holds: comparisons[option] }];
  });
}

/** The bounds in a type's own representation. */
export function convertBounds<Value>(
  bounds: NumberBounds<Exact>,
  convert: (bound: Exact) => Value | undefined,
): NumberBounds<Value> {
  return Object.fromEntries(
    RULES.map(({ option }) => [option, bounds[option] === undefined ? undefined : convert(bounds[option])]),
  );
}

/** The checks of the bounds' options. `read` gives the number that an option holds, if it holds one. */
export function boundChecks(
  expected: string,
  read: (option: unknown) => Exact | undefined,
): OptionChecks<NumberBounds<unknown>> {
  const aBound: OptionCheck = expecting(expected, (option) => read(option) !== undefined);
  return {
    minValue: aBound,
    maxValue: aBound,
    greaterThan: aBound,
    lessThan: aBound,
    multipleOf: expecting(`${expected}, above 0`, (option) => compareExact(read(option) ?? 0, 0) > 0),
  };
}

/** The checks of bounds that are JavaScript numbers. */
export const nativeBoundChecks: OptionChecks<NumberBounds<number>> = /* @__PURE__ */ boundChecks(
  "a finite number",
  (option) => (typeof option === "number" && Number.isFinite(option) ? option : undefined),
);
