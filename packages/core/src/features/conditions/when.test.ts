import { bean, factory, p, SchemaError, sources, urlencoded, validate, validateAsync } from "parambind";
import { toJsonSchema } from "parambind/openapi";
import { describe, expect, it, vi } from "vitest";
import { brief, errors, outcomeOf, WALKERS } from "../../testing/outcome.ts";

const firm = {
  vatId: p.string({ mandatory: true, minLength: 9, when: "bean.company" }),
  company: p.checkbox(),
};
const on = (stored, params) => bean(params, { factory: factory({}, () => structuredClone(stored)) });

describe("when", () => {
  it.each([
    ["vatId=DE1", { company: false }],
    ["company=on", errors("vatId: mandatory")],
    ["company=on&vatId=DE1", errors("vatId: string.too.short")],
    ["company=on&vatId=DE1234567", { vatId: "DE1234567", company: true }],
  ])("binds %s", (form, expected) => {
    expect(outcomeOf(urlencoded(form), bean(firm))).toEqual(expected);
    expect(outcomeOf(Object.fromEntries(new URLSearchParams(form)), bean(firm))).toEqual(expected);
    expect(outcomeOf(sources({ body: urlencoded(form), path: { id: "1" } }), bean(firm))).toEqual(expected);
  });

  it("runs nothing of a hidden param, gives it no default, and does not find its key unknown", () => {
    const validator = vi.fn();
    const schema = bean(
      {
        a: p.int({ when: "locals.a", validator }),
        b: p.int({ when: "locals.a", default: 1 }),
        c: p.checkbox({ when: "locals.a" }),
      },
      { unknown: "reject" },
    );
    expect(outcomeOf({ a: "1" }, schema)).toEqual({});
    expect(validator).not.toHaveBeenCalled();
    expect(outcomeOf({}, schema, { locals: { a: true } })).toEqual({ b: 1, c: false });
  });

  it("hides a section, inline or not", () => {
    const address = bean({ city: p.string({ mandatory: true }) }, { mandatory: true, when: "bean.ship" });
    const schema = bean({ ship: p.checkbox(), to: address, from: address.with({ inline: true }) });
    expect(outcomeOf({}, schema)).toEqual({ ship: false });
    expect(outcomeOf({ ship: "on" }, schema)).toEqual(errors("to.city: mandatory", "city: mandatory"));
  });

  it("keeps errors in declared order, and skips a param whose condition reads one that failed", () => {
    const schema = bean({ a: p.int({ when: "bean.c > 1" }), b: p.int(), c: p.int({ maxValue: 5 }) });
    expect(outcomeOf({ a: "x", b: "x", c: "2" }, schema)).toEqual(errors("a: invalid.format", "b: invalid.format"));
    expect(outcomeOf({ a: "x", c: "9" }, schema)).toEqual(errors("c: number.too.high"));
  });

  it("shows a hidden param to other conditions as absent, even where it is stored", () => {
    const params = {
      c: p.int({ when: "bean.b" }),
      d: p.int({ mandatoryIf: "bean.b" }),
      b: p.int({ when: "bean.a" }),
      a: p.checkbox(),
    };
    expect(outcomeOf({ b: "1", c: "1" }, bean(params))).toEqual({ a: false });
    expect(outcomeOf({ c: "1" }, on({ a: true, b: 5, c: 5 }, params))).toEqual({ a: false, b: 5, c: 5 });
  });

  it("sees the default of a param whose mandatoryIf is undecided", () => {
    const schema = bean({ a: p.int({ when: "bean.b == 2" }), b: p.int({ default: 2, mandatoryIf: "locals.strict" }) });
    expect(outcomeOf({ a: "1" }, schema)).toEqual({ a: 1, b: 2 });
  });

  it.each(WALKERS)("waits for an async param that it reads ($walker)", async ({ compile }) => {
    const schema = bean({ a: p.int({ when: "bean.b == 2" }), b: p.int({ transform: async (n) => n * 2 }) });
    expect(brief(await validateAsync({ a: "7", b: "1" }, schema, { compile }))).toEqual({ a: 7, b: 2 });
    expect(brief(await validateAsync({ a: "7", b: "2" }, schema, { compile }))).toEqual({ b: 4 });
  });

  it("is neither required nor always there in JSON Schema", () => {
    const schema = bean({
      ...firm,
      more: bean({ n: p.int({ mandatory: true }) }, { inline: true, when: "bean.company" }),
    });
    expect(toJsonSchema(schema).required).toBeUndefined();
    expect(toJsonSchema(schema, { io: "output" }).required).toEqual(["company"]);
  });

  it.each([
    [
      () => bean({ a: p.int({ when: "bean.b" }), b: p.int({ when: "bean.a" }) }),
      /"a" and "b" read each other in a circle/,
    ],
    [() => bean({ a: p.int({ when: "bean.a" }) }), /reads "a" itself/],
    [() => bean({ a: p.int({ when: "bean.nope" }) }), /when of "a" "bean.nope" reads "nope"/],
    [() => p.map(p.int(), { key: p.string({ when: "locals.a" }) }), /Put it on the map/],
    [() => p.list(p.int({ when: "locals.a" })), /Put it on the list/],
    [() => validate({}, bean({ a: p.lazy(() => p.int({ when: "locals.a" })) })), /Put it on p.lazy/],
  ])("refuses a mistake: %s", (define, message) => {
    expect(define).toThrow(SchemaError);
    expect(define).toThrow(message);
  });
});

