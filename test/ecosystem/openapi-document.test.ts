import swagger from "@fastify/swagger";
import Router from "@koa/router";
import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import express from "express";
import fc from "fast-check";
import Fastify from "fastify";
import createClient from "openapi-fetch";
import { bean, factory, p, SchemaError, validateAsync } from "parambind";
import * as forExpress from "parambind/express";
import * as forFastify from "parambind/fastify";
import { configure, handle } from "parambind/fetch";
import * as forHttp from "parambind/http";
import * as forKoa from "parambind/koa";
import { openApi } from "parambind/openapi";
import SwaggerClient from "swagger-client";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { schemasWithInputs } from "../support/schemas.ts";
import { holds } from "../support/seeded.ts";

const JSON_TYPE = "application/json";
const FORM = "application/x-www-form-urlencoded";
const info = { title: "Test", version: "1" };
const mandatory = { mandatory: true };
const text = { type: "string" };
const integer = { type: "integer" };
const object = (properties, required?) => ({ type: "object", properties, ...(required && { required }) });
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const echo = (value) => Response.json(value);
const nothing = () => undefined;

const validator = new Validator();

async function valid(document) {
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  validator.resolveRefs();
  return document;
}

/** Each route is `["post /path", schema, options]`. */
function apiOf(...routes) {
  const api = openApi({ info });
  for (const [route, schema, options] of routes) api.add(...route.split(" "), handle(schema, echo, options));
  return api;
}

const documentOf = (...routes) => valid(apiOf(...routes).document());
const schemasIn = ({
  components: {
    schemas: { Problem, FieldError, ...own },
  },
}) => own;
const schemasOf = async (...routes) => schemasIn(await documentOf(...routes));
const bodyIn = (document, path = "/", method = "post") =>
  document.paths[path][method].requestBody.content[JSON_TYPE].schema;

