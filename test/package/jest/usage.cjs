// Jest runs this in a realm of its own, so whatever Node itself makes, as `structuredClone` does, is from another.
const { IsInt, IsOptional } = require("class-validator");
const { createMocks } = require("node-mocks-http");
const { bean, p, parse, urlencoded, validate } = require("parambind");
const { fromClass } = require("parambind/class");
const { handle } = require("parambind/express");
const { compileExpression } = require("parambind/expressions");
const { bindRequest } = require("parambind/fetch");
const { toParams } = require("parambind/forms");

const foreign = structuredClone;
const codes = (result) => result.errors?.map(({ code }) => code);

test("Node's objects are from another realm", () => {
  expect([foreign(new Date()) instanceof Date, foreign({}) instanceof Object]).toEqual([false, false]);
});

test("unique compares by content", () => {
  const list = p.list(p.any(), { unique: true });
  for (const item of [() => ({}), () => ({ a: 1 }), () => new Date(0)]) {
    expect(codes(validate([foreign(item()), item()], list))).toEqual(["list.not.unique"]);
  }
});

test("size counts a Map and a Set", () => {
  const sizes = compileExpression("[size(map), size(set)]");
  expect(sizes(foreign({ map: new Map([[1, 2]]), set: new Set([1, 2]) }))).toEqual([1, 2]);
});

test("now is a date", () => {
  const now = foreign(new Date("2000-01-01"));
  expect(codes(validate("2001-01-01", p.date({ past: true }), { now }))).toEqual(["date.not.past"]);
});

test("a default is copied", () => {
  const given = { at: new Date(0), tags: new Set(["a"]), names: new Map([["a", {}]]) };
  expect(parse({}, bean({ a: p.any({ default: foreign(given) }) }))).toEqual({ a: given });
});

test("match is a pattern", () => {
  expect(codes(validate("b", p.string({ match: foreign(/a/) })))).toEqual(["string.not.match"]);
});

test("equal dates are one value", () => {
  expect(parse(foreign([new Date(0), new Date(0)]), p.dateTime())).toEqual(new Date(0));
});

test("toParams reads a Map and a date", () => {
  const schema = bean({ a: p.map(p.int()), b: p.any() });
  const params = toParams(foreign({ a: new Map([["x", 1]]), b: new Date(0) }), schema);
  expect([...params.values()]).toEqual(["1", "1970-01-01T00:00:00.000Z"]);
});

test("a handler takes mocks", async () => {
  const { req, res } = createMocks({ body: foreign({ age: "7" }) });
  await handle(bean({ age: p.int() }), (value) => res.json(value))(req, res);
  expect(res._getJSONData()).toEqual({ age: 7 });
});

test("a web request is read", async () => {
  const request = new Request("http://localhost/", { method: "POST", body: new URLSearchParams({ age: "7" }) });
  expect((await bindRequest(request, bean({ age: p.int() }))).value).toEqual({ age: 7 });
});

test("the oldest class-validator in the range tells an optional property", () => {
  class Page {}
  for (const decorate of [IsInt(), IsOptional()]) decorate(Page.prototype, "size");
  expect(`>=${require("class-validator-oldest/package.json").version}`).toBe(
    require("parambind/package.json").peerDependencies["class-validator"],
  );
  expect(parse(urlencoded("size=7"), fromClass(Page, { convert: true })).size).toBe(7);
  expect(validate(urlencoded("size="), fromClass(Page, { convert: true })).ok).toBe(true);
});

test("verifyContent reads an upload", async () => {
  const schema = bean({ scan: p.file({ verifyContent: true }) });
  const bind = (content) => {
    const body = new FormData();
    body.append("scan", new File([content], "a.pdf"));
    return bindRequest(new Request("http://localhost/", { method: "POST", body }), schema);
  };
  expect((await bind("%PDF-1.7")).value.scan.name).toBe("a.pdf");
  expect(codes(await bind("MZ"))).toEqual(["file.not.allowed"]);
});