describe("when, in an update", () => {
  it("leaves what is stored", () => {
    const user = on({ role: "user" }, { role: p.string({ nullable: true, when: "locals.isAdmin" }) });
    expect(outcomeOf({ role: "admin" }, user)).toEqual({ role: "user" });
    expect(outcomeOf({ role: "" }, user)).toEqual({ role: "user" });
    expect(outcomeOf({ role: "admin" }, user, { locals: { isAdmin: true } })).toEqual({ role: "admin" });
  });

  it("does not untick a hidden box of a section that is absent", () => {
    const rights = bean({ admin: p.checkbox({ when: "locals.isAdmin" }), news: p.checkbox() });
    const user = on({ rights: { admin: true, news: true } }, { rights });
    expect(outcomeOf({}, user)).toEqual({ rights: { admin: true, news: false } });
    expect(outcomeOf({}, user, { locals: { isAdmin: true } })).toEqual({ rights: { admin: false, news: false } });
  });

  it("lets an expression see the stored value of a hidden param", () => {
    const page = on({ locked: true }, { locked: p.checkbox({ when: "locals.isAdmin" }), title: p.string() });
    expect(outcomeOf({ title: "x" }, page.with({ expressions: ["!bean.locked"] }))).toEqual(
      errors(": expression.failed"),
    );
  });

  it("reads stored values for what a partial call did not send", () => {
    const patch = (company) => outcomeOf({ vatId: "DE1" }, on({ company }, firm), { partial: true });
    expect(patch(true)).toEqual(errors("vatId: string.too.short"));
    expect(patch(false)).toEqual({ company: false });
  });

  it("asks a partial call with no factory for what it reads, once", () => {
    const schema = bean({ ...firm, name: p.string({ when: "bean.company" }), note: p.string() });
    const patch = (sent, of = schema) => outcomeOf(sent, of, { partial: true });
    expect(patch({ note: "x" })).toEqual({ note: "x" });
    expect(patch({ vatId: "DE1234567", name: "x" })).toEqual(errors("company: mandatory"));
    expect(patch({ vatId: "DE1", company: false })).toEqual({ company: false });
    const nested = bean({
      to: bean({ country: p.string(), city: p.string() }),
      state: p.string({ when: "bean.to.country == 'US'" }),
    });
    expect(patch({ state: "NY", to: { city: "x" } }, nested)).toEqual(errors("to.country: mandatory"));
  });
});

