import { bean, p, validate, type FieldError, type Result } from "@parambind/core";
import { describe, expect, it } from "vitest";
import { fieldErrors } from "../forms.ts";

const errorsOf = (result: Result<unknown>): readonly FieldError[] => (result.ok ? [] : result.errors);

describe("fieldErrors", () => {
  it("gathers each field's messages in order", () => {
    const schema = bean({ pin: p.string({ minLength: 4, match: "\\d+" }), rows: p.list(bean({ qty: p.int() })) });
    const result = validate({ pin: "x", "rows[3][qty]": "y" }, schema, { allErrors: true });
    expect(fieldErrors(errorsOf(result))).toStrictEqual({
      pin: ["pin must have at least 4 characters", "pin is not in the required format"],
      "rows[3].qty": ["rows[3].qty must be a whole number"],
    });
  });

  it("files an error about the whole input under the empty name", () => {
    expect(fieldErrors(errorsOf(validate(7, bean({}))))).toStrictEqual({ "": ["input must be a group of fields"] });
  });

  it("is empty without errors", () => {
    expect(fieldErrors([])).toStrictEqual({});
  });

  it("keeps the names of built-in members as data", () => {
    const result = validate(new URLSearchParams("__proto__=1&constructor=2"), bean({}, { unknown: "reject" }));
    const messages = fieldErrors(errorsOf(result));
    expect(Object.entries(messages)).toEqual([
      ["__proto__", ["__proto__ is not a known field"]],
      ["constructor", ["constructor is not a known field"]],
    ]);
    expect(Object.getPrototypeOf(messages)).toBe(Object.prototype);
  });
});
