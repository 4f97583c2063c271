import "reflect-metadata";
import { ValidateBy } from "class-validator";
import { bean, factory, p, validateAsync } from "parambind";
import { fromClass } from "parambind/class";
import { bindRequest, handle } from "parambind/fetch";
import { describe, expect, it } from "vitest";
import { json, serve } from "./client.ts";
import { frameworks } from "./frameworks.ts";

const request = (body: unknown) => new Request("http://localhost/", json(body));
const filled = (count: number, item: unknown) => Array(count).fill(item);

/** An async validator that passes all but 0, and counts how many of its calls are in flight. */
function lookUp() {
  const count = { live: 0, peak: 0, calls: 0 };
  const validator = async (value: unknown) => {
    count.calls++;
    count.peak = Math.max(count.peak, ++count.live);
    await new Promise((resolve) => setImmediate(resolve));
    count.live--;
    return value !== 0;
  };
  return { count, validator };
}

it.each(frameworks)("$name runs 100 validators at once, and says that it cut the errors", async (framework) => {
  const { count, validator } = lookUp();
  const url = await serve(framework.handling(bean({ ids: p.list(p.int({ validator })) }), () => ({})));
  const response = await fetch(url, json({ ids: filled(5000, 0) }));
  const { errors, truncated } = await response.json();
  expect([response.status, errors.length, truncated, count.peak]).toEqual([400, 100, true, 100]);
  expect(count.calls).toBeLessThanOrEqual(200);
});

describe("a request", () => {
  const table = p.list(p.list(p.int()));

  it.each([
    [table, {}, 200_000],
    [table, { bodySize: 1_500_000 }, 250_000],
    [table.with({ maxItems: 20_000 }), {}, 220_000],
    [table, { values: 50 }, 50],
  ])("has a limit on its values (%#)", async (schema, limits, max) => {
    expect(await bindRequest(request(filled(30, filled(10_000, 1))), schema, { limits })).toMatchObject({
      status: 413,
      errors: [{ code: "limit.exceeded", message: `The input has too many values (at most ${max})` }],
    });
  });

  it("loads at most 10,000 entities below its root, over all its lists", async () => {
    const loaded = (params) => bean(params, { factory: factory({}, () => ({})) });
    const schema = loaded({ a: p.list(p.list(loaded({ n: p.int() }))) });
    const rows = filled(5000, { n: 1 });
    expect(await bindRequest(request({ a: [rows, rows] }), schema)).toMatchObject({ ok: true });
    expect(await bindRequest(request({ a: [rows, rows, [{ n: 1 }]] }), schema)).toMatchObject({
      status: 413,
      errors: [
        { params: { limit: "entities", max: 10_000 }, message: "The input names too many records (at most 10000)" },
      ],
    });
    expect(await bindRequest(request({ a: [rows] }), schema, { limits: { entities: 5 } })).toMatchObject({ ok: false });
  });

  it("keeps all that was sent when its errors are cut", async () => {
    const options = { limits: { errors: 1 } };
    const result = await bindRequest(request({ a: ["x", "y", "z"] }), bean({ a: p.list(p.int()) }), options);
    expect(result).toMatchObject({ truncated: true, errors: [{ field: "a[0]" }] });
    expect(Object.values(result.sent).flat()).toEqual(["x", "y", "z"]);
  });

  it.each([
    ["simple", '{"error":"VALIDATION_ERROR","message":"[0] must be a whole number","field":"[0]","truncated":true}'],
    ["text", "[0] [0] must be a whole number\n…"],
  ] as const)("says in the %s format that its errors are cut", async (errorFormat, text) => {
    const answer = handle(p.list(p.int()), () => new Response(), { errorFormat, limits: { errors: 1 } });
    expect(await (await answer(request(["x", "y"]))).text()).toBe(text);
  });

  it("cannot swell its answer with long keys", async () => {
    let [schema, body]: [never, unknown] = [p.list(p.int()) as never, filled(100, "x")];
    for (let level = 0; level < 28; level++) [schema, body] = [p.map(schema) as never, { ["k".repeat(200)]: body }];
    const response = await handle(schema, () => new Response())(request(body));
    const text = await response.text();
    expect(text.length).toBeLessThan(150_000);
    expect(JSON.parse(text)).toMatchObject({ truncated: true, errors: filled(5, { code: "invalid.format" }) });
  });
});

describe.each([true, false])("a class's async constraints, with compile: %s", (compile) => {
  function rows() {
    const { count, validator } = lookUp();
    class Row {
      id: unknown;
      tags: unknown;
    }
    const known = (each: boolean) => ValidateBy({ name: "known", validator: { validate: validator } }, { each });
    known(false)(Row.prototype, "id");
    known(true)(Row.prototype, "tags");
    return { count, schema: p.list(fromClass(Row)) };
  }

  it.each([1, 7])("keep to a concurrency of %i", async (concurrency) => {
    const { count, schema } = rows();
    const input = [...filled(20, { id: 1, tags: [1, 1] }), { id: 1, tags: [...filled(600, 1), 0] }];
    const result = await validateAsync(input, schema, { concurrency, compile });
    expect(result).toMatchObject({ errors: [{ field: "[20].tags", code: "known" }] });
    expect(count).toEqual({ live: 0, peak: concurrency, calls: 662 });
  });

  it.each([
    ["rejects", () => Promise.reject(new Error("down"))],
    [
      "throws",
      () => {
        throw new Error("down");
      },
    ],
  ])("end the call, and ask of no more items, when one that waited for its place %s", async (_, fail) => {
    const asked = [];
    class Post {
      tags: unknown;
    }
    const validate = (tag) => (asked.push(tag) === 3 ? fail() : Promise.resolve(true));
    ValidateBy({ name: "known", validator: { validate } }, { each: true })(Post.prototype, "tags");
    const call = validateAsync({ tags: [1, 2, 3, 4, 5] }, fromClass(Post), { concurrency: 1, compile });
    await expect(call).rejects.toThrow("down");
    expect(asked).toEqual([1, 2, 3]);
  });

  it("run only for the fields in `only`", async () => {
    const { count, schema } = rows();
    const result = await validateAsync(filled(3, { id: 0, tags: [0] }), schema, { only: ["[1].id"], compile });
    expect(result).toMatchObject({ errors: [{ field: "[1].id" }] });
    expect(count.calls).toBe(1);
  });
});