describe("parent and root", () => {
  const line = bean({ n: p.int(), code: p.string({ mandatoryIf: "parent.export" }) });

  it("let a row read a param that is declared after its list", () => {
    const order = bean({ rows: p.list(line), export: p.checkbox() });
    expect(outcomeOf(urlencoded("rows[0].n=1&export=on"), order)).toEqual(errors("rows[0].code: mandatory"));
    expect(outcomeOf(urlencoded("rows[0].n=1"), order)).toEqual({ rows: [{ n: 1 }], export: false });
  });

  it("are missing and the bean itself at the top", () => {
    expect(outcomeOf({ n: 1 }, line)).toEqual({ n: 1 });
    const top = bean({ a: p.int({ when: "root.b" }), b: p.checkbox() }, { expressions: ["root.a != 2"] });
    expect(outcomeOf({ a: 1 }, top)).toEqual({ b: false });
    expect(outcomeOf([{ a: 2, b: true }], p.list(top))).toEqual(errors("[0]: expression.failed"));
  });

  it("reach past maps, unions and lazy params", () => {
    const part = bean({ n: p.int({ when: "parent.open && root.open" }) });
    const group = bean({ parts: p.map(p.lazy(() => part)), open: p.checkbox() });
    const schema = bean({ group: p.union("kind", { a: group }), open: p.checkbox() });
    const bind = (inner, outer) =>
      outcomeOf({ group: { kind: "a", parts: { x: { n: 1 } }, open: inner }, open: outer }, schema).group.parts.x;
    expect([bind(true, true), bind(true, false), bind(false, true)]).toEqual([{ n: 1 }, {}, {}]);
  });

  it("compare by the type that each parent gives the attribute", () => {
    const row = bean({ amount: p.string() }, { expressions: ["bean.amount <= parent.limit"] });
    const holding = (limit) => bean({ rows: p.list(row), limit });
    const sent = { rows: [{ amount: "9" }], limit: "10" };
    expect(outcomeOf(sent, holding(p.decimal()))).toEqual(sent);
    expect(outcomeOf(sent, holding(p.string()))).toEqual(errors("rows[0]: expression.failed"));
    expect(outcomeOf({ rows: sent.rows }, holding(p.decimal()))).toEqual({ rows: sent.rows });
    expect(outcomeOf({ ...sent, limit: "x" }, holding(p.decimal()))).toEqual(errors("limit: invalid.format"));
  });

  it("lead back into the bean that asks", () => {
    const address = bean({
      state: p.string({ mandatory: true, when: "root.to.country == 'US'" }),
      country: p.string(),
    });
    expect(outcomeOf({ to: { country: "US" } }, bean({ to: address }))).toEqual(errors("to.state: mandatory"));
    expect(outcomeOf({ to: { country: "NO", state: "x" } }, bean({ to: address }))).toEqual({ to: { country: "NO" } });
  });

  it.each(WALKERS)("wait for an async param, which runs once ($walker)", async ({ compile }) => {
    const transform = vi.fn(async (yes) => yes);
    const order = bean({ rows: p.list(line), export: p.checkbox({ transform }) });
    const result = await validateAsync({ rows: [{ n: 1 }, { n: 2, code: "A" }], export: "on" }, order, { compile });
    expect(brief(result)).toEqual(errors("rows[0].code: mandatory"));
    expect(transform).toHaveBeenCalledOnce();
  });

  it("see the stored object in an update", () => {
    const order = on({ export: true }, { rows: p.list(line), export: p.checkbox() });
    expect(outcomeOf({ rows: [{ n: 1 }] }, order, { partial: true })).toEqual(errors("rows[0].code: mandatory"));
  });

  it("skip a rule that reads nothing that a partial call sent, and ask for what a when reads", () => {
    const row = bean({ n: p.int(), code: p.string({ when: "parent.export" }) }, { expressions: ["parent.export"] });
    const patch = (one) =>
      outcomeOf({ rows: [one] }, bean({ rows: p.list(row), export: p.boolean() }), { partial: true });
    expect(patch({ n: 1 })).toEqual({ rows: [{ n: 1 }] });
    expect(patch({ code: "A" })).toEqual(errors("export: mandatory"));
  });

  it.each([
    [
      () => bean({ rows: p.list(line), exports: p.checkbox() }),
      /in its parent, reads "export".*Did you mean "exports"/,
    ],
    [() => bean({ rows: p.list(bean({}, { expressions: ["size(parent.rows) > 1"] })) }), /reads "rows" itself/],
    [() => bean({ rows: p.list(line), export: p.checkbox({ when: "size(bean.rows) > 0" }) }), /"rows" and "export"/],
    [
      () => validate({}, bean({ a: bean({ b: bean({}, { expressions: ["root.nope"] }) }) })),
      /in its root, reads "nope"/,
    ],
    [() => validate({}, bean({ a: p.int({ when: "root.b" }), b: p.int({ when: "root.a" }) })), /in a circle/],
  ])("refuse a mistake: %s", (define, message) => {
    expect(define).toThrow(SchemaError);
    expect(define).toThrow(message);
  });
});