describe("components", () => {
  const address = bean({ zip: p.int(mandatory) }, { name: "Address", description: "Where to" });

  it("have a named schema once, whatever its options where it is used", async () => {
    const order = bean({ to: address.with(mandatory), past: p.list(address), bill: address.with({ nullable: true }) });
    const document = await documentOf(["post /", order], ["put /a", address, { responses: { 200: address } }]);
    expect(schemasIn(document)).toEqual({ Address: { ...object({ zip: integer }, ["zip"]), description: "Where to" } });
    expect(bodyIn(document, "/a", "put")).toEqual(ref("Address"));
    expect(bodyIn(document).properties).toMatchObject({
      to: ref("Address"),
      past: { items: ref("Address") },
      bill: { anyOf: [ref("Address"), { type: "null" }] },
    });
  });

  it("leave a description that only one use has beside its reference", async () => {
    const document = await documentOf(["post /", bean({ to: address, bill: address.with({ description: "Payer" }) })]);
    expect(bodyIn(document).properties).toEqual({
      to: { ...ref("Address"), description: "Where to" },
      bill: { ...ref("Address"), description: "Payer" },
    });
  });

  it("name each other shape of a schema for what sets it apart", async () => {
    const user = bean(
      { id: p.int(), name: p.string({ mandatory: true, attributeName: "title" }), pin: p.int({ sensitive: true }) },
      { name: "User" },
    );
    const routes = [
      ["post /", user, { responses: { 201: user } }],
      ["patch /", user, { partial: true }],
      ["put /{id}", user],
    ];
    const expected = {
      User: object({ id: integer, name: text, pin: integer }, ["name"]),
      UserBody: object({ name: text, pin: integer }, ["name"]),
      UserOutput: object({ id: integer, title: text }, ["title"]),
      UserPatch: object({ id: integer, name: text, pin: integer }),
    };
    expect(await schemasOf(...routes)).toEqual(expected);
    expect(await schemasOf(...routes.toReversed())).toEqual(expected);
    expect(Object.keys(await schemasOf(["get /", bean({}), { responses: { 200: user } }]))).toEqual(["User"]);
  });

  it("have a recursive schema once, and twice where its response differs at any depth", async () => {
    const treeOf = (leaf, options?) => {
      const tree = bean({ leaf, children: p.list(p.lazy(() => tree)) }, options);
      return [
        ["post /trees", tree, { responses: { 200: tree } }],
        ["put /b", bean({ tree })],
      ];
    };
    expect(await schemasOf(...treeOf(p.int()))).toEqual({
      Trees: object({ leaf: integer, children: { type: "array", items: ref("Trees") } }),
    });
    expect(Object.keys(await schemasOf(...treeOf(p.int(), { example: { leaf: 1 } })))).toEqual(["Trees"]);
    const schemas = await schemasOf(...treeOf(bean({ n: p.int({ default: 1 }) }, { name: "Leaf" }), { name: "Tree" }));
    expect(Object.keys(schemas)).toEqual(["Leaf", "LeafOutput", "Tree", "TreeOutput"]);
    expect(schemas.TreeOutput).toEqual(
      object({ leaf: ref("LeafOutput"), children: { type: "array", items: ref("TreeOutput") } }),
    );
  });

  it("have a union's variants, which its discriminator maps to", async () => {
    const card = bean({ pin: p.int() }, { name: "Card" });
    const payment = p.union("by", { card, "bank-transfer": bean({}) }, { name: "Payment" });
    const schemas = await schemasOf(["post /", payment, { responses: { 200: payment } }], ["post /cards", card]);
    const [one, other] = [ref("CardVariant"), ref("PaymentBankTransfer")];
    expect(schemas).toEqual({
      Card: object({ pin: integer }),
      CardVariant: object({ by: { ...text, enum: ["card"] }, pin: integer }, ["by"]),
      Payment: {
        oneOf: [one, other],
        discriminator: { propertyName: "by", mapping: { card: one.$ref, "bank-transfer": other.$ref } },
      },
      PaymentBankTransfer: object({ by: { ...text, enum: ["bank-transfer"] } }, ["by"]),
    });
  });

  it.each([
    ["otherwise", { a: bean({}) }, { otherwise: bean({}) }, ["UA", "UOther"]],
    ["numbers", { 1: bean({}), 2: bean({}) }, {}, ["U1", "U2"]],
    ["a checkbox", { true: bean({}), false: bean({}) }, {}, ["UTrue", "UFalse"]],
  ])("have no discriminator for a union with %s", async (_what, variants, options, names) => {
    const { U } = await schemasOf(["post /", p.union("by", variants, { name: "U", ...options })]);
    expect(U).toEqual({ oneOf: names.map(ref) });
  });

  it("have another library's definitions, under its names", async () => {
    const Line = z.object({ qty: z.number() }).meta({ id: "Line" });
    const Node = z.object({
      line: Line,
      get next() {
        return Node.optional();
      },
    });
    const schemas = await schemasOf(["post /", p.from(Node, { name: "Chain" })], ["put /", p.from(z.array(Line))]);
    expect(Object.keys(schemas)).toEqual(["Chain", "Line"]);
    expect(schemas.Chain.properties).toEqual({ line: ref("Line"), next: ref("Chain") });
  });

  it("have a named single value, which as a map's key is written out", async () => {
    const size = p.enum(["s", "m"], { name: "Size", example: "m" });
    const document = await documentOf(["post /", bean({ size, stock: p.map(p.int(), { key: size }) })]);
    expect(schemasIn(document)).toEqual({ Size: { ...text, enum: ["s", "m"], examples: ["m"] } });
    expect(bodyIn(document).properties.size).toEqual(ref("Size"));
    expect(bodyIn(document).properties.stock.propertyNames.enum).toEqual(["s", "m"]);
  });

  it("show an example in a response as it would be sent", async () => {
    const day = bean({ on: p.date({ format: "dd.MM.yyyy", example: "05.03.2026" }) }, { name: "Day" });
    const { DayOutput } = await schemasOf(["post /", day, { responses: { 200: day } }]);
    expect(DayOutput.properties.on.examples).toEqual(["2026-03-05T00:00:00.000Z"]);
  });

  it("leave the application its names", async () => {
    const document = await documentOf(["post /", bean({ a: p.int() }, { name: "Problem" })]);
    expect(bodyIn(document)).toEqual(ref("Problem"));
    expect(document.paths["/"].post.responses[400].content["application/problem+json"].schema).toEqual(ref("Problem2"));
  });

  it("take equal schemas of one name as one, and refuse different ones", async () => {
    const named = (param) => bean({ a: param }, { name: "A" });
    expect(Object.keys(await schemasOf(["post /", named(p.int())], ["put /", named(p.int())]))).toEqual(["A"]);
    const clash = new SchemaError('openApi: PUT /: two different schemas are named "A". Rename one.');
    for (const other of [named(p.string()), p.union("by", { a: named(p.string()) })])
      expect(apiOf(["post /", named(p.int())], ["put /", other]).document).toThrow(clash);
  });

  it("end where a p.lazy builds a new schema each time", () => {
    const endless = () => bean({ next: p.lazy(() => endless()) });
    expect(apiOf(["post /", endless()]).document).toThrow("Keep the schema in a constant");
  });
});

