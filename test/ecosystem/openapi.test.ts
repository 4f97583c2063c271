import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { bean, factory, p, SchemaError } from "parambind";
import { handle } from "parambind/fetch";
import * as openapi from "parambind/openapi";
import { describe, expect, it } from "vitest";
import { schemasWithInputs } from "../support/schemas.ts";
import { holds } from "../support/seeded.ts";

const { toJsonSchema, toOpenApi } = openapi;
const JSON_TYPE = "application/json";
const FORM = "application/x-www-form-urlencoded";
const text = { type: "string" };
const integer = { type: "integer" };
const integers = { type: "array", items: integer };
const object = (properties, required?) => ({ type: "object", properties, ...(required && { required }) });
const mandatory = { mandatory: true };

const validator = new Validator();
const documentOf = (operation, method, path) => ({
  openapi: "3.1.0",
  info: { title: "Test", version: "1" },
  paths: { [path]: { [method]: operation } },
});

async function expectValid(operation, method, path) {
  expect(await validator.validate(structuredClone(documentOf(operation, method, path)))).toEqual({ valid: true });
  validator.resolveRefs();
}

/** The operation, once a document that holds it has passed the validator. */
async function operationOf(schema, method = "get", path = "/", options = {}) {
  const operation = toOpenApi(schema, { method, path, ...options });
  await expectValid(operation, method, path);
  return operation;
}

const parametersOf = async (...args) => (await operationOf(...args)).parameters;
const bodyOf = async (schema, options?) => (await operationOf(schema, "post", "/", options)).requestBody;
const query = (name, rest) => ({ name, in: "query", required: false, ...rest });

it("exports three functions", () => {
  expect(Object.keys(openapi).sort()).toEqual(["openApi", "toJsonSchema", "toOpenApi"]);
});

it("writes JSON Schema for the input unless told otherwise", () => {
  const schema = bean({ a: p.int({ attributeName: "b" }) });
  const $schema = "https://json-schema.org/draft/2020-12/schema";
  expect(toJsonSchema(schema)).toEqual({ $schema, ...object({ a: integer }) });
  expect(toJsonSchema(schema, { io: "output" })).toEqual({ $schema, ...object({ b: integer }) });
  expect(() => toJsonSchema(schema, { io: "out" })).toThrow('"io" must be "input" or "output"');
});

