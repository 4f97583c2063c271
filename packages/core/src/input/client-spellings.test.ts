import { bean, p, sources, urlencoded } from "parambind";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf, resultOf } from "../testing/outcome.ts";

const rows = p.list(bean({ sku: p.string() }));
const texts = p.list(p.string());
const form = (text, params, options?) => outcomeOf(urlencoded(text), bean(params, options));

describe("an undeclared key under a declared name", () => {
  it.each([
    ["a=hi&a.dir=ltr", p.string(), "hi"],
    ["a.dir=ltr&a=7&a=7", p.int(), 7],
    ["a=&a.dir=ltr", p.string(), ""],
    ["a=0&a=1&a.x=3&a.y=4", p.checkbox(), true],
    ["a[]=hi&a.b.c=1", p.string(), "hi"],
    ["a=1&a.sig=x", p.firstOf([p.int(), p.string()]), 1],
    ['a={"n":1}&a.sig=x', p.json(bean({ n: p.int() })), { n: 1 }],
    ["a.Index=0&a[0].sku=A&a.Index=1&a[1].sku=B", rows, [{ sku: "A" }, { sku: "B" }]],
    ["a=x&a=y&a.dir=ltr", texts, ["x", "y"]],
  ])("does not spoil it: %s", (text, a, value) => {
    expect(form(text, { a })).toEqual({ a: value });
  });

  it("does not spoil a row's field, a map's value, or what qs has nested", () => {
    expect(form("a[0].sku=A&a[0].sku.dir=ltr", { a: rows })).toEqual({ a: [{ sku: "A" }] });
    expect(form("a[k]=v&a[k].dir=ltr", { a: p.map(p.string()) })).toEqual({ a: { k: "v" } });
    expect(outcomeOf({ a: { 0: { sku: "A" }, Index: "0" } }, bean({ a: rows }))).toEqual({ a: [{ sku: "A" }] });
  });

  it.each([
    ["a.dir=ltr", p.string()],
    ["a.Index=0", rows],
    ["a[0].sku=A&a[new].sku=B", rows],
    ["a[0]=x&a[-1]=y", texts],
    ['a={"n":1}&a.n=2', p.json(bean({ n: p.int() }))],
  ])("is still wrong alone, or where it may be a value: %s", (text, a) => {
    expect(form(text, { a })).toEqual(errors("a: invalid.format"));
  });

  it("is reported where unknown keys are", () => {
    const reject = { unknown: "reject" };
    expect(form("a=hi&a.dir=ltr&b[0].sku=A&b.Index=0", { a: p.string(), b: rows }, reject)).toEqual(
      errors("a.dir: param.unknown", "b.Index: param.unknown"),
    );
    expect(form("a[0]=x&a[0].dir=ltr", { a: texts }, reject)).toEqual(errors("a[0]: invalid.format"));
    expect(form("a=hi&a.dir=ltr", { a: p.string(), "a.dir": p.string({ attributeName: "dir" }) }, reject)).toEqual({
      a: "hi",
      dir: "ltr",
    });
  });
});

describe("items with no index", () => {
  it.each([
    ["a[][sku]=A&a[][sku]=B", rows, "a[0].sku"],
    ["a[0][sku]=A&a[][sku]=B", rows, "a[0].sku"],
    ["a[sku]=A&a[sku]=B", rows, "a[0].sku"],
    ["a[sku][]=A&a[sku][]=B", rows, "a[0].sku"],
    ["a[k7].sku=A&a.Index=k7", rows, "a[0].sku"],
    ["a[][]=1&a[][]=2", p.list(p.list(p.int())), "a[0][0]"],
    ["a[01]=x", texts, "a[0]"],
  ])("are refused with the spelling that works: %s", (text, a, example) => {
    expect(resultOf(urlencoded(text), bean({ a })).errors).toMatchObject([
      { field: "a", code: "invalid.format", message: `a must be sent with an index for each item, like ${example}` },
    ]);
  });

  it("are not what is wrong with an object in JSON", () => {
    expect(resultOf({ a: { sku: "A" } }, bean({ a: rows })).errors[0].message).toBe("a must be a list");
  });
});

describe("an empty collection", () => {
  it("is t[]= for a list, as Rails sends it", () => {
    expect(form("t[]=&n[]=", { t: texts, n: p.list(p.int()) })).toEqual({ t: [], n: [] });
    expect(outcomeOf({ "t[]": "" }, bean({ t: texts }))).toEqual({ t: [] });
    expect(form("t[]=", { t: texts.with({ mandatory: true }) })).toEqual(errors("t: mandatory"));
  });

  it("is no other blank item", () => {
    expect(form("a[0]=&b[]=&b[]=x&c[]=", { a: texts, b: texts, c: p.any() })).toEqual({
      a: [""],
      b: ["", "x"],
      c: [""],
    });
    expect(outcomeOf([""], texts)).toEqual([""]);
  });

  it("is [] for a map, as PHP encodes it", () => {
    const a = p.map(p.string());
    expect(outcomeOf({ a: [] }, bean({ a }))).toEqual({ a: {} });
    expect(outcomeOf({ a: ["x"] }, bean({ a }))).toEqual(errors("a: invalid.format"));
    expect(outcomeOf({ a: [] }, bean({ a: a.with({ minItems: 1 }) }))).toEqual(errors("a: list.too.short"));
  });
});

describe("null for p.any", () => {
  it("is an item or a map's value", () => {
    expect(outcomeOf([1, null], p.list(p.any()))).toEqual([1, null]);
    expect(outcomeOf({ a: null }, p.map(p.any()))).toEqual({ a: null });
  });

  it("is refused as a bean's param, and where it is mandatory", () => {
    expect(outcomeOf({ a: null }, bean({ a: p.any() }))).toEqual(errors("a: null.not.allowed"));
    expect(outcomeOf([null], p.list(p.any({ mandatory: true })))).toEqual(errors("[0]: mandatory"));
  });
});

describe("p.firstOf", () => {
  const other = (param) => param.with({ transform: () => "other" });

  it.each([
    [{ a: [] }, p.map(p.string()), texts],
    [{ a: [null] }, p.list(p.any()), p.list(p.int({ nullable: true }))],
    [{ a: { 0: "x", b: "y" } }, texts, p.map(p.string())],
    [urlencoded("a=&a.b=1"), p.string({ blank: "check" }), bean({ b: p.int() })],
    [urlencoded("a[]="), p.list(p.int()), texts],
  ])("prefers the choice that takes %j as it is", (input, first, second) => {
    expect(outcomeOf(input, bean({ a: p.firstOf([first, other(second)]) }))).toEqual({ a: "other" });
  });
});

describe("a mandatory param that was sent in the query, beside a body", () => {
  const mandatory = { mandatory: true };
  const messages = (query, params) =>
    resultOf(sources({ query: urlencoded(query), body: {} }), bean(params)).errors.map(({ message }) => message);

  it("is told so, at any depth", () => {
    expect(messages("a.b=1", { a: bean({ b: p.int(mandatory) }, mandatory) })).toEqual([
      "a.b is required in the request body, but was sent in the query",
    ]);
  });

  it("is not, if it was blank there, is read elsewhere, or the query is past a limit", () => {
    const params = { a: p.int(mandatory), b: p.int({ ...mandatory, source: "header" }) };
    expect(messages("a=&b=1", params)).toEqual(["a is required", "b is required"]);
    expect(messages(`a${"[x]".repeat(40)}=1`, params)).toEqual(["a is required", "b is required"]);
  });
});
