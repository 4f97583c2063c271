import { bean, factory, p, SchemaError, sources, urlencoded } from "parambind";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf, resultOf } from "../../testing/outcome.ts";

const plain = bean({ a: p.string(), b: p.string() });

describe("a param with no source", () => {
  it("is taken from the path, else from the body", () => {
    const input = sources({ path: { a: "path" }, body: { a: "body", b: "body" }, header: { b: "header" } });
    expect(outcomeOf(input, plain)).toEqual({ a: "path", b: "body" });
  });

  it("is taken from the query only when there is no body", () => {
    const query = urlencoded("a=query&b=query");
    expect(outcomeOf(sources({ query }), plain)).toEqual({ a: "query", b: "query" });
    expect(outcomeOf(sources({ query, body: { a: "body" } }), plain)).toEqual({ a: "body" });
    expect(outcomeOf(sources({ query, body: urlencoded("") }), plain)).toEqual({});
  });

  it("is taken whole from one source", () => {
    const input = sources({ path: { "n.a": "path" }, body: { n: { a: "body", b: "body" } } });
    expect(outcomeOf(input, bean({ n: plain }))).toEqual({ n: { a: "path" } });
  });
});

describe("source", () => {
  it("names a part, or several in order of preference", () => {
    const schema = bean({
      "X-Token": p.string({ source: "header", attributeName: "token" }),
      theme: p.string({ source: ["query", "cookie"] }),
      lang: p.string({ source: ["query", "cookie"] }),
    });
    const input = sources({
      header: { "x-TOKEN": "t" },
      query: { lang: "de" },
      cookie: { theme: "dark", lang: "fr" },
      body: { theme: "body" },
    });
    expect(outcomeOf(input, schema)).toEqual({ token: "t", theme: "dark", lang: "de" });
  });

  it("on a bean is the default of its params", () => {
    const schema = plain.extend({ c: p.string({ source: "body" }) }, { source: "query" });
    expect(outcomeOf(sources({ query: { a: "q" }, body: { b: "b", c: "b" } }), schema)).toEqual({ a: "q", c: "b" });
  });

  it("can be the whole body", () => {
    const schema = bean({ id: p.int(), tags: p.list(p.int(), { source: "wholeBody" }) }, { unknown: "reject" });
    expect(outcomeOf(sources({ path: { id: "1" }, body: [2, 3] }), schema)).toEqual({ id: 1, tags: [2, 3] });
    const text = bean({ text: p.string({ source: "wholeBody" }) });
    expect(outcomeOf(sources({ body: "a=1" }), text)).toEqual({ text: "a=1" });
  });

  it("reads the params of an inline bean that is the whole body by name", () => {
    const schema = bean({ user: bean({ name: p.string() }, { source: "wholeBody", inline: true }) });
    expect(outcomeOf(sources({ body: { name: "Ada" } }), schema)).toEqual({ user: { name: "Ada" } });
    expect(outcomeOf(sources({ body: "Ada" }), schema)).toEqual(errors(": invalid.format"));
  });

  it("is ignored for other input", () => {
    expect(outcomeOf({ a: "1" }, bean({ a: p.int({ source: "header" }) }))).toEqual({ a: 1 });
  });

  it("is in each error", () => {
    const schema = bean({ id: p.int(), key: p.int({ source: "header", mandatory: true }), rows: p.list(p.int()) });
    const result = resultOf(sources({ path: { id: "x" }, body: { rows: ["x"] } }), schema);
    expect(result.errors.map(({ field, source }) => `${field} ${source}`)).toEqual([
      "id path",
      "key header",
      "rows[0] body",
    ]);
  });

  it.each([
    ["mandatoryIf", p.int({ mandatoryIf: "true" }), ""],
    ["p.lazy", p.lazy(() => p.int()), "x"],
    ["p.json", p.json(bean({ n: p.int() })), '{"n":"x"}'],
    ["p.union", p.union("kind", { one: bean({ n: p.int() }) }), { kind: "one", n: "x" }],
  ])("is in an error that comes through %s", (_, param, a) => {
    const input = sources({ query: { a }, body: {} });
    const result = resultOf(input, bean({ b: p.int(), a: param.with({ source: "query" }) }));
    expect(result.errors.map(({ source }) => source)).toEqual(["query"]);
  });

  it("keeps the path, headers and cookies mandatory in a partial call", () => {
    const mandatory = (source) => p.int({ mandatory: true, source });
    const schema = bean({ a: mandatory("path"), b: mandatory("header"), c: mandatory("cookie"), d: mandatory("body") });
    expect(outcomeOf(sources({}), schema, { partial: true })).toEqual(
      errors("a: mandatory", "b: mandatory", "c: mandatory"),
    );
  });
});

