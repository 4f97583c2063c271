import { bean, p, ValidationException } from "parambind";
import * as forFastify from "parambind/fastify";
import { handle } from "parambind/http";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { json, outcome, serve } from "./client.ts";
import { bare, expresses, fastifyApp, layered, onNode, type Any } from "./frameworks.ts";

const person = bean({ name: p.string({ mandatory: true }) });
const ann = json({ name: "Ann" }, { "accept-language": "de" });
const secret = new Error("password=hunter2");
const taken = new ValidationException("name", "taken", { status: 409 });
const throwing = (thrown: unknown) => () => {
  throw thrown;
};

function standardError() {
  const spy = vi.spyOn(console, "error").mockImplementation(() => undefined);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describe.each(bare)("$name", (framework) => {
  it("answers a fault with a 500 that tells nothing, and writes it to standard error", async () => {
    const logged = standardError();
    const response = await fetch(await serve(framework.handling(person, throwing(secret))), ann);
    const text = await response.text();
    expect([response.status, JSON.parse(text).errors[0].code]).toEqual([500, "internal.error"]);
    expect(text).not.toMatch(/hunter2|\.ts/);
    expect(logged.mock.calls).toEqual([[secret]]);
  });

  it("tells onError instead, also of a fault in a validator or in verify", async () => {
    const [logged, onError] = [standardError(), vi.fn()];
    const faulty = bean({ name: p.string({ validator: throwing(secret) }) });
    for (const listener of [
      framework.handling(faulty, () => ({}), { onError }),
      framework.handling(person, () => ({}), { onError, verify: throwing(secret) }),
    ]) {
      expect(await outcome(await serve(listener), ann)).toEqual([500, [": internal.error"]]);
    }
    expect(onError.mock.calls.map(([error, request]) => [error, request.method])).toEqual(
      Array(2).fill([secret, "POST"]),
    );
    expect(logged).not.toHaveBeenCalled();
  });

  it.each(["errorFormat", "locale", "onError"])("still answers, and logs, when %s throws", async (option) => {
    const logged = standardError();
    const broken = new Error(option);
    const url = await serve(framework.handling(person, throwing(secret), { [option]: throwing(broken) }));
    expect(await outcome(url, ann)).toEqual([500, [": internal.error"]]);
    expect(logged).toHaveBeenCalledWith(broken);
  });
});

const forSuccess = {
  "cache-control": "public, max-age=86400",
  "cdn-cache-control": "max-age=86400",
  "content-digest": "sha-256=:AA==:",
  "content-disposition": "attachment; filename=report.csv",
  "content-encoding": "gzip",
  "content-range": "bytes 0-1/2",
  etag: '"v1"',
  expires: "Fri, 01 Jan 2100 00:00:00 GMT",
  "last-modified": "Sat, 01 Jan 2000 00:00:00 GMT",
  location: "/reports/1",
  trailer: "x-sum",
  "transfer-encoding": "chunked",
};
const forAny = {
  "access-control-allow-origin": "*",
  "content-security-policy": "default-src 'none'",
  "retry-after": "5",
  "set-cookie": "id=1",
};

async function expectOnlyLastingHeaders(listener: Parameters<typeof serve>[0], status: number): Promise<void> {
  const response = await fetch(await serve(listener), ann);
  expect(Object.keys(forSuccess).filter((name) => response.headers.has(name))).toEqual([]);
  expect(Object.fromEntries(response.headers)).toMatchObject(forAny);
  expect((await response.json()).status).toBe(status);
}

describe.each(onNode)("$name", (framework) => {
  const setting = (headers: Record<string, string>, thrown: unknown = taken) => {
    const reply = (_value: unknown, request: Any) => {
      for (const header of Object.entries(headers)) request.socket._httpMessage.setHeader(...header);
      throw thrown;
    };
    return framework.handling(person, reply, { onError: () => undefined });
  };

  it("drops the headers of the response that an error replaces, and keeps the others", async () => {
    await expectOnlyLastingHeaders(setting({ ...forSuccess, ...forAny }), 409);
    if (framework.name === "http") await expectOnlyLastingHeaders(setting({ ...forSuccess, ...forAny }, secret), 500);
  });

  it.each([
    ["max-age=0, No-Store", "max-age=0, No-Store"],
    ["no-cache", "no-cache"],
    ["private, max-age=3600", "private"],
    ['max-age=60, private="x-a, x-b"', null],
  ])("keeps what Cache-Control: %s forbids", async (set, kept) => {
    const response = await fetch(await serve(setting({ "cache-control": set })), ann);
    expect(response.headers.get("cache-control")).toBe(kept);
  });
});

it("drops the headers that Fastify's reply holds too, in errorHandler", async () => {
  const listener = fastifyApp((app) =>
    app.setErrorHandler(forFastify.errorHandler()).post("/", (_request, reply) => {
      reply.headers({ ...forSuccess, ...forAny });
      throw taken;
    }),
  );
  await expectOnlyLastingHeaders(listener, 409);
});

it("cuts off an http response that had started when its handler failed", async () => {
  const onError = vi.fn();
  const listener = handle(
    person,
    (_value, _req, res) => {
      res.write("half");
      throw taken;
    },
    { onError },
  );
  await expect(fetch(await serve(listener), ann).then((response) => response.text())).rejects.toThrow();
  expect(onError).toHaveBeenCalledWith(taken, expect.anything());
});

it.each(expresses)("$name takes a rejection without a reason for an error", async (framework) => {
  const [status] = await outcome(await serve(framework.handling(person, throwing(undefined))), ann);
  expect(status).toBe(599);
});

describe.each(layered)("$name", (framework) => {
  const { bind, bound, errorHandler } = framework.adapter;

  it("leaves a fault to the framework's error path", async () => {
    const onError = vi.fn();
    const url = await serve(framework.handling(person, throwing(secret), { onError }));
    expect(await outcome(url, ann)).toEqual([599, { caught: secret.message }]);
    expect(onError).toHaveBeenCalledOnce();
    const binding = bind(person, { locals: throwing(secret) });
    expect(await outcome(await serve(framework.native(() => ({}), [binding])), ann)).toEqual([
      599,
      { caught: secret.message },
    ]);
  });

  it("binds as middleware, keeping each schema's value apart", async () => {
    const paging = bean({ page: p.int({ source: "query", default: 1 }) });
    const reply = vi.fn((request: Any) => [bound(request, person), bound(request, paging)]);
    const url = await serve(framework.native(reply, [bind(person), bind(paging)]));
    expect(await outcome(`${url}/?page=x`, ann)).toEqual([400, ["page: invalid.format"]]);
    expect(await outcome(url, ann)).toEqual([200, [{ name: "Ann" }, { page: 1 }]]);
    expect(reply).toHaveBeenCalledOnce();
  });

  it("says so when `bound` has no `bind` before it", async () => {
    const url = await serve(framework.native((request) => bound(request, person)));
    expect(await outcome(url)).toEqual([599, { caught: expect.stringContaining("Put bind(schema) before") }]);
  });

  it("answers a ValidationException from anywhere, and nothing else, with errorHandler", async () => {
    const answering = (thrown: unknown) => serve(framework.native(throwing(thrown), [], errorHandler()));
    expect(await outcome(await answering(taken))).toEqual([409, ["name: taken"]]);
    expect(await outcome(await answering(secret))).toEqual([599, { caught: secret.message }]);
  });

  it("lays errorHandler's options over those of the request's binding", async () => {
    const binding = bind(person, { catalogues: { de: { taken: "Vergeben" } }, errorFormat: "text" });
    const url = await serve(framework.native(throwing(taken), [binding], errorHandler({ errorFormat: "simple" })));
    expect(await outcome(url, ann)).toEqual([409, { error: "TAKEN", message: "Vergeben", field: "name" }]);
  });
});