describe("parameters", () => {
  it("come from each source", async () => {
    const schema = bean({
      id: p.int(),
      q: p.string({ mandatory: true, nullable: true, description: "Words" }),
      "X-Key": p.string({ source: ["header", "cookie"], mandatory: true }),
    });
    expect(await parametersOf(schema, "get", "/{tenant}/orders/{id}")).toEqual([
      { name: "tenant", in: "path", required: true, schema: text },
      { name: "id", in: "path", required: true, schema: integer },
      { name: "q", in: "query", required: true, description: "Words", schema: text },
      { name: "X-Key", in: "header", required: false, schema: text },
      { name: "X-Key", in: "cookie", required: false, schema: text },
    ]);
  });

  it("spell a list by its separator", async () => {
    const list = (separator?, source?) => p.list(p.int(), { separator, source });
    const lists = { a: list(), b: list(","), c: list(" "), d: list("|"), e: list(";") };
    expect(await parametersOf(bean({ ...lists, f: list(",", "header"), g: list(";", "header") }))).toEqual([
      query("a", { style: "form", explode: true, schema: integers }),
      query("b", { style: "form", explode: false, schema: integers }),
      query("c", { style: "spaceDelimited", explode: false, schema: integers }),
      query("d", { style: "pipeDelimited", explode: false, schema: integers }),
      query("e", { style: "form", explode: true, schema: integers }),
      { name: "f", in: "header", required: false, style: "simple", explode: false, schema: integers },
      { name: "g", in: "header", required: false, schema: text },
    ]);
  });

  it("spell nested names", async () => {
    const schema = bean({
      "price.min": p.int(),
      filter: bean({ name: p.string() }),
      paging: bean({ page: p.int({ default: 1 }) }, { inline: true }),
      ids: p.json(p.list(p.int())),
    });
    expect(await parametersOf(schema)).toEqual([
      query("price.min", { schema: integer }),
      query("filter", { style: "deepObject", explode: true, schema: object({ name: text }) }),
      query("page", { schema: { ...integer, default: 1 } }),
      query("ids", { content: { [JSON_TYPE]: { schema: integers } } }),
    ]);
  });

  it("take in a nested bean's params that name a source", async () => {
    const auth = bean({ token: p.string({ source: "header", mandatory: true }) }, mandatory);
    const draft = bean({ title: p.string(), preview: p.int({ source: "query", mandatory: true }) });
    const { parameters, requestBody } = await operationOf(bean({ auth, draft }), "post");
    expect(parameters).toEqual([
      { name: "token", in: "header", required: true, schema: text },
      query("draft.preview", { schema: integer }),
    ]);
    expect(requestBody.content[JSON_TYPE].schema).toEqual(object({ draft: object({ title: text }) }));
  });

  it("leave no place for an optional bean whose params are all among them", async () => {
    const auth = bean({ token: p.string({ source: "header", mandatory: true }) });
    expect(await parametersOf(bean({ auth }))).toEqual([
      { name: "token", in: "header", required: false, schema: text },
    ]);
  });

  it("are named once for all of a union's variants", async () => {
    const schema = p.union("by", { id: bean({ id: p.int(mandatory) }), all: bean({}) });
    const picked = (key) => ({ ...text, enum: [key] });
    expect(await parametersOf(schema)).toEqual([
      query("by", { required: true, schema: { anyOf: [picked("id"), picked("all")] } }),
      query("id", { schema: integer }),
    ]);
  });

  it("hold a map as the whole query", async () => {
    expect(await parametersOf(p.map(p.int()))).toEqual([
      query("query", { style: "form", explode: true, schema: { type: "object", additionalProperties: integer } }),
    ]);
  });

  it("take a router's path and an upper-case method", () => {
    expect(toOpenApi(bean({ id: p.int(), force: p.int() }), { method: "DELETE", path: "/a/:id" }).parameters).toEqual([
      { name: "id", in: "path", required: true, schema: integer },
      query("force", { schema: integer }),
    ]);
  });

  it.each([
    ["/f/:from-:to", "/f/{from}-{to}"],
    ["/f/:from.:to", "/f/{from}.{to}"],
    ["/f/:from/*to", "/f/{from}/{to}"],
    ["/f/:from/:to+", "/f/{from}/{to}"],
    ['/f/:"from"/:to', "/f/{from}/{to}"],
    ["/v:from/:to", "/v{from}/{to}"],
    ["/f/:from(^\\d{2}(?:am|pm)?)/:to{[0-9]{4}}", "/f/{from}/{to}"],
    ["/f/:from/:to\\:copy", "/f/{from}/{to}:copy"],
    ["/f/:from/:to::copy", "/f/{from}/{to}:copy"],
    ["/f({from})/{to}:from", "/f({from})/{to}:from"],
    ["/{from}/{to}/files:copy", "/{from}/{to}/files:copy"],
  ])("read the path %s as %s", async (path, key) => {
    const tree = bean({ next: p.lazy(() => tree) });
    const operation = toOpenApi(bean({ from: p.int(), to: p.int(), tree }), { method: "put", path });
    expect(operation.parameters.map((parameter) => `${parameter.in} ${parameter.name}`)).toEqual([
      "path from",
      "path to",
    ]);
    // Its references resolve only under the right key.
    await expectValid(operation, "put", key);
  });

  it.each([
    ["/f/:from/:to?", 'such as "/f/{from}" and "/f/{from}/{to}"'],
    ["/f/:from{/:to}", 'such as "/f/{from}" and "/f/{from}/{to}"'],
    ["/f/:from/:to*", 'such as "/f/{from}" and "/f/{from}/{to}"'],
    ["/f/:from.:to(\\w+)?", 'such as "/f/{from}" and "/f/{from}.{to}"'],
    ["/f/:from{.json}", 'such as "/f/{from}" and "/f/{from}.json"'],
    ["/{*to}", 'such as "/" and "/{to}"'],
    ["/f/*", "Write each part that varies as a name in braces"],
    ["/f/(.*)", "Write each part that varies as a name in braces"],
    ["/files?", "Write each part that varies as a name in braces"],
    ["/f/{from", "Write each part that varies as a name in braces"],
  ])("say what to write for the path %s", (path, advice) => {
    const describing = () => toOpenApi(bean({}), { method: "get", path });
    expect(describing).toThrow(SchemaError);
    expect(describing).toThrow(advice);
  });
});

