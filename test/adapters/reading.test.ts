import { koaBody } from "koa-body";
import multer from "multer";
import { bean, p, SchemaError } from "parambind";
import { bindRequest } from "parambind/express";
import { handle } from "parambind/fetch";
import { describe, expect, it } from "vitest";
import { form, json, multipart, outcome, post, serve } from "./client.ts";
import { expresses, frameworks, koas, type Any } from "./frameworks.ts";

const line = bean({ qty: p.int({ mandatory: true }), gift: p.checkbox() });
const order = bean({
  id: p.int(),
  lines: p.list(line),
  data: p.json(p.list(line)),
  dry: p.boolean({ source: "query" }),
});
const one = { qty: 1, gift: false };
const blankRow = [400, ["lines[0].qty: mandatory"]];
const typedForm = form("lines[0][qty]=&lines[1][qty]=1");
const typedParts = () => multipart(["lines[0][qty]", ""], ["lines[1][qty]", "1"]);

describe.each(frameworks)("$name", (framework) => {
  const serving = (options?: Any) => serve(framework.handling(order, (value) => value, options));

  it("checks a blank row in JSON, and leaves out a form's", async () => {
    const url = await serving();
    expect(await outcome(url, json({ lines: [{ qty: "" }] }))).toEqual(blankRow);
    expect(await outcome(url, typedForm)).toEqual([200, { lines: [one] }]);
    expect(await outcome(url, typedParts())).toEqual([200, { lines: [one] }]);
    expect(await outcome(url, multipart(["lines", ""], ["lines", ""]))).toEqual([200, { lines: [] }]);
    expect(await outcome(url, multipart(["data", '[{"qty":""}]']))).toEqual([400, ["data[0].qty: mandatory"]]);
  });

  it('applies read: "form" to a JSON body only', async () => {
    const url = await serving({ read: "form" });
    expect(await outcome(url, json({ lines: [{ qty: null, gift: false }] }))).toEqual([200, { lines: [] }]);
    expect(await outcome(url, form("lines[0][qty]=&lines[0][gift]=0"))).toEqual(blankRow);
  });

  it('applies read: "json" to a JSON body only', async () => {
    const url = `${await serving({ read: "json" })}/users/7?dry=yes`.replace("//users", "/users");
    const expected = [200, { id: 7, lines: [one], dry: true }];
    expect(await outcome(url, json({ lines: [{ qty: 1 }] }))).toEqual(expected);
    expect(await outcome(url, typedForm)).toEqual(expected);
    expect(await outcome(url, typedParts())).toEqual(expected);
    expect(await outcome(`${url}&lines[0][qty]=1`)).toEqual(expected);
    expect(await outcome(url, json({ lines: [{ qty: "1" }] }))).toEqual([400, ["lines[0].qty: invalid.format"]]);
    expect(await outcome(url, json(null))).toEqual([400, [": invalid.format"]]);
  });
});

describe.each([
  ...expresses.map((one) => ({
    ...one,
    parsers: [one.express.json(), one.express.urlencoded({ extended: true }), multer().any()],
  })),
  ...koas.map((one) => ({ ...one, parsers: [koaBody({ multipart: true })] })),
])("$name behind its usual parsers", ({ adapter, native, parsers }) => {
  it.each([undefined, "json", "form"])("knows a form by its content type, with read: %s", async (read) => {
    const url = await serve(
      native((request) => adapter.bound(request, order), [...parsers, adapter.bind(order, { read })]),
    );
    expect(await outcome(url, typedForm)).toEqual([200, { lines: [one] }]);
    expect(await outcome(url, typedParts())).toEqual([200, { lines: [one] }]);
    expect(await outcome(url, form("lines[0][qty]=&lines[0][gift]=0"))).toEqual(blankRow);
    expect(await outcome(url, json({ lines: [{ qty: "" }] }))).toEqual(
      read === "form" ? [200, { lines: [] }] : blankRow,
    );
  });
});

it("reads the body of a mocked request as JSON", async () => {
  const result = await bindRequest({ body: { id: "7" } } as Any, order, { read: "json" });
  expect(result).toMatchObject({ ok: false, errors: [{ field: "id", code: "invalid.format" }] });
});

it("holds JSON that is sent as plain text to its types too", async () => {
  const handler = handle(bean({ n: p.json(p.int(), { source: "wholeBody" }) }), (value) => Response.json(value), {
    read: "json",
  });
  expect((await handler(new Request("http://localhost/", post("text/plain", '"1"')))).status).toBe(400);
});

it('refuses read: "value", since no request is a built object', () => {
  expect(() => handle(order, (value) => Response.json(value), { read: "value" } as Any)).toThrow(SchemaError);
});
