import { describe, expect, it } from "vitest";
import { bean, factory, p, SchemaError, urlencoded, validate, validateAsync } from "../index.ts";

const onInvalid = "default";
const named = (errors) => errors.map(({ field, code }) => `${field} ${code}`);

describe.each([true, false])("onInvalid, with compile: %s", (compile) => {
  async function bound(query: string, schema, options = {}) {
    const result = await validateAsync(urlencoded(query), schema, { compile, ...options });
    return [result.ok ? result.value : named(result.errors), named(result.warnings)];
  }

  it.each([
    ["a=3", p.int({ default: 1, onInvalid }), { a: 3 }, []],
    ["a=x", p.int({ default: 1, onInvalid }), { a: 1 }, ["a invalid.format"]],
    ["a=0", p.int({ minValue: 1, onInvalid }), {}, ["a number.too.low"]],
    ["a=1&a=2", p.int({ onInvalid }), {}, ["a value.repeated"]],
    ["a=1,x,3", p.list(p.int({ onInvalid }), { separator: "," }), { a: [1, 3] }, ["a[1] invalid.format"]],
    ["a=1&a=x", p.list(p.int({ default: 0, onInvalid })), { a: [1, 0] }, ["a[1] invalid.format"]],
    ["a=1&a=x", p.list(p.int(), { default: [7], onInvalid }), { a: [7] }, ["a[1] invalid.format"]],
    ["a=1&a=2", p.list(p.int(), { maxItems: 1, multiSelect: true, onInvalid }), { a: [] }, ["a list.too.long"]],
    ["a.k=x&a.l=1", p.map(p.int({ onInvalid })), { a: { l: 1 } }, ["a.k invalid.format"]],
    ["a.k=1&a.2=1", p.map(p.int(), { key: p.int({ onInvalid }) }), { a: { 2: 1 } }, ["a.k invalid.format"]],
    ["a={", p.json(p.any(), { onInvalid }), {}, ["a invalid.format"]],
    ["a=x", p.lazy(() => p.int(), { default: 1, onInvalid }), { a: 1 }, ["a invalid.format"]],
    ["a=x", p.firstOf([p.int(), p.date()], { onInvalid }), {}, ["a invalid.format"]],
  ])("binds %s (%#)", async (query, a, value, warnings) => {
    expect(await bound(query, bean({ a }))).toEqual([value, warnings]);
  });

  it.each([
    ["a.0=x&a.1=2", "a.0=x&a.1=2&a.2=3", p.list(p.int({ onInvalid }), { maxItems: 1 }), [2]],
    [
      "a.0=x&a.1=2",
      "a.0=x&a.1=2&a.2=3",
      p.list(
        p.lazy(() => p.int({ onInvalid })),
        { maxItems: 1 },
      ),
      [2],
    ],
    ["a.k=x&a.l=2", "a.k=x&a.l=2&a.m=3", p.map(p.int({ onInvalid }), { maxItems: 1 }), { l: 2 }],
    ["a.k=1&a.7=2", "a.k=1&a.7=2&a.8=3", p.map(p.int(), { key: p.int({ onInvalid }), maxItems: 1 }), { 7: 2 }],
  ])("does not count what it leaves out towards maxItems (%#)", async (fitting, tooLong, a, value) => {
    for (const allErrors of [false, true]) {
      expect((await bound(fitting, bean({ a }), { allErrors }))[0]).toEqual({ a: value });
      expect((await bound(tooLong, bean({ a }), { allErrors }))[0]).toEqual(["a list.too.long"]);
    }
  });

  it("never leaves a hole where a value is needed", async () => {
    const lenient = p.int({ onInvalid });
    const late = p.list(p.int({ validator: async () => true }), { onInvalid });
    const errorsOf = async (query, a) => (await bound(query, bean({ a })))[0];
    expect(await errorsOf("a=x", p.firstOf([lenient], { mandatory: true }))).toEqual(["a invalid.format"]);
    expect(await errorsOf("a[0][0]=1&a[0][1]=x", p.tuple([late]))).toEqual(["a[0] mandatory"]);
    expect(await errorsOf("a[0][0]=1&a[0][1]=x", p.list(late, { mandatory: true }))).toEqual(["a mandatory"]);
  });

  it.each(["json", "value"] as const)("does not apply under read: %s", (read) => {
    expect(validate({ a: "x" }, bean({ a: p.int({ onInvalid }) }), { read, compile }).ok).toBe(false);
  });

  it("leaves a validator's error an error", async () => {
    const refused = p.int({ validator: async () => "taken" });
    expect(await bound("a=1", bean({ a: refused.with({ onInvalid }) }))).toEqual([["a taken"], []]);
    expect(await bound("a=1", bean({ a: p.list(refused, { onInvalid }) }))).toEqual([["a[0] taken"], []]);
  });

  it("never writes the default in an update", async () => {
    const params = { a: p.int({ default: 1, onInvalid }) };
    const stored = bean(params, { factory: factory({}, () => ({ a: 5 })) });
    expect(await bound("a=x", stored)).toEqual([{ a: 5 }, ["a invalid.format"]]);
    expect(await bound("a=x", bean(params), { partial: true })).toEqual([{}, ["a invalid.format"]]);
  });

  it("shows expressions the default, and is missing for a mandatoryIf", async () => {
    const schema = bean(
      { page: p.int({ default: 1, onInvalid }), size: p.int({ mandatoryIf: "bean.page == 1", onInvalid }) },
      { expressions: ["bean.page <= 2"] },
    );
    expect(await bound("page=x&size=x", schema)).toEqual([
      ["size mandatory"],
      ["page invalid.format", "size invalid.format"],
    ]);
    expect(await bound("page=2&size=x", schema)).toEqual([{ page: 2 }, ["size invalid.format"]]);
  });

  it("warns once of each item of a list that it empties, under a mandatoryIf", async () => {
    const schema = bean({ all: p.checkbox(), ids: p.list(p.int({ onInvalid }), { mandatoryIf: "!bean.all" }) });
    const warnings = ["ids[0] invalid.format", "ids[1] invalid.format"];
    expect(await bound("all=on&ids=x&ids=y", schema)).toEqual([{ all: true, ids: [] }, warnings]);
    expect(await bound("ids=x&ids=y", schema)).toEqual([["ids mandatory"], warnings]);
  });

  it("does not count its warnings towards the limit on errors", () => {
    const result = validate(["x", "x", "x", "4"], p.list(p.int({ onInvalid })), { limits: { errors: 2 }, compile });
    expect(result).toMatchObject({ value: [4], warnings: [{ field: "[0]" }, { field: "[1]" }] });
  });
});

it.each([
  [
    () => p.int({ mandatory: true, onInvalid }),
    'p.int: a "mandatory" param cannot be left out by "onInvalid". Remove one of the two.',
  ],
  [() => p.int({ onInvalid: "skip" as never }), 'p.int: "onInvalid" must be "default".'],
  [() => bean({}, { onInvalid }), 'bean takes no "onInvalid". Put it on its params.'],
  [
    () => factory({ id: p.int({ onInvalid }) }, () => ({})),
    'factory: with "onInvalid", a bad "id" would load another object. Remove that option.',
  ],
])("refuses a mistake in onInvalid (%#)", (define, message) => {
  expect(define).toThrow(new SchemaError(message));
});
