import { STATUS_CODES } from "node:http";
import express from "express";
import { bean, p, ValidationException } from "parambind";
import * as forExpress from "parambind/express";
import { bindRequest, handle } from "parambind/fetch";
import { toOpenApi } from "parambind/openapi";
import { describe, expect, it, vi } from "vitest";
import { json, outcome, post, serve } from "./client.ts";
import { frameworks, layered, type Any } from "./frameworks.ts";

const person = bean({ name: p.string({ mandatory: true }) });
const ann = json({ name: "Ann" });
const get = (headers = {}) => new Request("http://localhost/", { headers });

describe.each(layered)("$name", (framework) => {
  it.each([undefined, null, 0, "", "route", "router"])("takes a thrown %j for an error", async (thrown) => {
    const faulty = bean({ name: p.string({ validator: () => Promise.reject(thrown) }) });
    const onError = vi.fn();
    for (const listener of [
      framework.handling(faulty, () => ({}), { onError }),
      framework.handling(person, () => Promise.reject(thrown)),
      framework.native(() => ({}), [framework.adapter.bind(faulty)]),
      framework.native((request) => framework.adapter.bindRequest(request, faulty)),
    ]) {
      expect(await outcome(await serve(listener), ann)).toEqual([
        599,
        { caught: expect.stringContaining("in place of an error") },
      ]);
    }
    expect(onError.mock.calls.map(([error]) => error)).toEqual([thrown]);
  });
});

describe.each(frameworks)("$name", (framework) => {
  const answer = async (options: Any, init: RequestInit, reply: Any = () => ({})) =>
    fetch(await serve(framework.handling(person, reply, options)), init);

  it("challenges a request that is not verified", async () => {
    const { status, headers } = await answer({ verify: () => false }, ann);
    expect([status, headers.get("www-authenticate")]).toEqual([401, "Signature"]);
  });

  it("names the codings that it reads, in a 415 for a coding and in no other", async () => {
    const coding = await answer({}, json({}, { "content-encoding": "compress" }));
    const type = await answer({}, post("text/xml", "<a/>", { "content-encoding": "gzip" }));
    expect([coding, type].map(({ status, headers }) => [status, headers.get("accept-encoding")])).toEqual([
      [415, framework.name === "Hono" ? "gzip, deflate" : "gzip, deflate, br"],
      [415, null],
    ]);
  });

  it("lists a handler's warnings with its error under warnings: true", async () => {
    const reply = (_value: unknown, request: Any) => {
      framework.adapter.contextOf(request).addWarning("name", "odd");
      throw new ValidationException("name", "taken");
    };
    expect(await (await answer({ warnings: true }, ann, reply)).json()).toMatchObject({
      errors: [{ field: "name", code: "taken" }],
      warnings: [{ field: "name", code: "odd" }],
    });
    expect(await (await answer({}, ann, reply)).json()).not.toHaveProperty("warnings");
  });
});

it("keeps the challenge that middleware has set", async () => {
  const app = express().use(
    (_req, res, next) => (res.set("WWW-Authenticate", "HMAC"), next()),
    forExpress.handle(person, vi.fn(), { verify: () => false }),
  );
  expect((await fetch(await serve(app), ann)).headers.get("www-authenticate")).toBe("HMAC");
});

it("has a title for every registered error status", async () => {
  // RFC 9110 renamed 413 and 422, and 418 and 509 are not registered.
  const phrases = { ...STATUS_CODES, 413: "Content Too Large", 422: "Unprocessable Content" };
  for (const [code, phrase] of Object.entries(phrases)) {
    const status = Number(code);
    if (status < 400 || status === 418 || status === 509) continue;
    expect((await (await handle(person, vi.fn(), { status })(get())).json()).title).toBe(phrase);
  }
});

describe("warnings: true", () => {
  const catalogues = { en: { weak: "{field} is weak" } };
  const login = bean({
    password: p.string({ validator: (_, context) => void context.addWarning("password", "weak") }),
    name: p.string({ mandatory: true }),
  });
  const answer = (errorFormat: Any) =>
    handle(login, vi.fn(), { warnings: true, catalogues, errorFormat })(new Request("http://localhost/?password=a"));

  it("shows the binding's warnings in each format", async () => {
    expect((await (await answer("simple")).json()).warnings).toEqual([
      { field: "password", message: "password is weak" },
    ]);
    expect(await (await answer("text")).text()).toBe("name name is required\nwarning: password password is weak");
    const own = (_errors: unknown, { warnings }: Any) => ({ body: warnings.map(({ code }: Any) => code) });
    expect(await (await answer(own)).json()).toEqual(["weak"]);
  });

  it("shows none in a 500", async () => {
    const handler = handle(login, () => Promise.reject(new Error("down")), { warnings: true, onError: vi.fn() });
    const response = await handler(new Request("http://localhost/?password=a&name=b"));
    expect(Object.keys(await response.json())).toEqual(["title", "status", "detail", "errors"]);
  });

  it("is described in OpenAPI", () => {
    const { responses }: Any = toOpenApi(login, { method: "post", path: "/", warnings: true });
    expect(responses[400].content["application/problem+json"].schema.required).toContain("warnings");
  });
});

it("adds Accept-Language to the Vary of a format that goes by Accept", async () => {
  const errorFormat = () => ({ headers: { Vary: "Accept" }, body: "" });
  const response = await handle(person, vi.fn(), { errorFormat, catalogues: { de: {} } })(get());
  expect(response.headers.get("vary")).toBe("Accept, Accept-Language");
});

describe("Accept-Language", () => {
  const names = ["de", "de_CH", "pt-BR", "zh", "zh_Hant"];
  const catalogues = Object.fromEntries(names.map((name) => [name, { mandatory: name }]));

  it.each([
    ["en-US,de;q=0.9,en;q=0.8", "en", "name is required"],
    ["de-AT,en;q=0.9,de;q=0.8", "de", "de"],
    ["de-ch", "de-CH", "de_CH"],
    ["de_CH", "de-CH", "de_CH"],
    ["de-CH-1996", "de-CH", "de_CH"],
    ["zh-Hant-TW,zh;q=0.9", "zh-Hant", "zh_Hant"],
    ["fr, en ; q=0.2, de ; Q=0.7", "de", "de"],
    ["pt,en;q=0.5", "pt-BR", "pt-BR"],
    ["pt-PT,de;q=0.5", "de", "de"],
    ["de-AT,de;q=0", "en", "name is required"],
    ["*,de;q=0.5", "de", "de"],
    ["*,en;q=0", "de", "de"],
    ["-,;;,de;q=x", "en", "name is required"],
  ])("%s picks %s", async (header, language, message) => {
    const response = await handle(person, vi.fn(), { catalogues })(get({ "accept-language": header }));
    expect([response.headers.get("content-language"), (await response.json()).detail]).toEqual([language, message]);
  });

  it("takes a locale option that is spelled with an underscore", async () => {
    const options = { catalogues, locale: "de_CH" };
    expect((await handle(person, vi.fn(), options)(get())).headers.get("content-language")).toBe("de-CH");
    expect(await bindRequest(get(), person, options)).toMatchObject({ errors: [{ message: "de_CH" }] });
  });
});