describe("an operation", () => {
  const about = {
    summary: "Add",
    description: "Adds one.",
    operationId: "add",
    tags: ["things"],
    deprecated: true,
    security: [{ key: [] }],
  };
  const components = { securitySchemes: { key: { type: "http", scheme: "bearer" } } };

  it.each([
    ["http", forHttp],
    ["express", forExpress],
    ["koa", forKoa],
    ["fastify", forFastify],
    ["fetch", { configure }],
  ])("has the options of a handler of %s, and the defaults of configure", async (_name, adapter) => {
    const { tags, security, ...own } = about;
    const api = openApi({ info, components });
    const handler = adapter.configure({ tags, security, status: 422 }).handle(bean({}), nothing, own);
    expect(api.add("GET", "/", handler)).toBe(handler);
    const { get } = (await valid(api.document())).paths["/"];
    expect(get).toMatchObject(about);
    expect(Object.keys(get.responses)).toEqual(["413", "422", "2XX"]);
  });

  it("has both bodies of a status that the handler and the binding answer", async () => {
    const stored = bean({}, { factory: factory({ id: p.int() }, () => null) });
    const options = { responses: { 204: null, 404: p.string() }, errorFormat: "simple" };
    const { responses } = (await documentOf(["get /", stored, options])).paths["/"].get;
    expect(responses[204]).toEqual({ description: "No Content" });
    expect(responses[404].content).toEqual({ [JSON_TYPE]: { schema: { anyOf: [text, ref("SimpleError")] } } });
  });

  it("requires what the server does", async () => {
    const schema = bean({
      page: bean({ size: p.int({ default: 20 }) }, mandatory),
      home: bean({ zip: p.int(mandatory) }, mandatory),
      days: p.list(p.int(), { multiSelect: true, minItems: 1 }),
      vat: p.string({ mandatory: true, when: "bean.home.zip == 1" }),
    });
    expect(bodyIn(await documentOf(["post /", schema])).required).toEqual(["home", "days"]);
    expect(bodyIn(await documentOf(["post /", schema, { read: "json" }])).required).toEqual(["page", "home", "days"]);
  });

  it("lists a urlencoded form beside JSON only if it is flat, or asked for", async () => {
    const typesOf = async (...route) =>
      Object.keys((await documentOf(["post /", ...route])).paths["/"].post.requestBody.content);
    const nested = bean({ home: bean({ zip: p.int() }) });
    expect(await typesOf(bean({ a: p.int(), b: p.list(p.int()) }))).toEqual([JSON_TYPE, FORM]);
    expect(await typesOf(nested)).toEqual([JSON_TYPE]);
    expect(await typesOf(nested, { consumes: [JSON_TYPE, FORM] })).toEqual([JSON_TYPE, FORM]);
  });

  it("has a Zod object's file as multipart, and its dates as text", async () => {
    const upload = p.from(z.object({ scan: z.file(), on: z.coerce.date() }));
    const responses = { 200: p.from(z.object({ at: z.date() })) };
    const { post } = (await documentOf(["post /", upload, { responses }])).paths["/"];
    const instant = { ...text, format: "date-time" };
    expect(Object.keys(post.requestBody.content)).toEqual(["multipart/form-data"]);
    expect(post.requestBody.content["multipart/form-data"].schema.properties.on).toEqual(instant);
    expect(post.responses[200].content[JSON_TYPE].schema.properties).toEqual({ at: instant });
  });

  it("requires of an inline union only what each variant does, and gives it no discriminator", async () => {
    const pay = p.union("by", { card: bean({ pin: p.int(mandatory) }), cash: bean({}) }, { inline: true });
    const document = await documentOf(["get /", bean({ pay })], ["post /", bean({ pay })]);
    const { parameters } = document.paths["/"].get;
    expect(parameters.map(({ name, required }) => `${name} ${required}`)).toEqual(["by true", "pin false"]);
    expect(bodyIn(document).allOf).toEqual([{ oneOf: [ref("PayCard"), ref("PayCash")] }]);
  });

  it("allows further keys where they are kept", async () => {
    const document = await documentOf(["post /", bean({ a: p.int() }, { unknown: "keep" })]);
    expect(bodyIn(document)).toEqual({ ...object({ a: integer }), additionalProperties: true });
  });

  it("has a parameter for each field of a nested bean", async () => {
    const page = bean({ size: p.int({ default: 20, description: "Rows" }), from: p.int(mandatory) }, mandatory);
    const schema = bean({ page, near: bean({ zip: p.int(mandatory) }, { deprecated: true }) });
    expect((await documentOf(["get /", schema])).paths["/"].get.parameters).toEqual([
      { name: "page[size]", in: "query", description: "Rows", required: false, schema: { ...integer, default: 20 } },
      { name: "page[from]", in: "query", required: true, schema: integer },
      { name: "near[zip]", in: "query", required: false, deprecated: true, schema: integer },
    ]);
  });
});

