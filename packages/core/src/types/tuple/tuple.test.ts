import { bean, p, parse, SchemaError, urlencoded, validateAsync } from "parambind";
import { inputAttributes, toParams } from "parambind/forms";
import { toJsonSchema } from "parambind/openapi";
import { describe, expect, it } from "vitest";
import { brief, errors, outcomeOf } from "../../testing/outcome.ts";

const point = p.tuple([p.number(), p.int({ minValue: 1 })]);
const place = bean({ at: point });
const bind = (form, schema = place) => outcomeOf(urlencoded(form), schema);

describe("p.tuple", () => {
  it.each(["at=1.5&at=2", "at[]=1.5&at[]=2", "at[1]=2&at[0]=1.5", "at.0=1.5&at.1=2"])("reads %s", (form) => {
    expect(bind(form)).toEqual({ at: [1.5, 2] });
  });

  it("reads an array, as the root too", () => {
    expect(outcomeOf(["1.5", 2], point)).toEqual([1.5, 2]);
  });

  it.each([
    ["at=1", "at: list.too.short"],
    ["at[1]=1", "at: list.too.short"],
    ["at=1&at=2&at=3", "at: list.too.long"],
    ["at[0]=1&at[2]=2", "at: list.too.long"],
    ["at[lat]=1", "at: invalid.format"],
    ["at[0]=1&at[1]=0", "at[1]: number.too.low"],
    ["at[0]=&at[1]=2", "at[0]: null.not.allowed"],
  ])("refuses %s", (form, error) => {
    expect(bind(form)).toEqual(errors(error));
  });

  it("is blank in a form whose inputs for it are all empty", () => {
    expect(bind("at[0]=&at[1]=")).toEqual({});
    expect(bind("at[0]=&at[1]=", bean({ at: point.with({ nullable: true }) }))).toEqual({ at: null });
    expect(bind("at[0]=&at[1]=", bean({ at: point.with({ mandatory: true }) }))).toEqual(errors("at: mandatory"));
  });

  it("never moves an item into the place of one that a list would leave out", () => {
    const pair = bean({ x: p.tuple([bean({ a: p.int() }), bean({ a: p.int() })]) });
    expect(bind("x[0][a]=&x[1][a]=2", pair)).toEqual(errors("x[0]: mandatory"));
    expect(bind("x[0][a]=1&x[1][a]=2", pair)).toEqual({ x: [{ a: 1 }, { a: 2 }] });
  });

  it("waits for its items, and then runs its own validator", async () => {
    const range = p.tuple([p.int({ transform: async (n) => n * 2 }), p.int()], { validator: ([a, b]) => a <= b });
    expect(brief(await validateAsync([1, 2], range))).toEqual([2, 2]);
    expect(brief(await validateAsync([2, 3], range))).toEqual(errors(": invalid.value"));
  });

  it("can be read by an expression", () => {
    const schema = bean({ r: p.tuple([p.decimal(), p.decimal()]) }, { expressions: ["bean.r[0] < bean.r[1]"] });
    expect(outcomeOf({ r: ["9", "10"] }, schema)).toEqual({ r: ["9", "10"] });
    expect(outcomeOf({ r: ["10", "9"] }, schema)).toEqual(errors(": expression.failed"));
  });

  it("is described in both drafts of JSON Schema", () => {
    const items = [{ type: "number" }, { type: "integer", minimum: 1 }];
    expect(toJsonSchema(point)).toMatchObject({ type: "array", prefixItems: items, minItems: 2, maxItems: 2 });
    expect(point["~standard"].jsonSchema.input({ target: "draft-07" })).toMatchObject({ items, maxItems: 2 });
    expect(toJsonSchema(point.with({ default: [0, 1] }))).toMatchObject({ default: [0, 1] });
  });

  it("goes to a form and back", () => {
    const params = toParams({ at: [1.5, 2] }, place);
    expect(decodeURIComponent(String(params))).toBe("at[0]=1.5&at[1]=2");
    expect(parse(params, place)).toEqual({ at: [1.5, 2] });
    expect(inputAttributes(place, "at[1]")).toMatchObject({ name: "at[1]", type: "number", min: 1 });
    expect(() => toParams({ at: [1] }, place)).toThrow('"at" is not a list of 2');
    expect(String(toParams({ x: ["a", "b"] }, bean({ x: p.tuple([p.string({ sensitive: true }), p.string()]) })))).toBe(
      "",
    );
  });

  it.each([[[]], [p.int()], [[p.int]]])("needs a list of params", (params) => {
    expect(() => p.tuple(params)).toThrow(SchemaError);
  });
});
