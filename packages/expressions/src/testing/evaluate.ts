import { expect } from "vitest";
import type { ParseOptions } from "../check/expression.ts";
import { compileFunction, ExpressionError, parseExpression } from "../internal.ts";

/** A clock that stands at the start of 29 February 2024. */
export const clock = { now: (): Date => new Date("2024-02-29") };

/** The value of an expression, on which the two back ends must agree. */
export function evaluate(text: string, first: unknown = {}, options: ParseOptions = {}, second?: unknown): unknown {
  const expression = parseExpression(text, options);
  const generated = compileFunction(expression, { generate: true })(first, second, clock);
  // Not toStrictEqual, which would compare the `constructor` of objects that have one of their own.
  expect(compileFunction(expression, { generate: false })(first, second, clock)).toEqual(generated);
  return generated;
}

/** What is wrong with an expression: its error's message, less the quotation that it must start with. */
export function problem(text: string, options: ParseOptions = {}): string {
  try {
    parseExpression(text, options);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const quotation = `In the expression \`${text}\`: `;
    expect(error.message.slice(0, quotation.length)).toBe(quotation);
    return error.message.slice(quotation.length);
  }
  throw new Error(`Accepted: ${text}`);
}
