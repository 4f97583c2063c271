import { bean, factory, jsonText, p, sources, urlencoded, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf } from "../../testing/outcome.ts";

const JSON_ONLY = { read: "json" };
const typed = (input, schema, options?) => outcomeOf(input, schema, { ...JSON_ONLY, ...options });
const one = (x, param) => typed({ x }, bean({ x: param }));

describe('read: "json"', () => {
  it.each([
    ["5", p.int()],
    [[5], p.int()],
    ["", p.int({ default: 1 })],
    ["", p.int({ nullable: true })],
    ["1,5", p.decimal({ numberLocale: "de" })],
    ["true", p.boolean()],
    ["on", p.checkbox()],
    [["a"], p.string()],
    [" a@example.org", p.email()],
    ["2024-02-29T00:00:00", p.date()],
    ["a", p.list(p.string())],
    ["", p.list(p.string())],
    [{ 0: "a" }, p.list(p.string())],
    [{ 0: 1 }, p.tuple([p.int()])],
    [[], p.map(p.string())],
    ["", bean({ a: p.int() })],
    ["1", p.firstOf([p.int(), p.boolean()])],
  ])("refuses %j in another type or shape than the schema's", (sent, param) => {
    expect(one(sent, param)).toEqual(errors("x: invalid.format"));
  });

  it("trims and folds only where the param asks", () => {
    expect(one("A", p.enum(["a"]))).toEqual(errors("x: enum.not.allowed"));
    expect(one(" A ", p.string({ trim: true, case: "lower" }))).toEqual({ x: "a" });
    expect(one(["a,b"], p.list(p.string(), { separator: "," }))).toEqual({ x: ["a,b"] });
    expect(one("1.5", p.decimal({ numberLocale: "de" }))).toEqual({ x: "1.5" });
  });

  it("checks blank text, which still fails mandatory", () => {
    expect(one("", p.string({ minLength: 2 }))).toEqual(errors("x: string.too.short"));
    expect(one("", p.string({ nullable: true, default: "d" }))).toEqual({ x: "" });
    expect(one(" ", p.string({ mandatory: true, nullable: true }))).toEqual(errors("x: mandatory"));
    expect(one("", p.string({ mandatoryIf: "true" }))).toEqual(errors("x: mandatory"));
    expect(one("", p.string({ mandatoryIf: "false" }))).toEqual({ x: "" });
    expect(one([""], p.list(p.string(), { multiSelect: true }))).toEqual({ x: [""] });
    expect(one({ a: "" }, bean({ a: p.string({ mandatory: true }) }))).toEqual(errors("x.a: mandatory"));
  });

  it("keeps a stored password whose param skips blank text", () => {
    const edit = bean(
      { password: p.string({ blank: "absent" }) },
      { factory: factory({}, () => ({ password: "old" })) },
    );
    expect(typed({ password: "" }, edit)).toEqual({ password: "old" });
  });

  it("reads no flat keys", () => {
    const params = { "a.b": p.int(), c: p.list(p.int()) };
    expect(typed({ "a.b": 1, "c[0]": 1 }, bean(params))).toEqual({});
    expect(typed({ "a.b": 1 }, bean(params, { unknown: "reject" }))).toMatchObject({ errors: [/param\.unknown/] });
    expect(typed({ a: { b: 1 } }, bean(params))).toEqual({ a: { b: 1 } });
    for (const a of ["", null, []]) expect(typed({ a }, bean(params))).toEqual(errors("a: invalid.format"));
  });

  it("takes only an object for a bean, and misses a mandatory one", () => {
    for (const input of [null, "", urlencoded("a=1"), new URLSearchParams("a=1")])
      expect(typed(input, bean({ a: p.string() }))).toEqual(errors(": invalid.format"));
    expect(one(undefined, bean({ a: p.int({ default: 1 }) }, { mandatory: true }))).toEqual(errors("x: mandatory"));
  });

  it("gives defaults, nulls and partial updates as ever", () => {
    const schema = bean({ a: p.int({ default: 1 }), b: p.int({ nullable: true }), c: p.checkbox() });
    expect(typed({ b: null }, schema)).toEqual({ a: 1, b: null, c: false });
    expect(typed({ b: 2 }, schema, { partial: true })).toEqual({ b: 2 });
    expect(typed({ a: null }, schema)).toEqual(errors("a: null.not.allowed"));
  });

  it("leaves onInvalid to the query", () => {
    const page = p.int({ default: 1, onInvalid: "default", source: ["body", "query"] });
    expect(one("2", page)).toEqual(errors("x: invalid.format"));
    expect(typed(sources({ body: {}, query: urlencoded("page=x") }), bean({ page }))).toEqual({ page: 1 });
  });

  it("matches rows by a typed key", () => {
    const rows = p.list(bean({ id: p.int(), qty: p.int() }), { matchBy: "id" });
    const edit = bean({ rows }, { factory: factory({}, () => ({ rows: [{ id: 1, qty: 1 }] })) });
    expect(typed({ rows: [{ id: 1, qty: 2 }, { qty: 3 }] }, edit)).toEqual({ rows: [{ id: 1, qty: 2 }, { qty: 3 }] });
    expect(typed({ rows: [{ id: "1" }] }, edit)).toEqual(errors("rows[0].id: invalid.format"));
    expect(typed({ rows: [{ id: "" }] }, edit)).toEqual(errors("rows[0].id: invalid.format"));
  });

  describe("in a request", () => {
    const schema = bean({
      id: p.int(),
      qty: p.int(),
      page: p.int({ source: ["body", "query"], mandatoryIf: "bean.qty == 0" }),
      tags: p.list(p.int(), { source: "query" }),
      auth: bean({ level: p.int({ source: "header" }) }),
    });
    const parts = { path: { id: "7" }, query: urlencoded("page=&tags=1"), header: { level: "3" } };

    it("reads the body as typed, and the other parts as text", () => {
      expect(typed(sources({ ...parts, body: { qty: 1 } }), schema)).toEqual({
        id: 7,
        qty: 1,
        tags: [1],
        auth: { level: 3 },
      });
      expect(typed(sources({ ...parts, body: { qty: "1", page: "2" } }), schema)).toEqual(
        errors("qty: invalid.format", "page: invalid.format"),
      );
      expect(typed(sources({ ...parts, body: { qty: 0 } }), schema)).toEqual(errors("page: mandatory"));
    });

    it("reads the query as text where there is no body", () => {
      expect(typed(sources({ query: urlencoded("qty=1") }), schema)).toEqual({ qty: 1 });
      const ids = p.list(p.int(), { source: "query" });
      expect(typed(sources({ query: urlencoded("0=1"), body: {} }), ids)).toEqual([1]);
    });

    it("reads a whole body, a factory's key and a union", () => {
      const edit = bean(
        { all: p.list(p.int(), { source: "wholeBody" }) },
        { factory: factory({ id: p.int() }, ({ id }) => ({ id })) },
      );
      expect(typed(sources({ path: { id: "7" }, body: [1] }), edit)).toEqual({ id: 7, all: [1] });
      expect(typed(sources({ path: { id: "7" }, body: ["1"] }), edit)).toEqual(errors("all[0]: invalid.format"));
      const event = p.union("kind", { paid: bean({ id: p.int(), n: p.int() }) });
      expect(typed(sources({ path: { kind: "PAID", id: "7" }, body: { n: 1 } }), event)).toEqual({
        kind: "paid",
        id: 7,
        n: 1,
      });
    });
  });
});

