import { bean, factory, p, SchemaError, type Schema } from "@parambind/core";
import { describe, expect, it } from "vitest";
import { inputAttributes } from "../forms.ts";

const nested: Schema = p.list(p.firstOf([p.int(), p.lazy(() => nested)]));

describe("the attributes of a param", () => {
  it.each<[string, Schema, object]>([
    [
      "text",
      p.string({ mandatory: true, minLength: 2, maxLength: 8, match: "[a-z]+" }),
      { type: "text", required: true, minlength: 2, maxlength: 8, pattern: "[a-z]+" },
    ],
    ["a number", p.int({ minValue: 1, maxValue: 9 }), { type: "number", min: 1, max: 9, step: 1 }],
    ["a date", p.date({ minValue: "2020-01-01" }), { type: "date", min: "2020-01-01" }],
    ["a box that must be ticked", p.checkbox({ mandatory: true }), { type: "checkbox", required: true }],
    ["a mandatory param whose blank is null", p.email({ mandatory: true, nullable: true }), { type: "email" }],
    ["a lazy param", p.lazy(() => p.url(), { mandatory: true }), { type: "url", required: true }],
    ["JSON", p.json(p.int(), { mandatory: true }), { type: "text", required: true }],
    ["anything", p.any(), { type: "text" }],
    ["a list of mandatory items", p.list(p.int({ mandatory: true })), { type: "number", step: 1 }],
    ["a list with a separator", p.list(p.int({ maxValue: 9 }), { separator: "," }), { type: "text" }],
    [
      "a multi-select",
      p.list(p.enum(["a"]), { multiSelect: true, mandatory: true }),
      { type: "text", multiple: true, required: true },
    ],
    ["addresses that can be deleted", p.list(p.email(), { multiSelect: true }), { type: "email" }],
    ["files", p.list(p.file({ accepts: "png" })), { type: "file", accept: ".png", multiple: true }],
    ["choices of two types", p.firstOf([p.int({ minValue: 1 }), p.uuid()]), { type: "text" }],
    [
      "choices of one type",
      p.firstOf([p.int({ minValue: 0, maxValue: 5 }), p.number({ minValue: 0 })]),
      { type: "number", min: 0, step: "any" },
    ],
    ["a choice beside a bean", p.firstOf([bean({}), p.email()]), { type: "email" }],
    ["a list that holds itself", nested, { type: "number", step: 1 }],
  ])("describe %s", (_what, param, attributes) => {
    expect(inputAttributes(bean({ x: param }), "x")).toStrictEqual({ name: "x", ...attributes });
  });
});

describe("the field", () => {
  const schema = bean(
    {
      country: p.email({ attributeName: "country.id" }),
      "address.city": p.email(),
      contact: bean({ mail: p.email() }, { inline: true }),
      rows: p.list(bean({ to: p.list(p.email()) })),
      byHost: p.map(p.email()),
    },
    { factory: factory({ owner: p.email() }, () => ({})) },
  );

  it.each([
    ["country", "country"],
    ["address.city", "address[city]"],
    ["address[city]", "address[city]"],
    ["mail", "mail"],
    ["owner", "owner"],
    ["rows.2.to", "rows[2][to]"],
    ["rows[2].to[]", "rows[2][to]"],
    ["rows[2].to[0]", "rows[2][to][0]"],
    ["byHost[example.org]", "byHost[example.org]"],
  ])("%s is named %s", (field, name) => {
    expect(inputAttributes(schema, field)).toStrictEqual({ name, type: "email" });
  });

  it("is a whole key in a map at the root", () => {
    expect(inputAttributes(p.map(p.email()), "a.b")).toStrictEqual({ name: "a.b", type: "email" });
  });

  it("takes what the variants of a union share", () => {
    const payment = p.union("type", {
      card: bean({ code: p.string({ mandatory: true, minLength: 3, maxLength: 4 }) }),
      voucher: bean({ code: p.string({ minLength: 3, maxLength: 12 }) }),
    });
    expect(inputAttributes(payment, "code")).toStrictEqual({ name: "code", type: "text", minlength: 3 });
    expect(inputAttributes(payment, "type")).toStrictEqual({ name: "type", type: "text", required: true });
  });

  it.each(["country.id", "contact.mail", "rows[].to", "constructor"])("must be declared: %s", (field) => {
    expect(() => inputAttributes(schema, field)).toThrow(
      new SchemaError(`inputAttributes: there is no field "${field}". Use the name that the client sends.`),
    );
  });

  it.each(["rows", "rows[0]", "byHost"])("must fit in one input: %s", (field) => {
    expect(() => inputAttributes(schema, field)).toThrow(
      new SchemaError(`inputAttributes: "${field}" is a group of fields. Name one of those inside it.`),
    );
  });
});
