import { setTimeout as sleep } from "node:timers/promises";
import { bean, factory, p, parseAsync, SchemaError, validate, validateAsync, ValidationException } from "parambind";
import { describe, expect, it } from "vitest";
import { brief, errors, outcomeOf, resultOf, WALKERS } from "../testing/outcome.ts";

const one = (sent, param, options?) => outcomeOf({ x: sent }, bean({ x: param }), options);
const raising =
  (...args) =>
  () => {
    throw new ValidationException(...args);
  };

describe("a validator", () => {
  it.each([
    [true, { x: 1 }],
    [undefined, { x: 1 }],
    ["name.taken", errors("x: name.taken")],
    ...[false, "", null, 0, 1, {}].map((verdict) => [verdict, errors("x: invalid.value")]),
  ])("that returns %o", (verdict, expected) => {
    expect(one("1", p.int({ validator: () => verdict }))).toEqual(expected);
  });

  it("runs after the rules and before the transform, and not on what is absent or null", () => {
    const param = p.int({
      minValue: 1,
      nullable: true,
      validator: (n) => n === 2 || "not.two",
      transform: (n) => n * 10,
    });
    expect(["0", "1", "2", null, undefined].map((sent) => one(sent, param))).toEqual([
      errors("x: number.too.low"),
      errors("x: not.two"),
      { x: 20 },
      { x: null },
      {},
    ]);
  });

  it("stops at the first of a list that fails, unless all errors are wanted", () => {
    const param = p.string({ validator: [() => true, () => "first", () => "second"] });
    expect(one("a", param)).toEqual(errors("x: first"));
    expect(one("a", param, { allErrors: true })).toEqual(errors("x: first", "x: second"));
  });

  it("is told of the call", () => {
    const told = [];
    const schema = bean({
      rows: p.list(bean({ qty: p.int({ attributeName: "n", validator: (_, context) => void told.push(context) }) })),
    });
    validate({ rows: [{ qty: 1 }] }, schema, { locals: { user: 7 }, locale: "de", partial: true });
    expect(told).toMatchObject([
      { field: "qty", locals: { user: 7 }, locale: "de", partial: true, original: undefined },
    ]);
  });

  it("names params of the bean at hand in what it throws, and can set the status", () => {
    const row = bean(
      { from: p.int({ attributeName: "start", label: "From" }), to: p.int() },
      {
        validator: raising(
          [
            { field: "from", key: "mandatory" },
            { field: "to", key: "taken", message: "{field} is {who}'s", params: { who: "Ann" } },
          ],
          { status: 409 },
        ),
      },
    );
    expect(resultOf({ "rows[4].to": "1" }, bean({ rows: p.list(row) }))).toMatchObject({
      status: 409,
      errors: [
        { field: "rows[4].from", message: "From is required" },
        { field: "rows[4].to", code: "taken", message: "rows[4].to is Ann's", params: { who: "Ann" } },
      ],
    });
  });

  it("can add a warning, which does not fail the result", () => {
    const weak = p.string({
      validator: (_, { field, addWarning }) => addWarning(field, "string.too.short", { min: 9 }),
    });
    expect(resultOf({ pin: "1" }, bean({ pin: weak }))).toEqual({
      ok: true,
      value: { pin: "1" },
      warnings: [
        {
          field: "pin",
          path: ["pin"],
          code: "string.too.short",
          message: "pin must have at least 9 characters",
          params: { min: 9 },
        },
      ],
    });
  });

  it("lets any other exception through", () => {
    const broken = p.int({ validator: () => JSON.parse("{") });
    expect(() => validate("1", broken)).toThrow(SyntaxError);
  });
});

