import { bean, p, SchemaError, urlencoded } from "parambind";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf, resultOf } from "../testing/outcome.ts";

const rows = bean({ rows: p.list(bean({ a: p.int(), b: p.int() })) });
const ids = bean({ id: p.list(p.int()) });

function formData(...entries) {
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  return form;
}

describe("the kinds of input", () => {
  class Instance {
    "a.b" = "1";
  }

  it.each([
    ["a flat map", { "a.b": "1" }],
    ["a flat map with brackets", { "a[b]": "1" }],
    ["a nested object", { a: { b: 1 } }],
    [
      "an object with no prototype",
      Object.assign(Object.create(null), { a: Object.assign(Object.create(null), { b: 1 }) }),
    ],
    ["an instance", new Instance()],
    ["URLSearchParams", new URLSearchParams("a.b=1")],
    ["FormData", formData(["a[b]", "1"])],
    ["Headers", new Headers({ "A.B": "1" })],
    ["a Map", new Map([["a", { b: "1" }]])],
    ["raw text", urlencoded("a%5Bb%5D=%31")],
    ["a query with its question mark", urlencoded("?&a.b=1&&")],
  ])("reads %s, through a dotted name or a nested bean", (_, input) => {
    expect(outcomeOf(input, bean({ "a.b": p.int() }))).toEqual({ a: { b: 1 } });
    expect(outcomeOf(input, bean({ a: bean({ b: p.int() }) }))).toEqual({ a: { b: 1 } });
  });

  it("reads process.env", () => {
    const schema = bean({ PATH: p.string({ attributeName: "path" }), toString: p.string() });
    expect(outcomeOf(process.env, schema)).toStrictEqual({ path: process.env.PATH });
  });

  it("matches a header in any case, and no other name", () => {
    const schema = bean({ "X-Id": p.int() });
    expect(outcomeOf(new Headers({ "x-id": "1" }), schema)).toEqual({ "X-Id": 1 });
    expect(outcomeOf({ "x-id": "1" }, schema)).toEqual({});
  });

  it.each([undefined, null])("takes %s for empty input", (input) => {
    expect(outcomeOf(input, bean({ a: p.int({ mandatory: true }) }))).toEqual(errors("a: mandatory"));
  });

  it.each([["a=1"], [""], [7], [true], [[]], [new Date(0)], [new Set()], [() => 1], [new Map([[{}, 1]])]])(
    "refuses %o for a bean",
    (input) => {
      expect(outcomeOf(input, bean({ a: p.int() }))).toEqual(errors(": invalid.format"));
      expect(outcomeOf(input, p.union("a", { one: bean({}) }))).toEqual(errors(": invalid.format"));
    },
  );

  it("wants text for urlencoded", () => {
    expect(() => urlencoded(Buffer.from("a=1"))).toThrow(SchemaError);
  });

  it("reads the same schema's forms in any order of keys, and keys that begin alike", () => {
    const schema = bean({ a: p.string(), ab: p.string(), abc: p.string() });
    const forms = ["a=1&ab=2&abc=3", "abc=3&a=1&ab=2", "ab=2&abc=3&a=1", "a=1&abd=9&ab=2&a%62c=3", "a=1&ab=2&abc=3"];
    for (const form of forms) expect(outcomeOf(urlencoded(form), schema)).toEqual({ a: "1", ab: "2", abc: "3" });
    expect(outcomeOf(urlencoded("a&ab==&abc"), schema)).toEqual({ a: "", ab: "=", abc: "" });
  });
});

