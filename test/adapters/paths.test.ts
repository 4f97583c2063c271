/** What a request carries outside its body: wildcards, matrix params, header lists, cookies, and a query beside a body. */
import Router from "@koa/router";
import axios from "axios";
import express from "express";
import express4 from "express4";
import Koa from "koa";
import { bean, p, type Schema } from "parambind";
import { handle } from "parambind/express";
import { bindRequest } from "parambind/fetch";
import * as forKoa from "parambind/koa";
import { toOpenApi } from "parambind/openapi";
import { describe, expect, it } from "vitest";
import { json, outcome, serve } from "./client.ts";
import { frameworks, type Any } from "./frameworks.ts";

const echo = (schema: Schema) => handle(schema, (value, _req, res) => res.json(value));

describe("an Express 5 wildcard", () => {
  it.each<[string, Schema, string, unknown]>([
    ["a string is the path", p.string(), "docs/a%20b.txt", "docs/a b.txt"],
    ["equal segments are no repeats", p.string(), "docs/docs", "docs/docs"],
    ["one segment converts", p.int(), "7", 7],
    ["a list gets the segments", p.list(p.string()), "docs/docs", ["docs", "docs"]],
    ["p.any gets them too", p.any(), "a/b", ["a", "b"]],
    ["a choice of a list gets them", p.firstOf([p.string(), p.list(p.string())]), "a/a", ["a", "a"]],
    ["a choice of single values gets the path", p.firstOf([p.int(), p.string()]), "7/7", "7/7"],
  ])("%s", async (_, path, sent, value) => {
    const url = await serve(express().get("/files/*path", echo(bean({ path }))));
    expect(await outcome(`${url}/files/${sent}`)).toEqual([200, { path: value }]);
  });
});

const matrix = { source: "matrix" } as const;
const user = bean({ id: p.string(), eid: p.int(matrix), note: p.string(matrix), tag: p.list(p.string(), matrix) });

describe.each(frameworks)("$name", (framework) => {
  const start = (schema: Schema) => serve(framework.handling(schema, (value) => value));

  it("reads matrix params, and the path's params without them", async () => {
    const url = await start(user);
    expect(await outcome(`${url}/users/5;eid=7;tag=a;tag=b;note=1+1&%3B%2F%C3%A5;other?eid=8`)).toEqual([
      200,
      { id: "5", eid: 7, note: "1+1&;/å", tag: ["a", "b"] },
    ]);
    expect(await outcome(`${url}/users/5?eid=8;eid=9`)).toEqual([200, { id: "5" }]);
    expect((await (await fetch(`${url}/users/5;eid=x`)).json()).errors).toMatchObject([
      { field: "eid", code: "invalid.format", source: "matrix" },
    ]);
  });

  it("leaves a semicolon in the path to a schema that has no matrix param", async () => {
    expect(await outcome(`${await start(bean({ id: p.string() }))}/users/5;eid=7`)).toEqual([200, { id: "5;eid=7" }]);
  });

  it("drops the space around the commas of a header's list, and of no other", async () => {
    const list = (source: Any) => p.list(p.string(), { source, separator: "," });
    const url = await start(bean({ "x-tags": list("header"), q: list(["query", "header"]) }));
    expect(await outcome(`${url}/?q=a,+b`, { headers: { "x-tags": "a, b c\t,,d" } })).toEqual([
      200,
      { "x-tags": ["a", "b c", "d"], q: ["a", " b"] },
    ]);
  });

  it("reads a cookie beside its signature", async () => {
    const cookies = { session: p.string(), prefs: p.json(bean({ dark: p.boolean() })) };
    const url = await start(bean(cookies, { source: "cookie", unknown: "reject" }));
    const cookie = 'session=abc; session.sig=xyz; prefs={"dark":true}; prefs.sig=xyz';
    expect(await outcome(url, { headers: { cookie } })).toEqual([200, { session: "abc", prefs: { dark: true } }]);
  });

  it("says that a value was in the query, which axios's empty body hides", async () => {
    const url = await start(bean({ id: p.int({ mandatory: true }), name: p.string({ mandatory: true }) }));
    const { data } = await axios.post(`${url}/?id=1`, undefined, { proxy: false, validateStatus: null });
    expect(data.errors).toMatchObject([
      { code: "mandatory", message: "id is required in the request body, but was sent in the query" },
      { code: "mandatory", message: "name is required" },
    ]);
  });
});

describe("matrix params", () => {
  it("are read from any segment, above a mounted router too, where %3B is a character", async () => {
    const schema = user.extend({ shop: p.string() });
    const router = express.Router({ mergeParams: true }).get("/users/:id", echo(schema));
    const url = await serve(express().use("/:shop", router));
    expect(await outcome(`${url}/north;eid=7/users/a%3Bb=c;tag=x`)).toEqual([
      200,
      { shop: "north", id: "a;b=c", eid: 7, tag: ["x"] },
    ]);
  });

  it("are read in Koa after middleware has changed the path", async () => {
    const router = new Router().get(
      "/users/:id",
      forKoa.handle(user, (value, ctx) => (ctx.body = value)),
    );
    const app = new Koa().use((ctx, next) => ((ctx.path = ctx.path.replace(/^\/[^/]+/, "")), next()));
    const url = await serve(app.use(router.routes()).callback());
    expect(await outcome(`${url}/north;eid=7/users/5`)).toEqual([200, { id: "5", eid: 7 }]);
  });

  it("are taken out of each segment of a wildcard", async () => {
    for (const app of [express().get("/*id", echo(user)), express4().get("/:id(*)", echo(user))]) {
      expect(await outcome(`${await serve(app)}/a;eid=7/b;tag=x`)).toEqual([200, { id: "a/b", eid: 7, tag: ["x"] }]);
    }
  });

  it("stay mandatory in an update", async () => {
    const schema = bean({ eid: p.int({ ...matrix, mandatory: true }) });
    const result = await bindRequest(new Request("http://localhost/", json({})), schema, { partial: true });
    expect(result).toMatchObject({ errors: [{ field: "eid", code: "mandatory" }] });
  });

  it("are described in OpenAPI, as parameters where the path names them", () => {
    const { parameters, description } = toOpenApi(user, { method: "get", path: "/users/{id}{eid}{tag}" });
    expect(parameters).toMatchObject([
      { name: "id", in: "path" },
      { name: "eid", in: "path", required: true, style: "matrix", schema: { type: "integer" } },
      { name: "tag", in: "path", required: true, style: "matrix", explode: true, schema: { type: "array" } },
    ]);
    expect(description).toBe("Any segment of the path may have these matrix parameters: `;note=`.");
  });
});