describe("what swagger-client sends by the document", () => {
  async function bound(method, schema, request, options?, path = "/") {
    const api = openApi({ info, servers: [{ url: "http://localhost" }] });
    const handler = api.add(method, path, handle(schema, echo, { operationId: "it", ...options }));
    const spec = (await SwaggerClient.resolve({ spec: await valid(api.document()) })).spec;
    const { url, headers, body } = SwaggerClient.buildRequest({ spec, operationId: "it", ...request });
    // As swagger-client's own `http` does, since the boundary is not known yet.
    if (body instanceof FormData) delete headers["Content-Type"];
    return (await handler(new Request(url, { method, headers, body }))).json();
  }

  const tags = p.list(p.string());
  const tree = bean({ n: p.int(), kids: p.list(p.lazy(() => tree)) });
  const either = p.union("by", { id: bean({ id: p.int(mandatory) }), tag: bean({ t: tags }) });
  const fixed = [
    ["a list in a bean", bean({ t: tags }), { "x[t]": ["a", "b"] }, { t: ["a", "b"] }],
    ["a list with a separator", bean({ t: tags.with({ separator: "," }) }), { "x[t]": ["a", "b"] }, { t: ["a", "b"] }],
    ["a bean in a bean", bean({ y: bean({ n: p.int() }) }), { "x[y][n]": 1 }, { y: { n: 1 } }],
    ["a dotted name", bean({ "y.t": p.list(p.int(), { attributeName: "t" }) }), { "x[y][t]": [1, 2] }, { t: [1, 2] }],
    ["a union", either, { "x[by]": "tag", "x[t]": ["a", "b"] }, { by: "tag", t: ["a", "b"] }],
    [
      "an inline union",
      bean({ u: either.with({ inline: true }) }),
      { "x[by]": "id", "x[id]": 1 },
      { u: { by: "id", id: 1 } },
    ],
    ["a map", p.map(p.int()), { x: { a: 1, b: 2 } }, { a: 1, b: 2 }],
    ["a tuple", p.tuple([p.int(), p.string()]), { x: [1, "a"] }, [1, "a"]],
    ["a tuple of beans", p.tuple([p.int(), bean({ t: tags })]), { "x[0]": 1, "x[1][t]": ["a"] }, [1, { t: ["a"] }]],
    ["JSON text in a bean", bean({ j: p.json(tags) }), { "x[j]": '["a","b"]' }, { j: ["a", "b"] }],
    ["a Zod object", p.from(z.object({ t: z.array(z.int()) })), { "x[t]": [1, 2] }, { t: [1, 2] }],
  ];
  const free = [
    ["rows", p.list(bean({ t: tags })), { "x[0][t][0]": "a", "x[0][t][1]": "b" }, [{ t: ["a", "b"] }]],
    ["a map of lists", p.map(tags), { "x[k][0]": "a", "x[k][1]": "b" }, { k: ["a", "b"] }],
    ["a tree", tree, { "x[kids][0][kids][0][n]": 1 }, { kids: [{ kids: [{ n: 1 }] }] }],
  ];

  it.each([...fixed, ...free.map(([what, x, keys, value]) => [what, x, { x: keys }, value])])(
    "is read from a query: %s",
    async (_what, x, parameters, value) => {
      expect(await bound("get", bean({ x }), { parameters })).toEqual({ x: value });
    },
  );

  describe.each([FORM, "multipart/form-data"])("is read from %s", (type) => {
    // swagger-client writes JSON into a form as a file, which only a multipart body can hold.
    const cases = [...fixed, ...free].filter(([what]) => type !== FORM || !what.startsWith("JSON"));

    it.each(cases)("%s", async (_what, x, requestBody, value) => {
      const sent = { requestBody, requestContentType: type };
      expect(await bound("post", bean({ x }), sent, { consumes: type })).toEqual({ x: value });
    });

    it("a list", async () => {
      const sent = { requestBody: { t: ["a", "b"] }, requestContentType: type };
      expect(await bound("post", bean({ t: tags }), sent, { consumes: type })).toEqual({ t: ["a", "b"] });
    });
  });

  it("fits the patterns of the keys that it has to write itself", async () => {
    for (const [, x, keys] of free) {
      const { schema } = (await documentOf(["get /", bean({ x })])).paths["/"].get.parameters.at(-1);
      const ajv = new Ajv2020({ coerceTypes: true, allowMatchingProperties: true });
      expect([ajv.validate(schema, { ...keys }), ajv.validate(schema, { x: "a" })]).toEqual([true, false]);
    }
  });

  it("is read by a Zod object that is the whole query", async () => {
    const query = p.from(z.object({ page: z.object({ size: z.int() }), q: z.string() }), { name: "Query" });
    expect(await bound("get", query, { parameters: { "page[size]": 5, q: "a" } })).toEqual({
      page: { size: 5 },
      q: "a",
    });
  });

  it("is read from a matrix param", async () => {
    const schema = bean({ eid: p.int({ source: "matrix" }) });
    expect(await bound("get", schema, { parameters: { eid: 7 } }, {}, "/users{eid}")).toEqual({ eid: 7 });
  });
});