describe("a message for typed JSON", () => {
  it.each([
    ['"1"', p.int(), "x must be a JSON number, without quotes"],
    ['"1,5"', p.number({ numberLocale: "de" }), "x must be a JSON number, without quotes"],
    ['"1"', p.enum([1, 2]), "x must be a JSON number, without quotes"],
    ['"true"', p.boolean(), "x must be true or false, without quotes"],
    ['"on"', p.checkbox(), "x must be true or false, without quotes"],
    ["1", p.bigint(), "x must be a JSON string, in quotes"],
    ["1.5", p.decimal(), "x must be a JSON string, in quotes"],
    ["12345678901234567890", p.bigint(), "x must be a JSON string, in quotes"],
    ["1.00000000000000000001", p.decimal(), "x must be a JSON string, in quotes"],
    ["1", p.boolean(), "x must be true or false, without quotes"],
    ["1.5", p.int(), "x must be a whole number"],
    ["12345678901234567890", p.int(), "x must be a number with fewer digits"],
    ['"3"', p.enum([1, 2]), "x must be one of: 1, 2"],
    ['"1,5"', p.decimal({ numberLocale: "de" }), "x must be a number like 1234.5"],
    ['"2024-01-01T10:00"', p.dateTime(), "x must be a date and time like 2024-12-31T18:30:00.000Z"],
  ])("says what to send in place of %s", (json, x, message) => {
    expect(validate(jsonText(`{"x":${json}}`), bean({ x }), JSON_ONLY)).toMatchObject({ errors: [{ message }] });
  });
});
