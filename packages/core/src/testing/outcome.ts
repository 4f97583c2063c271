import { validate } from "parambind";
import { expect } from "vitest";

/** Errors as `outcomeOf` gives them: "field: code" each. */
export const errors = (...list) => ({ errors: list });

/** A result as its value, or as its errors. */
export const brief = (result) =>
  result.ok ? result.value : errors(...result.errors.map(({ field, code }) => `${field}: ${code}`));

/** The result of a call, on which both walkers must agree. */
export function resultOf(input, schema, options = {}) {
  const result = validate(input, schema, options);
  expect(validate(input, schema, { ...options, compile: false })).toStrictEqual(result);
  return result;
}

export const outcomeOf = (input, schema, options = {}) => brief(resultOf(input, schema, options));

/** For `describe.each`, where a call changes something and so cannot be made twice. */
export const WALKERS = [
  { walker: "generated", compile: true },
  { walker: "interpreted", compile: false },
];
