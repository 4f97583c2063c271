import { bean, p, parse, SchemaError, sources, urlencoded, validate } from "parambind";
import { formOf, toParams } from "parambind/forms";
import { toJsonSchema, toOpenApi } from "parambind/openapi";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf } from "../../testing/outcome.ts";

const text = p.string({ mandatory: true });

describe("a union's name", () => {
  const message = p.union("version", { 1: bean({ a: text }), 2: bean({ b: text }) });

  it("may be a JSON number, and is text in the value", () => {
    expect(outcomeOf({ version: 2, b: "x" }, message)).toEqual({ version: "2", b: "x" });
    expect(outcomeOf({ version: 3 }, message)).toEqual(errors("version: enum.not.allowed"));
    expect(toJsonSchema(message).oneOf[0].properties.version).toEqual({ enum: ["1", 1] });
  });

  it("leaves a number to a later choice that always took it", () => {
    expect(outcomeOf({ version: 1, a: "x" }, p.firstOf([message, p.any()]))).toEqual({ version: 1, a: "x" });
  });

  it.each([
    [
      { gift: true, note: "x" },
      { gift: "true", note: "x" },
    ],
    [{ gift: false }, { gift: "false" }],
    [urlencoded("gift=on&note=x"), { gift: "true", note: "x" }],
    [urlencoded("gift=false&gift=on&note=x"), { gift: "true", note: "x" }],
    [urlencoded("note=x"), { gift: "false" }],
    [urlencoded("gift=maybe"), errors("gift: enum.not.allowed")],
  ])("may be a boolean or a checkbox: %j", (sent, expected) => {
    expect(outcomeOf(sent, p.union("gift", { true: bean({ note: text }), false: bean({}) }))).toEqual(expected);
  });

  it.each([
    ["id=7", { id: 7 }, { gift: "false" }],
    ["gift=&id=7", { gift: [], id: 7 }, { gift: "false" }],
    ["gift=on", { gift: ["on"] }, { gift: "true" }],
    ["gift=false&gift=true", { gift: ["false", "true"] }, { gift: "true" }],
  ])("is read as a checkbox only where no later choice takes %s", (form, ofLater, ofUnion) => {
    const wrapping = p.union("gift", { true: bean({}), false: bean({}) });
    const later = bean({ gift: p.list(p.string()), id: p.int() });
    expect(outcomeOf(urlencoded(form), p.firstOf([wrapping, later]))).toEqual(ofLater);
    expect(outcomeOf(urlencoded(form), p.firstOf([wrapping, bean({ other: text })]))).toEqual(ofUnion);
  });
});

describe("otherwise", () => {
  const event = p.union(
    "type",
    { paid: bean({ sum: p.int({ mandatory: true }) }) },
    { otherwise: bean({ id: p.int() }) },
  );

  it.each([
    [
      { type: "new", id: "1" },
      { type: "new", id: 1 },
    ],
    [{ type: 7 }, { type: "7" }],
    [
      { type: "PAID", sum: 1 },
      { type: "paid", sum: 1 },
    ],
    [{ type: "paid", id: 1 }, errors("sum: mandatory")],
    [{ type: "" }, errors("type: mandatory")],
    [{ type: {} }, errors("type: invalid.format")],
  ])("binds %j", (sent, expected) => {
    expect(outcomeOf(sent, event)).toEqual(expected);
  });

  it("is described as any other name, and goes to a form", () => {
    expect(toJsonSchema(event).oneOf[1].properties.type).toMatchObject({ not: { enum: ["paid"] } });
    expect(JSON.stringify(toOpenApi(event, { method: "post", path: "/" }))).not.toContain('"":');
    expect(String(toParams({ type: "new", id: 1 }, event))).toBe("type=new&id=1");
  });

  it("must be a bean", () => {
    expect(() => p.union("type", { a: bean({}) }, { otherwise: p.int() })).toThrow(SchemaError);
  });
});