describe("the body", () => {
  it("is JSON or a form, without what is sent elsewhere", async () => {
    const schema = bean({ name: p.string(mandatory), "home.zip": p.int(), dry: p.int({ source: "query" }) });
    const fields = object({ name: text, home: object({ zip: integer }) }, ["name"]);
    expect(await bodyOf(schema)).toEqual({
      required: true,
      content: {
        [JSON_TYPE]: { schema: fields },
        [FORM]: { schema: fields, encoding: { home: { style: "deepObject", explode: true } } },
      },
    });
  });

  it("is multipart where there are files", async () => {
    const file = { ...text, format: "binary", contentMediaType: "application/octet-stream" };
    const schema = bean({ photos: p.list(p.file({ accepts: ["image/png", "image/gif"] })), cv: p.file(mandatory) });
    expect((await bodyOf(schema)).content).toEqual({
      "multipart/form-data": {
        schema: object({ photos: { type: "array", items: file }, cv: file }, ["cv"]),
        encoding: { photos: { contentType: "image/png, image/gif" } },
      },
    });
  });

  it("is a param's whole", async () => {
    const list = { required: true, content: { [JSON_TYPE]: { schema: integers } } };
    expect(await bodyOf(bean({ ids: p.list(p.int(), { source: "wholeBody", mandatory: true }) }))).toEqual(list);
    expect(await bodyOf(p.list(p.int(), mandatory))).toEqual(list);
    expect(await bodyOf(bean({ note: p.string({ source: "wholeBody" }) }))).toEqual({
      required: false,
      content: { "text/plain": { schema: text } },
    });
  });

  it("is bytes for a file that is the whole, and has the types of readers", async () => {
    const typesOf = (schema, options) =>
      Object.keys(toOpenApi(schema, { method: "put", path: "/", ...options }).requestBody.content);
    const scan = bean({ scan: p.file({ source: "wholeBody" }) });
    expect(typesOf(scan)).toEqual(["application/octet-stream"]);
    expect(typesOf(scan, { consumes: "image/*" })).toEqual(["image/*"]);
    expect(typesOf(p.list(p.int()), { readers: { "text/xml": String } })).toEqual([JSON_TYPE, "text/xml"]);
  });

  it("leaves a param with no source the query, where it is no object and need not be sent", async () => {
    const beside = (whole) => operationOf(bean({ id: p.int(), whole, page: p.int() }), "post", "/{id}");
    const id = { name: "id", in: "path", required: true, schema: integer };
    const page = query("page", { description: "Read only when the request has no body.", schema: integer });
    const ids = p.list(p.int(), { source: "wholeBody" });
    expect((await beside(ids)).parameters).toEqual([id, page]);
    expect((await beside(p.string({ source: "wholeBody" }))).parameters).toEqual([id, page]);
    expect((await beside(ids.with(mandatory))).parameters).toEqual([id]);

    const open = await beside(p.any({ source: "wholeBody" }));
    expect(open.parameters).toEqual([id]);
    expect(open.requestBody.content[JSON_TYPE].schema).toEqual(object({ page: integer }));
  });

  it("is missing where nothing is read from it", async () => {
    expect(await bodyOf(bean({ a: p.int() }, { source: "query" }))).toBeUndefined();
  });

  it("follows the handler's `partial` and `consumes`", async () => {
    const schema = bean({ a: p.int(mandatory), b: p.int({ default: 1 }), rows: p.list(bean({ c: p.int(mandatory) })) });
    const rows = { type: "array", items: object({ c: integer }, ["c"]) };
    expect(await bodyOf(schema, { partial: true, consumes: "application/merge-patch+json" })).toEqual({
      required: false,
      content: { "application/merge-patch+json": { schema: object({ a: integer, b: integer, rows }) } },
    });
  });

  it("gives a union a discriminator", async () => {
    const home = "#/paths/~1/post/requestBody/content/application~1json/schema/$defs";
    const { content } = await bodyOf(p.union("type", { card: bean({ pin: p.int() }), cash: bean({}) }));
    expect(content[JSON_TYPE].schema).toEqual({
      type: "object",
      oneOf: [{ $ref: `${home}/schema1` }, { $ref: `${home}/schema2` }],
      discriminator: { propertyName: "type", mapping: { card: `${home}/schema1`, cash: `${home}/schema2` } },
      $defs: {
        schema1: object({ type: { ...text, enum: ["card"] }, pin: integer }, ["type"]),
        schema2: object({ type: { ...text, enum: ["cash"] } }, ["type"]),
      },
    });
  });

  it("has no discriminator where the path picks the variant", async () => {
    const schema = p.union("type", { card: bean({ pin: p.int() }), cash: bean({ sum: p.int() }) });
    const { requestBody } = await operationOf(schema, "post", "/pay/{type}");
    expect(requestBody.content[JSON_TYPE].schema).toEqual({
      anyOf: [object({ pin: integer }), object({ sum: integer })],
    });
  });
});