describe("a bean's validator", () => {
  const schema = bean(
    { a: p.int(), again: p.int({ transient: true }) },
    { unknown: "reject", expressions: ["bean.a != 3"], validator: ({ a, again }) => a === again || "differ" },
  );

  it("sees transient params, which the value lacks", () => {
    expect(outcomeOf({ a: "1", again: "1" }, schema)).toStrictEqual({ a: 1 });
    expect(outcomeOf({ again: "1" }, schema, { partial: true })).toEqual(errors(": differ"));
  });

  it("waits for every param to pass, and comes last", () => {
    expect(outcomeOf({ a: "x", again: "1" }, schema)).toEqual(errors("a: invalid.format"));
    expect(outcomeOf({ z: "1", a: "3" }, schema)).toEqual(
      errors("z: param.unknown", ": expression.failed", ": differ"),
    );
  });

  it("sees the transient params of a nested bean", () => {
    const outer = bean({ rows: p.list(schema) }, { validator: ({ rows }) => rows[0].again === 1 });
    expect(outcomeOf({ rows: [{ a: 1, again: 1 }] }, outer)).toStrictEqual({ rows: [{ a: 1 }] });
  });
});

describe.each(WALKERS)("async code, $walker", ({ compile }) => {
  it("runs for different params at once, and reports in the schema's order", async () => {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    const schema = bean({
      first: p.int({ validator: () => released.then(() => "late") }),
      rule: p.int(),
      rows: p.list(p.int({ validator: async () => (await sleep(1), release(), "early") })),
    });
    expect(brief(await validateAsync({ first: 1, rule: "x", rows: [1] }, schema, { compile }))).toEqual(
      errors("first: late", "rule: invalid.format", "rows[0]: early"),
    );
  });

  it("gives the checks of a bean its params' final values", async () => {
    const schema = bean(
      { a: p.int({ transform: async (n) => n * 2 }) },
      { expressions: ["bean.a == 4"], transform: async ({ a }) => [a] },
    );
    expect(await parseAsync({ a: "2" }, schema, { compile })).toEqual([4]);
    await expect(parseAsync({ a: "4" }, schema, { compile })).rejects.toMatchObject({
      errors: [{ code: "expression.failed" }],
    });
  });

  it("turns a rejection with a ValidationException into errors", async () => {
    const schema = bean({ a: p.int({ validator: async () => raising("a", "gone", { status: 410 })() }) });
    expect(await validateAsync({ a: 1 }, schema, { compile })).toMatchObject({
      status: 410,
      errors: [{ field: "a", code: "gone" }],
    });
  });

  it("does not await a value that was sent with a `then`", async () => {
    const sent = { then: () => expect.unreachable() };
    const schema = bean({ a: p.any(), b: p.int({ validator: async () => true }) });
    expect((await parseAsync({ a: sent, b: 1 }, schema, { compile })).a).toBe(sent);
  });

  it.each([
    ["validator", { a: p.int({ validator: async () => true }) }, {}],
    ["transform", { a: p.int({ transform: async () => 1 }) }, {}],
    ["factory", {}, { factory: factory({}, async () => ({})) }],
  ])("is a SchemaError in a sync call: %s", (what, params, options) => {
    const call = () => validate({ a: 1 }, bean(params, options), { compile });
    expect(call).toThrow(SchemaError);
    expect(call).toThrow(new RegExp(`The ${what} of .* Call validateAsync`));
  });

  it("leaves no rejection unhandled", async () => {
    const unhandled = [];
    const note = (reason) => unhandled.push(reason);
    const rejecting = (delay) =>
      p.int({ validator: () => sleep(delay).then(() => Promise.reject(new Error(`after ${delay}`))) });
    const schema = bean({
      a: rejecting(5),
      b: rejecting(0),
      c: p.list(p.int()),
      d: p.int({ validator: () => JSON.parse("{") }),
    });
    process.on("unhandledRejection", note);
    expect(() => validate({ a: 1 }, schema, { compile })).toThrow(SchemaError);
    await expect(validateAsync({ a: 1, b: 1 }, schema, { compile })).rejects.toThrow("after");
    await expect(validateAsync({ a: 1, d: 1 }, schema, { compile })).rejects.toThrow(SyntaxError);
    expect((await validateAsync({ a: 1, c: [1, 2] }, schema, { compile, limits: { items: 1 } })).status).toBe(413);
    await sleep(30);
    process.off("unhandledRejection", note);
    expect(unhandled).toEqual([]);
  });
});