describe("an inline union", () => {
  const pay = p.union("method", { card: bean({ last4: text }), invoice: bean({ days: p.int() }) }, { inline: true });
  const order = bean({ sku: p.string(), pay }, { unknown: "reject" });

  it.each([
    ["sku=A&method=card&last4=1234&days=", { sku: "A", pay: { method: "card", last4: "1234" } }],
    ["method=card", errors("last4: mandatory")],
    ["sku=A", errors("method: mandatory")],
    ["method=invoice&other=1", errors("other: param.unknown")],
  ])("reads %s at the enclosing level", (form, expected) => {
    expect(outcomeOf(urlencoded(form), order)).toEqual(expected);
    expect(outcomeOf(Object.fromEntries(new URLSearchParams(form)), order)).toEqual(expected);
    expect(outcomeOf(sources({ body: urlencoded(form), path: { id: "1" } }), order)).toEqual(expected);
  });

  it("reads a request's path, and works in a row", () => {
    const request = sources({ path: { method: "invoice" }, body: { days: 30 } });
    expect(outcomeOf(request, order)).toEqual({ pay: { method: "invoice", days: 30 } });
    expect(outcomeOf(urlencoded("0.method=card"), p.list(order))).toEqual(errors("[0].last4: mandatory"));
  });

  it("is left out of a partial call that names none of its params", () => {
    expect(outcomeOf({ sku: "A" }, order, { partial: true })).toEqual({ sku: "A" });
    expect(outcomeOf({ days: 3 }, order, { partial: true })).toEqual(errors("method: mandatory"));
  });

  it("goes to a form and back", () => {
    const value = { sku: "A", pay: { method: "invoice", days: 30 } };
    expect(String(toParams(value, order))).toBe("sku=A&method=invoice&days=30");
    expect(parse(toParams(value, order), order)).toEqual(value);
  });

  it("asks for each variant's params only with that variant", () => {
    const { required, allOf } = toJsonSchema(order);
    expect(required).toBeUndefined();
    expect(allOf[0].oneOf.map((variant) => variant.required)).toEqual([["method", "last4"], ["method"]]);
  });
});

it("reads a built object's inline union from its attribute", () => {
  const schema = bean({ pay: p.union("by", { card: bean({ last: p.int({ maxValue: 9 }) }) }, { inline: true }) });
  const value = outcomeOf({ by: "card", last: 4 }, schema);
  expect(value).toEqual({ pay: { by: "card", last: 4 } });
  expect(outcomeOf(value, schema, { read: "value" })).toEqual(value);
  const wrong = { pay: { by: "card", last: 10 } };
  expect(outcomeOf(wrong, schema, { read: "value" })).toEqual(errors("pay.last: number.too.high"));
});

it("needs the name of a variant that is partial", () => {
  const some = bean({ n: p.int({ mandatory: true }) }).partial();
  expect(toJsonSchema(p.union("kind", { some })).oneOf[0].required).toEqual(["kind"]);
  expect(outcomeOf({ n: 1 }, p.union("on", { true: some, false: some }))).toEqual({ on: "false", n: 1 });
});

describe("an inline union that a checkbox picks, under partial", () => {
  const wrapping = p.union("gift", { true: bean({ note: text }), false: bean({}) }, { inline: true });
  const order = bean({ wrapping, qty: p.int() }).partial();

  it("needs the box beside a variant's param, since an absent one would drop that param", () => {
    expect(outcomeOf({ note: "Enjoy" }, order)).toEqual(errors("gift: mandatory"));
    expect(outcomeOf(urlencoded("note=Enjoy"), order)).toEqual(errors("gift: mandatory"));
  });

  it("is left out unless something of it is sent", () => {
    expect(outcomeOf({ qty: 1 }, order)).toEqual({ qty: 1 });
    expect(outcomeOf({ gift: false }, order)).toEqual({ wrapping: { gift: "false" } });
    expect(outcomeOf(urlencoded("gift=on&note=Enjoy"), order)).toEqual({ wrapping: { gift: "true", note: "Enjoy" } });
  });
});

it("calls the param that picks by its pickerLabel, in errors and in a form", () => {
  const pay = p.union("method", { card: bean({}), cash: bean({}) }, { pickerLabel: "label.method" });
  const catalogues = { en: { "label.method": "Pay by" } };
  expect(validate({}, pay, { catalogues }).errors).toMatchObject([{ field: "method", message: "Pay by is required" }]);
  expect(formOf(bean({ pay }), { catalogues }).field("pay.method").label).toBe("Pay by");
});