it("has rows in a query that openapi-fetch can send", async () => {
  const fetch = handle(bean({ rows: p.list(bean({ qty: p.int() })) }), echo);
  const querySerializer = { object: { style: "form", explode: true } };
  const client = createClient({ baseUrl: "http://localhost", fetch, querySerializer });
  const { data } = await client.GET("/", { params: { query: { rows: { "rows[0][qty]": 1 } } } });
  expect(data).toEqual({ rows: [{ qty: 1 }] });
});

describe("on", () => {
  const item = bean({ id: p.int() });

  it("registers on an Express router, and joins what bind and handle read", async () => {
    const api = openApi({ info });
    const router = express.Router();
    const key = forExpress.bind(bean({ "X-Key": p.string({ source: "header", mandatory: true }) }));
    const handler = forExpress.handle(item, nothing);
    api.on(router, { prefix: "/v1" }).get("/", handler).delete("/:id", [nothing, key], handler);
    expect(router.stack.map(({ route }) => [route.path, route.stack.length])).toEqual([
      ["/", 1],
      ["/:id", 3],
    ]);
    const { paths } = await valid(api.document());
    expect(Object.keys(paths)).toEqual(["/v1", "/v1/{id}"]);
    expect(paths["/v1/{id}"].delete.parameters).toEqual([
      { name: "id", in: "path", required: true, schema: integer },
      { name: "X-Key", in: "header", required: true, schema: text },
    ]);
  });

  it("registers a named route on @koa/router", () => {
    const api = openApi({ info });
    const router = new Router();
    api.on(router).get("item", "/items/:id", forKoa.handle(item, nothing));
    expect([router.url("item", { id: 7 }), ...Object.keys(api.document().paths)]).toEqual(["/items/7", "/items/{id}"]);
  });

  it("registers on Fastify, whose own routes @fastify/swagger adds", async () => {
    const api = openApi({ info });
    const app = Fastify();
    await app.register(forFastify.plugin);
    await app.register(swagger, { openapi: {}, transformObject: ({ openapiObject }) => api.document(openapiObject) });
    const same = forFastify.handle(item, (value) => value);
    api.on(app).get("/items/:id", same).put("/items/:id", { handler: same });
    app.delete("/items/:id", { schema: { summary: "Remove", params: object({ id: integer }) } }, nothing);
    expect((await app.inject("/items/7")).json()).toEqual({ id: 7 });
    const { paths } = await valid(app.swagger());
    expect(paths["/items/{id}"]).toMatchObject({
      ...api.document().paths["/items/{id}"],
      delete: { summary: "Remove" },
    });
    await app.close();
  });
});

