import { bean, factory, jsonText, p, parse, SchemaError, sources, urlencoded, validate } from "parambind";
import { toParams } from "parambind/forms";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf } from "../testing/outcome.ts";

const open = (params, options = {}) => bean(params, { unknown: "keep", ...options });

describe('unknown: "keep"', () => {
  const event = open({ type: p.int() });

  it("keeps what is not declared, as it was sent", () => {
    const more = { a: { b: [1, null] }, empty: "", none: null };
    expect(outcomeOf({ type: "1", ...more }, event)).toEqual({ type: 1, ...more });
    expect(outcomeOf(urlencoded("type=1&a[b][]=1&c=2&c=3"), event)).toEqual({
      type: 1,
      a: { b: ["1"] },
      c: ["2", "3"],
    });
    expect(outcomeOf(urlencoded("rows[0].a.b=1"), bean({ rows: p.list(event) }))).toEqual({
      rows: [{ a: { b: "1" } }],
    });
  });

  it("keeps nothing that stands under a declared name, and a long JSON number whole", () => {
    expect(outcomeOf(urlencoded("type=1&type.sig=x"), event)).toEqual({ type: 1 });
    expect(outcomeOf(jsonText('{"id":12345678901234567891}'), event)).toEqual({ id: "12345678901234567891" });
  });

  it("is not inherited", () => {
    expect(outcomeOf({ inner: { a: 1, b: 2 } }, open({ inner: bean({ a: p.int() }) }))).toEqual({ inner: { a: 1 } });
  });

  it("never keeps a name or an attribute of a param, or __proto__", () => {
    const schema = open({
      role: p.string({ when: "locals.isAdmin" }),
      again: p.string({ transient: true }),
      "X-User": p.int({ source: "header", attributeName: "user.id" }),
    });
    const body = JSON.parse('{"role":"admin","again":"x","X-User":1,"user":{"id":1},"__proto__":{"a":1},"ok":1}');
    expect(Object.entries(parse(sources({ body, query: { q: "1" } }), schema))).toEqual([["ok", 1]]);
  });

  it("shows kept keys to expressions and validators", () => {
    const schema = open({}, { expressions: ["bean.a"], validator: (value) => value.b === 2 });
    expect(outcomeOf({ a: 1, b: 2 }, schema)).toEqual({ a: 1, b: 2 });
    expect(outcomeOf({ b: 1 }, schema)).toEqual(errors(": expression.failed", ": invalid.value"));
  });

  it("holds them to the limits, and refuses what p.any would", () => {
    expect(outcomeOf({ a: { b: { c: 1 } } }, event, { limits: { depth: 2 } })).toEqual(errors(": limit.exceeded"));
    expect(outcomeOf(urlencoded("a=1&a[b]=2"), event)).toEqual(errors("a: invalid.format"));
  });

  it("shows them to every kind of condition", () => {
    const shown = open({ vat: p.int({ when: "bean.kind == 'firm'" }) });
    expect(outcomeOf({ kind: "firm", vat: "7" }, shown)).toEqual({ kind: "firm", vat: 7 });
    expect(outcomeOf({ kind: "home", vat: "7" }, shown)).toEqual({ kind: "home" });
    const needed = open({ vat: p.int({ mandatoryIf: "bean.kind == 'firm'" }) });
    expect(outcomeOf({ kind: "firm" }, needed)).toEqual(errors("vat: mandatory"));
    const outer = open({ tax: bean({ vat: p.int({ mandatoryIf: "parent.kind == 'firm'" }) }, { mandatory: true }) });
    expect(outcomeOf({ kind: "firm" }, outer)).toEqual(errors("tax.vat: mandatory"));
  });

  it("checks an expression on them in a partial call that sends them", () => {
    const rule = open({ vat: p.int() }, { expressions: ["bean.kind =~ ['firm', 'home']"] });
    expect(outcomeOf({ kind: "boat" }, rule, { partial: true })).toEqual(errors(": expression.failed"));
    expect(outcomeOf({ vat: 7 }, rule, { partial: true })).toEqual({ vat: 7 });
  });

  it("shows the undeclared attributes of a built object to its conditions", () => {
    const firm = open({ vat: p.int({ when: "bean.kind == 'firm'" }) }, { expressions: ["bean.kind != null"] });
    expect(outcomeOf({ kind: "firm", vat: 7 }, firm, { read: "value" })).toEqual({ vat: 7 });
    expect(outcomeOf({ vat: 7 }, firm, { read: "value" })).toEqual(errors(": expression.failed"));
  });

  it("checks and keeps a param whose when reads one that a partial call has not sent", () => {
    const firm = open({ vat: p.int({ when: "bean.kind == 'firm'" }) });
    expect(outcomeOf({ vat: "7" }, firm, { partial: true })).toEqual({ vat: 7 });
    expect(outcomeOf({ vat: "x" }, firm, { partial: true })).toEqual(errors("vat: invalid.format"));
    expect(outcomeOf({ vat: "7", kind: "home" }, firm, { partial: true })).toEqual({ kind: "home" });
  });

  it("is not lost when its bean is added to another", () => {
    expect(() => bean({ id: p.int() }).extend(event)).toThrow('"unknown" would be lost');
    expect(() => open({}).extend(bean({}, { unknown: "reject" }))).toThrow('"unknown" would be lost');
    expect(outcomeOf({ more: 1 }, open({}).extend(event))).toEqual({ more: 1 });
    expect(outcomeOf({ more: 1 }, bean({}).extend(event, { unknown: "ignore" }))).toEqual({});
  });

  it("goes to a form and back", () => {
    const value = { type: 1, more: { a: "x" } };
    expect(parse(toParams(value, event), event)).toEqual(value);
  });

  it.each([
    () => p.list(event, { matchBy: "type" }),
    () => open({}, { type: class {} }),
    () => open({}, { factory: factory({}, () => ({})) }),
    () => validate({}, bean({ meta: event }, { factory: factory({}, () => ({})) })),
    () => validate({}, bean({ meta: event.with({ inline: true }) })),
  ])("never writes into the application's objects, or takes another bean's keys: %s", (define) => {
    expect(define).toThrow(SchemaError);
  });
});

it("reads dotted keys into a map of lists", () => {
  const form = urlencoded("a.b=1&a.b=2&c[d]=3&e.f[]=4&g[1]=6&g[0]=5");
  expect(outcomeOf(form, p.map(p.list(p.int())))).toEqual({ "a.b": [1, 2], "c[d]": [3], "e.f": [4], g: [5, 6] });
});
