import { Transform } from "class-transformer";
import * as cv from "class-validator";
import { urlencoded, validate } from "parambind";
import { fromClass } from "parambind/class";
import { ParambindPipe } from "parambind/nest";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf } from "../../packages/core/src/testing/outcome.ts";
import { dto, nested } from "./classes/dto.ts";

const Line = dto({ sku: [cv.IsNotEmpty()] });
const Order = dto({
  qty: [cv.IsOptional(), cv.IsInt(), cv.Min(1)],
  code: [cv.IsOptional(), Transform(({ value }) => `#${value}`), cv.MaxLength(3)],
  lines: [cv.IsOptional(), ...nested(Line, true)],
});
const order = fromClass(Order);
const blank = { lines: [{ sku: "" }] };

describe("a class's blank row", () => {
  it.each([true, false])("is checked in JSON, with convert: %s", (convert) => {
    expect(outcomeOf(blank, fromClass(Order, { convert }))).toEqual(errors("lines[0].sku: isNotEmpty"));
  });

  it("is left out of a form", () => {
    expect(outcomeOf(urlencoded("lines[0][sku]="), order)).toEqual({ lines: [] });
    expect(outcomeOf(blank, order, { read: "form" })).toEqual({ lines: [] });
  });

  it.each([true, false])("is checked by the Nest pipe, with convert: %s", async (convert) => {
    const bound = new ParambindPipe({ convert }).transform(blank, { type: "body", metatype: Order });
    await expect(bound).rejects.toMatchObject({ response: { message: ["lines.0.sku should not be empty"] } });
  });
});

it('takes no text for a class\'s number under read: "json"', () => {
  expect(outcomeOf({ qty: 2, lines: [{ sku: "A" }] }, order, { read: "json" })).toEqual({
    qty: 2,
    lines: [{ sku: "A" }],
  });
  expect(outcomeOf({ qty: "2" }, order, { read: "json" })).toEqual(errors("qty: invalid.format"));
});

it('runs the decorators on an instance as it is under read: "value"', () => {
  const built = (values) => Object.assign(new Order(), { hash: "secret" }, values);
  const lines = (sku) => [Object.assign(new Line(), { sku, hash: "secret" })];
  expect(validate(built({ qty: 2, code: "#ab", lines: lines("A") }), order, { read: "value" }).value).toStrictEqual({
    qty: 2,
    code: "#ab",
    lines: [{ sku: "A" }],
  });
  expect(outcomeOf(built({ qty: 0, lines: lines("") }), order, { read: "value" })).toEqual(
    errors("qty: min", "lines[0].sku: isNotEmpty"),
  );
  expect(outcomeOf(built({ qty: "2" }), order, { read: "value" }).errors).toContain("qty: isInt");
});