describe("a nested bean whose params are all outside the body", () => {
  const meta = bean({ "x-tenant": p.string({ source: "header", mandatory: true }), page: p.int({ source: "query" }) });
  const header = { "X-Tenant": "a" };

  it("is there when one of them is sent, at any depth", () => {
    const value = { meta: { "x-tenant": "a" } };
    expect(outcomeOf(sources({ header, body: {} }), bean({ meta }))).toEqual(value);
    expect(outcomeOf(sources({ header, body: {} }), bean({ outer: bean({ meta }) }))).toEqual({ outer: value });
    const mixed = bean({ outer: bean({ meta, n: p.int() }) });
    expect(outcomeOf(sources({ header, body: { outer: { n: 1 } } }), mixed)).toEqual({ outer: { ...value, n: 1 } });
    expect(outcomeOf(sources({ body: {} }), bean({ meta }))).toEqual({});
    expect(outcomeOf(sources({ query: { "meta.page": "2" }, body: {} }), bean({ meta }))).toEqual(
      errors("meta.x-tenant: mandatory"),
    );
  });

  it("is not excused by a partial call if it is mandatory", () => {
    const schema = bean({ meta: meta.with({ mandatory: true }) });
    expect(outcomeOf(sources({ body: {} }), schema, { partial: true })).toEqual(errors("meta.x-tenant: mandatory"));
  });

  it("runs its factory", () => {
    const owner = bean({}, { factory: factory({ id: p.int({ source: "path" }) }, () => null) });
    expect(outcomeOf(sources({ path: { id: "1" }, body: {} }), bean({ owner }), { partial: true })).toEqual(
      errors("owner: bean.not.found"),
    );
  });
});

describe("a request", () => {
  it("lets the path win under a p.firstOf too", () => {
    const schema = p.firstOf([p.list(p.int()), bean({ id: p.int(), n: p.int() })]);
    expect(outcomeOf(sources({ path: { id: "1" }, body: { id: 2, n: 3 } }), schema)).toEqual({ id: 1, n: 3 });
    expect(outcomeOf(sources({ path: { id: "1" }, body: [2] }), schema)).toEqual([2]);
  });

  it("gives a schema that is no bean the part that it names", () => {
    const input = sources({ query: { a: "1" }, body: { b: "2" } });
    expect(outcomeOf(input, p.map(p.int(), { source: "query" }))).toEqual({ a: 1 });
    expect(outcomeOf(input, p.map(p.int(), { source: ["cookie", "body"] }))).toEqual({ b: 2 });
  });

  it("has its unknown keys rejected in the query and the body only", () => {
    const input = sources({ path: { p: 1 }, header: { h: 1 }, cookie: { c: 1 }, query: { q: 1 }, body: { z: 1 } });
    expect(outcomeOf(input, plain.with({ unknown: "reject" }))).toEqual(errors("q: param.unknown", "z: param.unknown"));
  });

  it("is refused if its body has no names, unless no param reads the body", () => {
    expect(outcomeOf(sources({ body: [1] }), plain)).toEqual(errors(": invalid.format"));
    expect(outcomeOf(sources({ body: [1], query: { a: "q" } }), plain.with({ source: "query" }))).toEqual({ a: "q" });
  });

  it("gives its content to a schema that is no bean", () => {
    expect(outcomeOf(sources({ body: ["1"] }), p.list(p.int()))).toEqual([1]);
    expect(
      outcomeOf(sources({ path: { kind: "a" }, body: { n: "1" } }), p.union("kind", { a: bean({ n: p.int() }) })),
    ).toEqual({ kind: "a", n: 1 });
  });

  it("has only the known parts", () => {
    expect(() => sources({ headers: {} })).toThrow(
      new SchemaError('sources: unknown option "headers". Did you mean "header"?'),
    );
  });
});