describe.each(WALKERS)("a when that reads a stored object's getter ($walker)", ({ compile }) => {
  const params = { vatId: p.string({ mandatory: true, when: "bean.isCompany" }), kind: p.string() };
  const update = (stored, sent) =>
    brief(validate(sent, bean(params, { factory: factory({}, () => stored) }), { compile }));

  it("is answered from the bound values", () => {
    class Customer {
      kind = "person";
      get isCompany() {
        return this.kind === "company";
      }
    }
    expect(update(new Customer(), { kind: "company" })).toEqual(errors("vatId: mandatory"));
    expect({ ...update(new Customer(), { kind: "company", vatId: "NO1" }) }).toEqual({ kind: "company", vatId: "NO1" });
    expect({ ...update(new Customer(), { vatId: "NO1" }) }).toEqual({ kind: "person" });
  });

  it("never passes on an answer that the write changes", () => {
    class Customer {
      #kind = "person";
      get kind() {
        return this.#kind;
      }
      set kind(kind) {
        this.#kind = kind;
      }
      get isCompany() {
        return this.#kind === "company";
      }
    }
    const stored = new Customer();
    expect(update(stored, { kind: "company" })).toEqual(errors("vatId: expression.failed"));
    expect(stored.kind).toBe("person");
    expect(update(stored, { kind: "other" }).kind).toBe("other");
  });
});

describe('conditions under read: "value"', () => {
  const built = (value, schema) => outcomeOf(value, schema, { read: "value" });
  const company = p.checkbox({ transient: true });

  it("follow what the object shows", () => {
    expect(built({ company: true }, bean(firm))).toEqual(errors("vatId: mandatory"));
    expect(built({ company: false, vatId: "x" }, bean(firm))).toEqual({ company: false });
  });

  it("check a param that is there if its when cannot be asked", () => {
    const schema = bean({ ...firm, company });
    expect(built({}, schema)).toEqual({});
    expect(built({ vatId: "123456789" }, schema)).toEqual({ vatId: "123456789" });
    expect(built({ vatId: "x" }, schema)).toEqual(errors("vatId: string.too.short"));
  });

  it("are not asked about a transient param of the parent", () => {
    const row = bean(
      { code: p.string({ when: "parent.company" }), name: p.string({ mandatoryIf: "!parent.company" }) },
      { expressions: ["parent.company || bean.code == null"] },
    );
    const value = { rows: [{ code: "A" }] };
    expect(built(value, bean({ company, rows: p.list(row) }))).toEqual(value);
  });
});
