import { bean, jsonText, p, validate } from "parambind";
import { expect, it } from "vitest";

it.each([
  [p.string(), "string", "x must be text"],
  [p.boolean(), "boolean", "x must be true or false"],
  [p.date(), "date", "x must be a date like 2024-12-31"],
  [p.int(), "int", "x must be a number with fewer digits"],
  [p.number(), "number", "x must be a number with fewer digits"],
])("refuses a number that no double holds in the words of the param's own type: %#", (x, type, message) => {
  for (const number of ["1e999", "1.000000000000000001"])
    for (const read of [undefined, "json"]) {
      const { errors } = validate(jsonText(`{"x":${number}}`), bean({ x }), { read });
      expect(errors).toMatchObject([{ code: "invalid.format", params: { type }, message }]);
    }
});
