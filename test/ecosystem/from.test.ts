import { Validator } from "@seriousme/openapi-schema-validator";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import Ajv from "ajv/dist/2020.js";
import { type } from "arktype";
import { bean, jsonText, p, parse, SchemaError, urlencoded, validate, validateAsync } from "parambind";
import { handle } from "parambind/fetch";
import { formOf, toParams } from "parambind/forms";
import { toJsonSchema, toOpenApi } from "parambind/openapi";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { z } from "zod";

const ORDERS = {
  Zod: z.object({
    gift: z.boolean(),
    size: z.number().nullable().optional(),
    weight: z.number().optional(),
    tags: z.array(z.string()).optional(),
    lines: z.array(z.object({ sku: z.string(), qty: z.int().min(1) })),
  }),
  Valibot: toStandardJsonSchema(
    v.object({
      gift: v.boolean(),
      size: v.optional(v.nullable(v.number())),
      weight: v.optional(v.number()),
      tags: v.optional(v.array(v.string())),
      lines: v.array(v.object({ sku: v.string(), qty: v.pipe(v.number(), v.integer(), v.minValue(1)) })),
    }),
  ),
  ArkType: type({
    gift: "boolean",
    "size?": "number | null",
    "weight?": "number",
    "tags?": "string[]",
    lines: type({ sku: "string", qty: "number.integer >= 1" }).array(),
  }),
};

const LINE = "lines[0][sku]=007&lines[0][qty]=2";
const lines = [{ sku: "007", qty: 2 }];
const outcome = (result) => (result.ok ? result.value : result.errors.map(({ field, code }) => `${field}: ${code}`));
const form = (text, schema, options) => outcome(validate(urlencoded(text), p.from(schema), options));

describe.each(Object.entries(ORDERS))("a schema of %s", (_, order) => {
  describe.each([true, false])("with compile: %s", (compile) => {
    it.each([
      [`gift=false&size=1.5&${LINE}`, { gift: false, size: 1.5, lines }],
      [`size=&weight=&tags=a&${LINE}`, { gift: false, size: null, tags: ["a"], lines }],
      [`gift=0&gift=on&tags[]=a&tags[]=1&${LINE}`, { gift: true, tags: ["a", "1"], lines }],
      [`${LINE}&lines[1].sku=&lines[1].qty=`, { gift: false, lines }],
      ["lines[7].sku=a&lines[7].qty=0", ["lines[7].qty: invalid.value"]],
      [`weight=0x10&gift=maybe&${LINE}`, ["weight: invalid.format", "gift: invalid.format"]],
      [`weight=1&weight=2&${LINE}`, ["weight: value.repeated"]],
      ["lines[0].qty=1.5", ["lines[0].qty: invalid.format", "lines[0].sku: invalid.value"]],
    ])("reads %s as the root", (text, expected) => {
      expect(form(text, order, { compile })).toEqual(expected);
    });

    it("reads a param, and names its issues by the client's whole path", () => {
      const schema = bean({ orders: p.list(p.from(order)) });
      const sent = "orders[3].lines[0].sku=007&orders[3].lines[0].qty=";
      expect(parse(urlencoded(`${sent}2&orders[4].weight=`), schema, { compile })).toEqual({
        orders: [{ gift: false, lines }],
      });
      const [issue] = order["~standard"].validate({ gift: false, lines: [{ sku: "007", qty: 0 }] }).issues;
      expect(validate(urlencoded(`${sent}0`), schema, { compile }).errors).toEqual([
        {
          field: "orders[3].lines[0].qty",
          path: ["orders", 3, "lines", 0, "qty"],
          code: "invalid.value",
          message: issue.message,
          params: {},
        },
      ]);
    });
  });

  it("fills nothing into JSON, and converts nothing in typed JSON", () => {
    const schema = p.from(order);
    expect(outcome(validate({ lines }, schema))).toEqual(["gift: invalid.value"]);
    expect(outcome(validate({ gift: "true", lines }, schema))).toEqual({ gift: true, lines });
    expect(outcome(validate({ gift: "true", lines }, schema, { read: "json" }))).toEqual(["gift: invalid.value"]);
  });

  it("reads a form that something else has parsed", () => {
    const schema = p.from(order);
    expect(parse({ "lines[0].sku": "007", "lines[0].qty": "2" }, schema)).toEqual({ gift: false, lines });
    const nested = {
      lines: [
        { sku: "007", qty: "2" },
        { sku: "", qty: "" },
      ],
    };
    expect(parse(nested, schema, { read: "form" })).toEqual({ gift: false, lines });
  });

  it("stands beside an upload", async () => {
    const schema = bean({ cover: p.file({ mandatory: true }), data: p.from(order, { mandatory: true }) });
    const post = handle(schema, async ({ cover, data }) => Response.json({ cover: await cover.text(), data }));
    const body = new FormData();
    body.set("cover", new File(["front"], "cover.txt"));
    body.set("data[lines][0][sku]", "007");
    body.set("data[lines][0][qty]", "2");
    const response = await post(new Request("http://localhost/", { method: "POST", body }));
    expect(await response.json()).toEqual({ cover: "front", data: { gift: false, lines } });
  });

  it("reads a query, a form and JSON in an adapter", async () => {
    const route = handle(p.from(order), (value) => Response.json(value));
    const post = (body, kind) => ({ method: "POST", body, headers: { "content-type": `application/${kind}` } });
    const answer = async (query, init) => (await route(new Request(`http://localhost/?${query}`, init))).json();
    expect(await answer(LINE)).toEqual({ gift: false, lines });
    expect(await answer("", post(LINE, "x-www-form-urlencoded"))).toEqual({ gift: false, lines });
    expect(await answer("", post(JSON.stringify({ lines }), "json"))).toMatchObject({
      errors: [{ field: "gift", code: "invalid.value" }],
    });
  });

  it("shows in JSON Schema and in OpenAPI", async () => {
    const schema = bean({ cover: p.file(), data: p.from(order, { mandatory: true }) });
    const accepts = new Ajv({ strict: false, validateFormats: false }).compile(toJsonSchema(schema));
    expect(accepts({ data: { gift: true, lines } })).toBe(true);
    expect(accepts({ data: { gift: true, lines: [{ sku: "a", qty: 0 }] } })).toBe(false);

    const post = toOpenApi(schema, { method: "post", path: "/orders" });
    const get = toOpenApi(p.from(order), { method: "get", path: "/orders" });
    expect(post.requestBody.content["multipart/form-data"]).toMatchObject({
      schema: { properties: { data: { properties: { gift: { type: "boolean" } } } } },
      encoding: { data: { style: "deepObject" } },
    });
    const parameters = get.parameters.map(({ name, required, style }) => [name, [required, style]]);
    expect(Object.fromEntries(parameters)).toEqual({
      gift: [true, undefined],
      size: [false, undefined],
      weight: [false, undefined],
      tags: [false, "form"],
      lines: [true, "deepObject"],
    });
    expect(toOpenApi(p.from(order), { method: "post", path: "/orders" }).requestBody.required).toBe(true);
    const document = { openapi: "3.1.0", info: { title: "Shop", version: "1" }, paths: { "/orders": { get, post } } };
    expect(await new Validator().validate(document)).toEqual({ valid: true });
  });
});