describe("recursion", () => {
  const tree = bean({ size: p.int(mandatory), children: p.list(p.lazy(() => tree)) });

  it.each([
    ["put", tree, "requestBody/content/application~1x-www-form-urlencoded"],
    ["get", bean({ id: p.int(), tree }), "parameters/1"],
    ["head", bean({ tree: p.lazy(() => tree), id: p.int() }), "parameters/0"],
  ])("resolves in the document, for a %s", async (method, schema, place) => {
    const path = "/~trees/{id}";
    const ajv = new Ajv2020({ strict: false });
    ajv.addSchema(documentOf(await operationOf(schema, method, path), method, path), "api");
    const accepts = ajv.compile({ $ref: `api#/paths/~1~0trees~1%7Bid%7D/${method}/${place}/schema` });
    const holding = (leaf) => ({ size: 1, children: [{ size: 2, children: [leaf] }] });
    expect([accepts(holding({ size: 3 })), accepts(holding({}))]).toEqual([true, false]);
  });
});

describe("error responses", () => {
  const schema = bean(
    { n: p.list(p.bigint({ minValue: 1n })) },
    { factory: factory({ id: p.int() }, ({ id }) => (id ? null : {})) },
  );
  const verify = (_bytes, request) => !request.headers.has("x-forged");
  const requests = [
    ['{"n":["0"]}'],
    ['{"n":["0","x"]}'],
    ["{"],
    ['{"id":1}'],
    ["{}", { "x-forged": "1" }],
    [`"${"x".repeat(200)}"`],
    ["<a/>", { "content-type": "text/xml" }],
  ];

  it.each(["problem", "simple", "text"])("are what an adapter answers as %s", async (errorFormat) => {
    const options = { errorFormat, verify, status: 422, limits: { bodySize: 100 } };
    const { responses } = await operationOf(schema, "post", "/", options);
    const handler = handle(schema, () => new Response(), options);
    const ajv = new Ajv2020();
    const statuses = new Set();
    for (const [body, headers] of requests) {
      const init = { method: "POST", body, headers: { "content-type": JSON_TYPE, ...headers } };
      const response = await handler(new Request("http://localhost/", init));
      const [type] = response.headers.get("content-type").split(";");
      const answer = await (errorFormat === "text" ? response.text() : response.json());
      expect(ajv.validate(responses[response.status].content[type].schema, answer), ajv.errorsText()).toBe(true);
      statuses.add(String(response.status));
    }
    expect([...statuses].sort()).toEqual(Object.keys(responses));
  });

  it("are fewer without a body, and have no content in a format of the application's", async () => {
    const { responses } = await operationOf(bean({}), "get", "/", { errorFormat: () => ({ body: "" }) });
    expect(responses).toEqual({ 400: { description: "Bad Request" }, 413: { description: "Content Too Large" } });
  });
});

it.each([
  [bean({ a: p.int({ source: "path" }) }), {}, '"a" is read from the path, but the path has no {a}.'],
  [bean({ a: p.int({ source: "body" }) }), {}, '"a" is read from the body, but a GET has no body.'],
  [bean({ a: p.file() }), {}, "the schema takes files, but a GET has no body."],
  [p.int(), {}, "a GET has only named values. Put the param in a bean, which names it."],
  [bean({}), { path: "a" }, '"path" must start with a slash, as in "/orders/{id}".'],
  [bean({}), { method: "got" }, '"method" must be one of get, put, post, delete, options, head, patch, trace.'],
  [bean({}), { stauts: 422 }, 'unknown option "stauts". Did you mean "status"?'],
])("refuses what no request could carry, and wrong options: %#", (schema, options, message) => {
  expect(() => toOpenApi(schema, { method: "get", path: "/", ...options })).toThrow(
    new SchemaError(`toOpenApi: ${message}`),
  );
});

it("writes a valid document for any schema that fits its route", async () => {
  let written = 0;
  const property = fc.asyncProperty(
    schemasWithInputs,
    fc.constantFrom("get", "post", "delete"),
    async ({ schema }, method) => {
      let operation;
      try {
        operation = toOpenApi(schema, { method, path: "/{id}" });
      } catch (error) {
        return void expect(error.message).toMatch(/^toOpenApi: .*(?:has no|has only)/);
      }
      written++;
      await expectValid(operation, method, "/{id}");
    },
  );
  await holds("valid OpenAPI documents", property);
  expect(written).toBeGreaterThan(100);
});
