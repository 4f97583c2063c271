import { bean, factory, p, parse, SchemaError, urlencoded, validate } from "parambind";
import { toJsonSchema, toOpenApi } from "parambind/openapi";
import { describe, expect, it } from "vitest";

const mandatory = true;
const user = bean(
  {
    name: p.string({ mandatory }),
    age: p.int({ default: 18, nullable: true }),
    news: p.checkbox(),
    address: bean({ zip: p.int({ mandatory }), city: p.string({ mandatory }) }),
    lines: p.list(bean({ qty: p.int({ mandatory }) })),
    guardian: p.string({ mandatoryIf: "bean.age < 18" }),
  },
  { expressions: ["size(bean.name) > 1"] },
);
const outcome = (result) => (result.ok ? result.value : result.errors.map(({ field, code }) => `${field}: ${code}`));

describe.each([true, false])("a partial bean, with compile: %s", (compile) => {
  const run = (input, schema, options) => outcome(validate(input, schema, { compile, ...options }));

  it.each([
    [{}, {}],
    [{ age: "" }, { age: null }],
    [{ address: { zip: "1" } }, { address: { zip: 1 } }],
    [{ name: "" }, ["name: mandatory"]],
    [{ name: "A" }, [": expression.failed"]],
    [{ lines: [{}] }, ["lines[0].qty: mandatory"]],
    [{ age: 9 }, { age: 9 }],
  ])("reads %j as a partial call does", (input, expected) => {
    expect(run(input, user, { partial: true })).toEqual(expected);
    expect(run(input, user.partial())).toEqual(expected);
    expect(run(input, user.partial(), { partial: false, read: "form" })).toEqual(
      run(input, user, { partial: true, read: "form" }),
    );
  });

  it("is partial as a row and as a nested bean, and leaves the bean around it whole", () => {
    const batch = bean({ id: p.int({ mandatory }), one: user.partial(), many: p.list(user.partial()) });
    expect(run(urlencoded("id=1&one.age=&many[0].news=on"), batch)).toEqual({
      id: 1,
      one: { age: null },
      many: [{ news: true }],
    });
    expect(run({ one: {} }, batch)).toEqual(["id: mandatory"]);
  });

  it("still needs a header and a factory's params, and tells its code that it is partial", () => {
    const stored = { name: "Ann", news: true };
    const schema = bean(
      {
        name: p.string({ mandatory }),
        news: p.checkbox(),
        token: p.string({ mandatory, source: "header", transient: true }),
      },
      { factory: factory({ id: p.int({ mandatory }) }, () => stored), validator: (_, { partial }) => partial },
    ).partial();
    expect(run({}, schema)).toEqual(["id: mandatory", "token: mandatory"]);
    expect(run({ id: 1, token: "t", name: "Bo" }, schema)).toEqual({ name: "Bo", news: true });
  });
});

describe("a partial bean", () => {
  it("is described as one", () => {
    const { name, age, address } = user.params;
    const schema = bean({ name, age, address }).partial();
    for (const io of ["input", "output"])
      expect(JSON.stringify(toJsonSchema(schema, { io }))).not.toMatch(/required|default/);
    const route = { method: "patch", path: "/" };
    expect(toOpenApi(schema, route)).toEqual(toOpenApi(schema.with({ partial: false }), { ...route, partial: true }));
  });

  it("is a plain option, which the original does not get", () => {
    expect(user.partial()["~definition"].options.partial).toBe(true);
    expect(parse({}, bean(user.params, { partial: true }))).toEqual({});
    expect(validate({}, user).ok).toBe(false);
  });
});

describe("a bean's params", () => {
  it("are those that were declared, and cannot be changed", () => {
    const name = p.string();
    const { params } = bean({ name }).extend({ age: p.int() });
    expect(Object.keys(params)).toEqual(["name", "age"]);
    expect(params.name).toBe(name);
    expect(Object.isFrozen(params)).toBe(true);
  });
});

describe("extend with a bean", () => {
  const range = bean(
    { from: p.int(), to: p.int() },
    {
      expressions: ["twice(bean.from) <= bean.to"],
      functions: { twice: (n) => 2 * n },
      validator: ({ to }) => to !== 13 || "unlucky",
    },
  );
  const search = bean({ q: p.string(), to: p.string() }, { expressions: ["bean.q != 'x'"] }).extend(range, {
    unknown: "reject",
  });

  it.each([
    [
      { q: "a", from: "1", to: "2" },
      { q: "a", from: 1, to: 2 },
    ],
    [{ q: "x", from: 2, to: 2 }, [": expression.failed", ": expression.failed"]],
    [{ q: "a", from: 1, to: 13 }, [": unlucky"]],
    [{ q: "a", from: 1, to: 2, other: 1 }, ["other: param.unknown"]],
  ])("has the params and the checks of both, for %j", (input, expected) => {
    expect(outcome(validate(input, search))).toEqual(expected);
  });

  it.each([{ type: Date }, { transform: String }, { partial: true }, { source: "header" }])(
    "refuses to lose %o",
    (options) => {
      expect(() => user.extend(bean({}, options))).toThrow(`"${Object.keys(options)[0]}" would be lost`);
    },
  );

  it("refuses any other param", () => {
    expect(() => user.extend(p.int())).toThrow(SchemaError);
  });
});