describe.each([
  ["Zod", z.object({ name: z.string().refine(async (name) => name !== "ada", "Taken") })],
  [
    "Valibot",
    v.objectAsync({
      name: v.pipeAsync(
        v.string(),
        v.checkAsync(async (name) => name !== "ada", "Taken"),
      ),
    }),
  ],
])("an async schema of %s", (_, account) => {
  it("is waited for", async () => {
    const schema = bean({ user: p.from(account, { transform: ({ name }) => name }) });
    expect(outcome(await validateAsync(urlencoded("user.name=grace"), schema))).toEqual({ user: "grace" });
    expect(await validateAsync(urlencoded("name=ada"), p.from(account))).toMatchObject({
      errors: [{ field: "name", message: "Taken" }],
    });
  });

  it("is refused by a call that cannot wait", () => {
    expect(() => validate({ name: "ada" }, p.from(account))).toThrow(/Call validateAsync/);
  });
});

describe("text", () => {
  const pay = z.discriminatedUnion("by", [
    z.object({ by: z.literal("card"), id: z.string() }),
    z.object({ by: z.literal("bank"), id: z.int(), instant: z.boolean() }),
  ]);
  const tree = z.object({
    size: z.int(),
    get children() {
      return z.array(tree).optional();
    },
  });
  const blanks = z.object({
    note: z.string().optional(),
    email: z.email().optional(),
    nick: z.string().nullable(),
    address: z.object({ zip: z.int() }).optional(),
    prefs: z.object({ news: z.boolean() }),
    ids: z.array(z.int()),
  });

  it.each([
    ["a variant", pay, "by=card&id=007", { by: "card", id: "007" }],
    ["another variant", pay, "by=bank&id=7", { by: "bank", id: 7, instant: false }],
    ["no variant", pay, "by=cash&id=x", ["by: invalid.value"]],
    ["a tree", tree, "size=1&children[0].size=2", { size: 1, children: [{ size: 2 }] }],
    ["a tuple", z.object({ at: z.tuple([z.string(), z.int()]) }), "at=1&at=2", { at: ["1", 2] }],
    ["a record", z.object({ stock: z.record(z.string(), z.int()) }), "stock[7]=1", { stock: { 7: 1 } }],
    ["listed values", z.object({ a: z.literal(["all", 5]), b: z.literal(true) }), "a=5&b=on", { a: 5, b: true }],
    ["text or a number", z.object({ id: z.union([z.int(), z.string()]) }), "id=007", { id: "007" }],
    [
      "a default",
      z.object({ page: z.int().default(1), on: z.boolean().default(true) }),
      "page=",
      { page: 1, on: true },
    ],
    [
      "a date beside it",
      z.object({ at: z.coerce.date(), n: z.int() }),
      "at=2024-03-05&n=1",
      { at: new Date("2024-03-05"), n: 1 },
    ],
    [
      "blanks",
      blanks,
      "note=&email=&nick=&address.zip=&ids[]=",
      { note: "", nick: null, prefs: { news: false }, ids: [] },
    ],
    ["a blank item", z.object({ ids: z.array(z.int()) }), "ids=1&ids=&ids=3", ["ids[1]: invalid.value"]],
    ["an undeclared key", z.strictObject({}), "a=1", [": invalid.value"]],
    ["keys under a number", z.object({ n: z.int() }), "n[a]=1", ["n: invalid.format"]],
    ["a list with names", z.object({ ids: z.array(z.int()) }), "ids[a]=1", ["ids: invalid.format"]],
    ["an integer that would be rounded", z.object({ n: z.int() }), "n=9007199254740993", ["n: invalid.format"]],
  ])("is read for %s", (_, schema, text, expected) => {
    expect(form(text, schema)).toEqual(expected);
  });

  it("is read for both sides of an intersection", () => {
    const both = toStandardJsonSchema(v.intersect([v.object({ a: v.number() }), v.object({ b: v.boolean() })]));
    expect(form("a=1", both)).toEqual({ a: 1, b: false });
  });

  it("is nested, but not converted, for a schema that does not describe itself", () => {
    expect(form("a[b]=1", v.object({ a: v.object({ b: v.string() }) }))).toEqual({ a: { b: "1" } });
    expect(form("n=1", v.object({ n: v.number() }))).toEqual(["n: invalid.value"]);
    const jsonSchema = { input: () => JSON.parse("") };
    const undescribable = { "~standard": { ...v.object({ n: v.number() })["~standard"], jsonSchema } };
    expect(form("n=1", undescribable)).toEqual(["n: invalid.value"]);
  });

  it.each([
    ["Zod", z.object({ n: z.number(), at: z.date().optional() })],
    ["Valibot", toStandardJsonSchema(v.object({ n: v.number(), at: v.optional(v.date()) }))],
    ["ArkType", type({ n: type("number").narrow((n) => n > 0), "at?": "Date" })],
  ])("is converted beside what %s cannot describe", (_library, schema) => {
    expect(form("n=1", schema)).toEqual({ n: 1 });
  });

  it("is left out where it is blank for an optional date of Zod's, which still takes a number from JSON", () => {
    const schema = z.object({ at: z.coerce.date().optional() });
    expect(form("at=", schema)).toEqual({});
    expect(form("at=1970-01-01", schema)).toEqual({ at: new Date(0) });
    expect(parse({ at: 0 }, p.from(schema))).toEqual({ at: new Date(0) });
  });

  it("is refused in the language of the call", () => {
    const catalogues = { de: { "invalid.format": "{field} ist ungültig" } };
    const result = validate(urlencoded("size=x"), p.from(tree), { locale: "de", catalogues });
    expect(result.errors.map(({ message }) => message)).toEqual(["size ist ungültig"]);
  });

  it("is held to the limits, and never reaches a prototype", () => {
    expect(form("size=1&children[0].size=2", tree, { limits: { depth: 2 } })).toEqual([": limit.exceeded"]);
    const ids = z.object({ ids: z.array(z.int()) });
    expect(form("ids=1&ids=2&ids=3", ids, { limits: { items: 2 } })).toEqual([": limit.exceeded"]);
    const value = parse(JSON.parse('{ "__proto__": { "admin": true } }'), p.from(type({ "a?": "number" })));
    expect(value.admin).toBeUndefined();
  });

  it("has its references among the document's own", () => {
    const described = toJsonSchema(bean({ tree: p.from(tree), trees: p.from(z.array(tree)) }));
    expect(Object.keys(described.$defs)).toHaveLength(2);
    const accepts = new Ajv({ strict: false, validateFormats: false }).compile(described);
    expect(accepts({ tree: { size: 1, children: [{ size: 2 }] }, trees: [{ size: 1, children: [] }] })).toBe(true);
    expect(accepts({ tree: { size: 1, children: [{ size: "2" }] } })).toBe(false);
    expect(accepts({ trees: [{ size: 1, children: [{}] }] })).toBe(false);
  });
});

