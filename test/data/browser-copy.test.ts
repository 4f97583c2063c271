import { bean, defineType, factory, p, validate } from "parambind";
import { fromData, toData } from "parambind/data";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf } from "../../packages/core/src/testing/outcome.ts";
import { stored } from "./format.ts";

const written = (schema) => toData(schema, { browser: true });
const copyOf = (schema) => fromData(stored(written(schema)));
const needed = p.int({ mandatory: true });
const loading = (entity) => ({ factory: factory({}, () => structuredClone(entity)) });

describe("what the browser's copy leaves out", () => {
  const hex = defineType({ name: "hex", convert: (text) => parseInt(text, 16) });

  it.each([
    [p.int({ minValue: 1, validator: () => true }), { type: "int", minValue: 1, server: ["validator"] }],
    [p.int({ default: () => 1 }), { type: "int", server: ["default"] }],
    [p.string({ default: "hunter2", sensitive: true }), { type: "string", sensitive: true, server: ["default"] }],
    [p.string({ example: "hunter2", name: "Password" }), { type: "string" }],
    [p.string({ source: "cookie" }), { type: "string", when: "false", server: ["source"] }],
    [hex({ label: "Colour" }), { type: "any", label: "Colour", server: ["type"] }],
    [p.int({ mandatoryIf: "locals.strict" }), { type: "int", server: ["mandatoryIf"] }],
    [p.int({ when: "locals.isAdmin" }), { type: "int", when: "false", server: ["when"] }],
    [p.int({ when: "isOpen()" }), { type: "int", when: "false", server: ["when"] }],
  ])("is noted: %#", (a, data) => {
    expect(written(bean({ a }, { functions: { isOpen: () => true } })).schema.params.a).toEqual(data);
  });

  it("includes the params that have their source from the outermost bean, or from a union around it", () => {
    const params = {
      token: needed,
      a: needed.with({ source: "body" }),
      b: p.int({ source: "body", mandatoryIf: "!bean.token" }),
    };
    const source = "header";
    for (const schema of [bean(params, { source }), p.union("kind", { one: bean(params) }, { source })]) {
      expect(outcomeOf({ kind: "one" }, fromData(written(schema), { trusted: true }))).toEqual(errors("a: mandatory"));
    }
  });

  it("includes a whole schema that is one header", () => {
    expect(validate("", copyOf(needed.with({ source: "header" })), { partial: true }).ok).toBe(true);
  });

  it("includes the defaults inside a sensitive bean", () => {
    const schema = bean({ login: bean({ token: p.string({ default: "hunter2" }) }, { sensitive: true }) });
    expect(JSON.stringify(written(schema))).not.toContain("hunter2");
  });

  it("stays noted in a copy of the copy", () => {
    const schema = bean({ a: p.int({ validator: () => true }), b: p.int({ when: "bean.a" }) }, loading({}));
    expect(written(copyOf(schema)).schema.params).toMatchObject({
      a: { server: ["validator"] },
      b: { server: ["when"], shown: "bean.a" },
    });
  });
});

describe("a param whose when only the server can answer", () => {
  it.each(["locals.isAdmin", "isOpen()"])("takes anything under %s, and so does what depends on it", (when) => {
    const schema = bean(
      {
        a: needed.with({ when }),
        b: needed.with({ when: "!bean.a" }),
        c: p.int({ mandatoryIf: "!bean.a" }),
        d: needed,
      },
      { functions: { isOpen: () => true }, expressions: ["bean.a == 1"], unknown: "reject" },
    );
    expect(validate({ a: "1", d: "1" }, schema, { locals: { isAdmin: true } }).ok).toBe(true);
    expect(outcomeOf({ a: "x", b: "x" }, copyOf(schema))).toEqual(errors("d: mandatory"));
  });
});

describe("the browser's copy", () => {
  it("keeps conditions on the bean, its parent and the root, and words errors the same", () => {
    const tax = p.string({ when: "root.company", mandatoryIf: "parent.abroad", label: "Tax code" });
    const order = bean({
      company: p.checkbox(),
      vatId: needed.with({ when: "root.company", messages: { mandatory: "Give {field}" } }),
      parcel: bean({ abroad: p.checkbox(), lines: p.list(bean({ qty: p.int({ minValue: 1 }), tax })) }),
    });
    const input = { company: "on", parcel: { abroad: "on", lines: [{ qty: "0" }] } };
    const { errors } = validate(input, order);
    expect(errors.map(({ field }) => field)).toEqual(["vatId", "parcel.lines[0].qty", "parcel.lines[0].tax"]);
    expect(validate(input, copyOf(order)).errors).toEqual(errors);
  });

  it("keeps the conditions of an inline union's variants and of its otherwise", () => {
    const variant = bean({ a: p.checkbox(), b: needed.with({ when: "bean.a" }) });
    const copy = copyOf(bean({ pay: p.union("kind", { one: variant }, { inline: true, otherwise: variant }) }));
    for (const kind of ["one", "new"]) expect(outcomeOf({ kind, a: "on" }, copy)).toEqual(errors("b: mandatory"));
  });

  it("is written quickly where each condition reads the two before it", () => {
    const params = Array.from({ length: 100 }, (_, n) => [
      `p${n}`,
      p.int(n < 2 ? {} : { when: `bean.p${n - 1} && bean.p${n - 2}` }),
    ]);
    expect(written(bean(Object.fromEntries(params))).schema.params.p99).toEqual({
      type: "int",
      when: "bean.p98 && bean.p97",
    });
  });

  it("checks a rule of an update once the values that it reads are sent", () => {
    const copy = copyOf(bean({ a: p.int(), b: p.int() }, { ...loading({ a: 1 }), expressions: ["bean.a == bean.b"] }));
    expect([validate({ b: "1" }, copy).ok, validate({ a: "2", b: "1" }, copy).ok]).toEqual([true, false]);
  });

  const keyed = (row, options = {}) =>
    bean(
      { rows: p.list(row.extend({ id: p.int() }), { matchBy: "id", ...options }) },
      loading({ rows: [{ id: 1, n: 1 }, { id: 2 }] }),
    );

  it.each([
    [
      "a when that reads a stored value",
      bean({ a: p.int(), b: p.int({ when: "bean.a" }) }, loading({ a: 1 })),
      { b: "1" },
    ],
    ["a part of a stored row", keyed(bean({ n: needed })), { rows: [{ id: "1" }] }],
    ["fewer rows than stay stored", keyed(bean({}), { minItems: 2 }), { rows: [{ id: "1" }] }],
    [
      "a part of an object with a transform",
      bean({ a: bean({ n: needed }, { ...loading({}), transform: String }) }),
      { a: {} },
    ],
  ])("takes a partial update with %s", (_, schema, input) => {
    for (const one of [schema, copyOf(schema)]) {
      for (const compile of [true, false])
        expect(validate(input, one, { partial: true, compile }).errors).toBeUndefined();
    }
  });

  it.each(["", null])("takes a new row whose key is %j, and checks it", (id) => {
    const schema = keyed(bean({ n: p.int() }).partial());
    for (const one of [schema, copyOf(schema)]) {
      expect(validate({ rows: [{ id, n: "1" }] }, one).errors).toBeUndefined();
      expect(outcomeOf({ rows: [{ id, n: "x" }] }, one)).toEqual(errors("rows[0].n: invalid.format"));
    }
  });
});