it("gives a new document each time, with the parts that it was given", async () => {
  const paths = { "/": { head: { responses: { 200: { description: "Up" } } } } };
  const api = openApi({ info, paths, "x-owner": "us" });
  api.add("get", "/", handle(bean({}), echo));
  api.document().info.title = "Changed";
  const document = await valid(api.document());
  expect(document).toMatchObject({ openapi: "3.1.0", info: { title: "Test" }, "x-owner": "us" });
  expect(Object.keys(document.paths["/"])).toEqual(["head", "get"]);
});

const empty = bean({});
const withId = { operationId: "a" };

it.each([
  [() => openApi({}), '"info" must be an object with a title and a version'],
  [() => openApi({ info, server: [] }), 'unknown option "server". Did you mean "servers"?'],
  [() => openApi({ info }).add("get", "/", nothing), "GET /: no handler comes straight from handle() or bind()"],
  [() => openApi({ info }).on({}), "on() takes a router"],
  [() => openApi({ info }).on(express(), { prefix: "v1" }), '"prefix" must be a path such as "/v1"'],
  [() => openApi({ info }).on(express()).get(/a/, nothing), "OpenAPI cannot spell the path /a/"],
  [() => openApi({ info }).document({ swagger: "2.0" }), "the other document is Swagger 2"],
  [() => apiOf(["get /a", bean({ f: p.file() })]), "openApi: GET /a: the schema takes files, but a GET has no body."],
  [() => apiOf(["get /:a", empty], ["GET /{b}", empty]), "GET /{b}: the document has this route already."],
  [() => apiOf(["get /:a", empty], ["put /:b", empty]), 'another route spells this path "/{a}"'],
  [() => apiOf(["get /", empty, withId], ["put /", empty, withId]).document(), 'another route has the operationId "a"'],
  [() => apiOf(["get /", empty, { security: [{ key: [] }] }]).document(), '"security" names "key". Describe it in'],
  [() => apiOf(["put /", p.int({ name: "A B" })]).document(), 'the name "A B" may have only ASCII letters'],
  [() => apiOf(["put /", p.int({ name: "A" })]).document({ components: { schemas: { A: {} } } }), "so is one in"],
  [() => handle(empty, echo, { tags: "a" }), 'handle: "tags" must be a list, each a string.'],
])("says what is wrong: %#", (mistake, message) => {
  expect(mistake).toThrow(SchemaError);
  expect(mistake).toThrow(message);
});

it("is valid for any schema, and has every response that is sent", async () => {
  let answered = 0;
  const property = fc.asyncProperty(
    schemasWithInputs,
    fc.constantFrom("get", "post"),
    async ({ schema, inputs }, method) => {
      let document;
      try {
        document = apiOf([`${method} /`, schema, { responses: { 200: schema } }]).document();
      } catch (error) {
        return void expect(error.message).toMatch(/^openApi: .*(?:has no|has only)/);
      }
      await valid(document);
      const ajv = new Ajv2020({ strict: false, validateFormats: false, logger: false, ownProperties: true }).addSchema(
        document,
        "api",
      );
      const fits = ajv.compile({ $ref: `api#/paths/~1/${method}/responses/200/content/application~1json/schema` });
      for (const input of inputs) {
        const { ok, value } = await validateAsync(input, schema, { container: () => ({}) });
        if (!ok) continue;
        const reply = handle(empty, () => ({ status: 200, body: value }), {
          responses: { 200: schema },
          onError: nothing,
        });
        const response = await reply(new Request("http://localhost/"));
        if (response.status !== 200) continue;
        const body = await response.json();
        answered++;
        expect(fits(body), `${JSON.stringify(body)}: ${ajv.errorsText(fits.errors)}`).toBe(true);
      }
    },
  );
  await holds("valid whole documents", property, 150);
  expect(answered).toBeGreaterThan(50);
});