describe("keys", () => {
  it.each(["rows[0].a", "rows[0][a]", "rows.0.a", "rows.0[a]"])("reads %s", (key) => {
    expect(outcomeOf({ [key]: "1" }, rows)).toEqual({ rows: [{ a: 1 }] });
  });

  it("takes a dot inside brackets as it is, and names it so in an error", () => {
    const schema = bean({ hosts: p.map(p.int()) });
    expect(outcomeOf({ "hosts[a.b]": "1" }, schema)).toEqual({ hosts: { "a.b": 1 } });
    expect(resultOf({ "hosts[a.b]": "x" }, schema).errors).toMatchObject([
      { field: "hosts[a.b]", path: ["hosts", "a.b"] },
    ]);
  });

  it("splits only top-level keys", () => {
    const schema = bean({ a: bean({ "b.c": p.int() }) });
    expect(outcomeOf({ a: { "b.c": "1" } }, schema)).toEqual({ a: {} });
    expect(outcomeOf({ a: { b: { c: "1" } } }, schema)).toEqual({ a: { b: { c: 1 } } });
  });

  it("merges spellings, indexed items before the others", () => {
    expect(outcomeOf({ rows: [{ a: 1 }], "rows[0].b": "2" }, rows)).toEqual({ rows: [{ a: 1, b: 2 }] });
    expect(outcomeOf(urlencoded("id=3&id[]=4&id[9]=2&id.0=1"), ids)).toEqual({ id: [1, 2, 3, 4] });
    expect(outcomeOf({ a: { b: "1" }, "a.c": "2" }, bean({ "a.b": p.int(), "a.c": p.int() }))).toEqual({
      a: { b: 1, c: 2 },
    });
  });

  it("finds a value that is repeated in two spellings", () => {
    const schema = bean({ "a.b": p.int() });
    expect(outcomeOf({ "a.b": "1", "a[b]": "2" }, schema)).toEqual(errors("a.b: value.repeated"));
    expect(outcomeOf({ "a.b": "1", a: { b: "2" } }, schema)).toEqual(errors("a.b: value.repeated"));
    expect(outcomeOf({ "a.b": "1", a: { b: 1 } }, schema)).toEqual({ a: { b: 1 } });
  });

  it("refuses text where a bean is expected, and rows with no index", () => {
    expect(outcomeOf({ a: "x" }, bean({ a: bean({ b: p.int() }) }))).toEqual(errors("a: invalid.format"));
    expect(outcomeOf({ a: "x" }, bean({ "a.b": p.int(), "a.c": p.int() }))).toEqual(errors("a: invalid.format"));
    expect(outcomeOf(urlencoded("rows[][a]=1"), rows)).toEqual(errors("rows: invalid.format"));
    expect(outcomeOf({ "a[b]": "1" }, bean({ a: p.int() }))).toEqual(errors("a: invalid.format"));
  });

  it("reads a name and a longer one that begins with it", () => {
    const schema = bean({ a: p.int({ attributeName: "own" }), "a.b": p.int() });
    expect(outcomeOf(urlencoded("a=1&a.b=2"), schema)).toEqual({ own: 1, a: { b: 2 } });
    expect(outcomeOf(urlencoded("a.b=2"), schema)).toEqual({ a: { b: 2 } });
  });

  it("reads nothing from a polluted Object.prototype", () => {
    const schema = bean({ role: p.string(), user: bean({ role: p.string() }), id: p.list(p.int()) });
    const inputs = [{ user: {}, id: Object.assign(Array(2), { 1: 1 }) }, urlencoded("user.x=1&id[1]=1")];
    const call = () => inputs.map((input) => JSON.stringify(outcomeOf(input, schema)));
    const clean = call();
    Object.assign(Object.prototype, { role: "admin", 0: "7" });
    try {
      expect(call()).toEqual(clean);
    } finally {
      delete Object.prototype.role;
      delete Object.prototype[0];
    }
    expect(clean).toEqual(Array(2).fill('{"user":{},"id":[1]}'));
  });

  it("reads neither inherited nor hidden top-level keys", () => {
    const schema = bean({ a: p.int(), b: p.int() });
    expect(outcomeOf(Object.assign(Object.create({ a: 1 }), { b: 2 }), schema)).toStrictEqual({ b: 2 });
  });
});

describe("a single-valued param", () => {
  const one = bean({ a: p.int() });

  it.each([[urlencoded("a=1&a=1")], [{ a: ["1"] }], [{ a: ["1", 1] }], [urlencoded("a[]=1")]])("takes %o", (input) => {
    expect(outcomeOf(input, one)).toEqual({ a: 1 });
  });

  it.each([[urlencoded("a=1&a=2")], [{ a: ["1", "01"] }], [urlencoded("a=&a=1")]])("refuses %o", (input) => {
    expect(outcomeOf(input, one)).toEqual(errors("a: value.repeated"));
  });
});

describe("undeclared keys", () => {
  const params = { a: p.int(), "g.b": p.int(), n: bean({ c: p.int() }), rows: p.list(bean({ d: p.int() })) };
  const input = { x: "1", a: "1", "g.y": "1", n: { z: 1 }, "rows[3].w": "1" };

  it("never reach the value", () => {
    expect(outcomeOf(input, bean(params))).toEqual({ a: 1, n: {}, rows: [{}] });
  });

  it("are errors at every depth, after the params', where the bean rejects them", () => {
    expect(outcomeOf({ ...input, a: "x" }, bean(params, { unknown: "reject" }))).toEqual(
      errors(
        "a: invalid.format",
        "n.z: param.unknown",
        "rows[3].w: param.unknown",
        "g.y: param.unknown",
        "x: param.unknown",
      ),
    );
  });

  it("are let by in a nested bean that says so", () => {
    const schema = bean({ n: bean({ c: p.int() }, { unknown: "ignore" }) }, { unknown: "reject" });
    expect(outcomeOf({ n: { z: 1 } }, schema)).toEqual({ n: {} });
  });

  it("are cut at 200 characters in an error, and fill no placeholder", () => {
    const strict = bean({}, { unknown: "reject" });
    expect(resultOf({ ["k".repeat(5000)]: 1 }, strict).errors[0].field).toBe("k".repeat(200));
    expect(resultOf({ "{field}$&": 1 }, strict).errors[0].message).toBe("{field}$& is not a known field");
  });
});