describe("p.from", () => {
  it("leaves the keys of JSON as they are", () => {
    expect(parse({ "example.org": 1 }, p.from(z.record(z.string(), z.int())))).toEqual({ "example.org": 1 });
    const either = p.from(z.object({ ids: z.union([z.array(z.int()), z.record(z.string(), z.int())]) }));
    expect(parse({ ids: { 7: 1 } }, either)).toEqual({ ids: { 7: 1 } });
    expect(parse(urlencoded("ids[7]=1"), either)).toEqual({ ids: [1] });
  });

  it("asks the other library about null and blank, unless its own options answer", () => {
    const nullable = z.int().nullable();
    const schema = bean({ a: p.from(nullable), b: p.from(z.int()), c: p.from(nullable, { mandatory: true }) });
    expect(parse({ a: "", b: "", c: "1" }, schema)).toEqual({ a: null, c: 1 });
    expect(outcome(validate({ a: null, b: null, c: null }, schema))).toEqual(["b: invalid.value", "c: mandatory"]);
    expect(outcome(validate(undefined, p.from(z.object({ a: z.int() }))))).toEqual(["a: invalid.value"]);
    expect(parse(undefined, p.from(z.int().default(3)))).toBe(3);
  });

  it("hands over no number that was rounded", () => {
    const schema = p.from(z.object({ n: z.number() }));
    expect(parse(jsonText('{"n":6.02e23}'), schema)).toEqual({ n: 6.02e23 });
    expect(outcome(validate(jsonText('{"n":9007199254740993}'), schema))).toEqual(["n: invalid.value"]);
  });

  it("hands over files", async () => {
    const body = new FormData();
    body.set("cover", new File(["front"], "cover.txt"));
    body.set("back", new File([], ""));
    const schema = p.from(z.object({ cover: z.file(), back: z.file().optional() }));
    const post = handle(schema, async ({ cover, ...rest }) => Response.json([await cover.text(), rest]));
    const response = await post(new Request("http://localhost/", { method: "POST", body }));
    expect(await response.json()).toEqual(["front", {}]);
  });

  it("reports only the fields that a call asks for", () => {
    const schema = bean({ data: p.from(z.object({ a: z.int(), b: z.int() })) });
    expect(outcome(validate({ data: {} }, schema, { only: ["data.b"] }))).toEqual(["data.b: invalid.value"]);
  });

  it("describes a single value and a list as parameters", () => {
    const schema = bean({ page: p.from(z.number()), ids: p.from(z.array(z.number())) });
    const [page, ids] = toOpenApi(schema, { method: "get", path: "/" }).parameters;
    expect(page).toEqual({ name: "page", in: "query", required: false, schema: { type: "number" } });
    expect(ids).toMatchObject({ style: "form", explode: true, schema: { type: "array" } });
  });

  it("puts a value back in a form", () => {
    const schema = bean({ data: p.from(ORDERS.Zod) });
    const value = { data: { gift: true, size: null, tags: ["a"], lines } };
    expect(parse(toParams(value, schema), schema)).toEqual(value);
    expect(formOf(schema, { value }).field("data.lines[0].qty").texts).toEqual(["2"]);
  });

  it("sends only what the other library's schema declares, though ArkType passes on the rest", async () => {
    class User {
      hash = "secret";
      at = new Date(0);
      pets = [
        { kind: "cat", lives: 9, chip: "secret" },
        { kind: "dog", lives: "secret" },
      ];
      seen = { home: { n: 1, ip: "secret" } };
      get name() {
        return "Ann";
      }
    }
    const pet = type({ kind: "'cat'", lives: "number" }).or({ kind: "'dog'" });
    const user = type({ name: "string", at: "Date", pets: pet.array(), seen: { "[string]": { n: "number" } } });
    const show = handle(bean({}), () => ({ status: 200, body: new User() }), { responses: { 200: p.from(user) } });
    expect(await (await show(new Request("http://localhost/"))).json()).toEqual({
      name: "Ann",
      at: "1970-01-01T00:00:00.000Z",
      pets: [{ kind: "cat", lives: 9 }, { kind: "dog" }],
      seen: { home: { n: 1 } },
    });
  });

  it("is what the error asks for where another library's schema stands alone", () => {
    expect(() => bean({ a: z.string() })).toThrow("wrap it in p.from()");
    expect(() => handle(type("string"), () => new Response())).toThrow("wrap it in p.from()");
    expect(() => handle(bean({}), () => ({}), { responses: { 200: z.string() } })).toThrow("needs p.from()");
  });

  it("takes only a Standard Schema", () => {
    expect(() => p.from({ type: "object" })).toThrow(SchemaError);
  });
});
