import { bean, defineType, factory, p, sources, urlencoded, validateAsync, ValidationException } from "parambind";
import { describe, expect, it, vi } from "vitest";
import { brief, errors, outcomeOf } from "../../testing/outcome.ts";

const VALUE = { read: "value" } as const;
const checked = (object, schema, options?) => outcomeOf(object, schema, { ...VALUE, ...options });
const one = (x, param) => checked({ x }, bean({ x: param }));

describe('read: "value"', () => {
  it("reads attributes through getters and collections, and gives a plain copy of those declared", () => {
    class Person {
      #name = "Ann";
      country = { id: 47, secret: 1 };
      tags = new Set(["a"]);
      scores = new Map([["x", 1]]);
      hash = "secret";
      get name() {
        return this.#name;
      }
    }
    const params = {
      "full-name": p.string({ attributeName: "name", maxLength: 3 }),
      country: p.int({ attributeName: "country.id" }),
      tags: p.list(p.string()),
      scores: p.map(p.int()),
    };
    const copy = { name: "Ann", country: { id: 47 }, tags: ["a"], scores: { x: 1 } };
    expect(checked(new Person(), bean(params, { type: Person, unknown: "reject" }))).toStrictEqual(copy);
    expect(checked(new Map(Object.entries(copy)), bean(params))).toStrictEqual(copy);
    expect(checked({ name: "Annika", country: 47, tags: "a", scores: new Map([[{}, 1]]) }, bean(params))).toEqual(
      errors("name: string.too.long", "country: invalid.format", "tags: invalid.format", "scores: invalid.format"),
    );
  });

  it("ignores undeclared attributes, even where an inline bean rejects unknown keys", async () => {
    const schema = bean({ home: bean({ zip: p.int() }, { inline: true, unknown: "reject" }) });
    const result = await validateAsync({ home: { zip: 1, id: 2 }, id: 3 }, schema, VALUE);
    expect(result).toEqual({ ok: true, value: { home: { zip: 1 } }, warnings: [] });
  });

  const cents = defineType({ name: "cents", convert: (text) => (/^\d+$/.test(text) ? Number(text) : undefined) });
  const day = new Date("2024-02-29");

  it("refuses a foreign object for a custom type that has toText, and leaves it to the validator of one that has none", () => {
    const convert = (text) => ({ parts: text.split(".") });
    const withText = defineType({ name: "version", convert, toText: ({ parts }) => parts.join(".") });
    const without = defineType({ name: "version", convert, validator: (value) => "parts" in value });
    const x = { parts: ["1", "2"] };
    expect([one(x, withText()), one(x, without())]).toEqual([{ x }, { x }]);
    expect([one({}, withText()), one({}, without())]).toEqual([
      errors("x: invalid.format"),
      errors("x: invalid.value"),
    ]);
  });

  it.each([
    [p.int(), 5, "5"],
    [p.number({ numberLocale: "de" }), 1.5, NaN],
    [p.bigint(), 5n, 5],
    [p.decimal({ numberLocale: "de" }), "1.50", 1.5],
    [p.boolean(), false, 0],
    [p.checkbox(), false, "on"],
    [p.string({ trim: true, case: "lower" }), " A ", ["a"]],
    [p.email(), "åse@example.org", " a@example.org"],
    [p.date({ format: "dd/MM/yyyy" }), day, "29/02/2024"],
    [p.dateTime({ timeZone: "Europe/Oslo" }), day, new Date(NaN)],
    [p.time(), "09:30:00", day],
    [p.file(), new File(["x"], "a.txt"), "a.txt"],
    [cents(), 5, "5"],
    [p.list(p.string(), { separator: "," }), ["a,b", ""], "a,b"],
    [p.tuple([p.int()]), [1], { 0: 1 }],
    [p.json(p.string()), '"a"', 1],
    [p.firstOf([p.int(), p.string()]), "1", true],
  ])("converts nothing: %#", (param, value, other) => {
    expect(one(value, param)).toEqual({ x: value });
    expect(one(other, param)).toEqual(errors("x: invalid.format"));
  });

  it("runs no default, transform or factory, and takes an optional null for absent", () => {
    const never = vi.fn();
    const schema = bean(
      {
        a: p.int({ default: 1 }),
        b: p.checkbox(),
        c: p.string({ maxLength: 1, validator: never, transform: never }),
        d: p.int(),
        e: p.int({ nullable: true }),
        f: p.int({ attributeName: "g.id" }),
      },
      { factory: factory({ id: p.int({ mandatory: true }) }, never) },
    );
    expect(checked({ c: [1, 2], d: null, e: null, g: null }, schema)).toStrictEqual({ c: [1, 2], e: null });
    expect(never).not.toHaveBeenCalled();
  });

  it("misses what is mandatory, and refuses a hole in a list", () => {
    const mandatory = { mandatory: true };
    for (const x of [undefined, null, " "]) expect(one(x, p.string(mandatory))).toEqual(errors("x: mandatory"));
    expect(one(undefined, bean({}, mandatory))).toEqual(errors("x: mandatory"));
    expect(one(undefined, bean({ a: p.int(mandatory) }, { inline: true }))).toEqual(errors("x.a: mandatory"));
    expect(one([1, undefined, null], p.list(p.int()))).toEqual(
      errors("x[1]: null.not.allowed", "x[2]: null.not.allowed"),
    );
    expect(checked(undefined, bean({}))).toEqual(errors(": invalid.format"));
    expect(checked({}, bean({ x: p.int(mandatory) }), { partial: true })).toEqual({});
  });

  it("runs expressions and validators, whose errors name attributes", () => {
    const raise = () => {
      throw new ValidationException("rows[0].n", "odd");
    };
    const params = { to: p.int({ attributeName: "end" }), rows: p.list(bean({ n: p.int({ attributeName: "qty" }) })) };
    const schema = bean(params, { expressions: [{ value: "bean.end > 1", field: "to" }], validator: raise });
    expect(checked({ end: 1, rows: [{ qty: 1 }] }, schema)).toEqual(
      errors("end: expression.failed", "rows[0].qty: odd"),
    );
  });

  it("shows the checks of a bean with a type or a factory the object itself", () => {
    class Account {
      #limit = 5;
      spent = 9;
      locked = true;
      isOver() {
        return this.spent > this.#limit;
      }
    }
    const ofType = bean({ spent: p.int() }, { type: Account, validator: (account) => !account.isOver() });
    expect(one(new Account(), ofType)).toEqual(errors("x: invalid.value"));
    const spent = p.int({ validator: (_, { original }) => original.locked });
    const stored = bean({ spent }, { factory: factory({}, () => null), expressions: ["!bean.locked"] });
    expect(checked(new Account(), stored)).toEqual(errors(": expression.failed"));
  });

  it("skips only the checks that need a transient or transformed param", async () => {
    const schema = bean(
      {
        password: p.string({ mandatoryIf: "bean.confirm == null" }),
        confirm: p.string({ transient: true, mandatory: true }),
        size: p.string({ transform: (text) => text.length }),
        age: p.int(),
      },
      {
        expressions: ["bean.password == bean.confirm", "bean.size == 'S'", "bean.age > 0"],
        validator: [
          (user) => user.confirm.length > 0,
          async (user) => user.password === user.confirm,
          ({ age }) => age < 99,
        ],
      },
    );
    const outcome = async (user) => brief(await validateAsync({ user }, bean({ user: schema }), VALUE));
    expect(await outcome({ password: "a", size: 1, age: 1 })).toEqual({ user: { password: "a", size: 1, age: 1 } });
    expect(await outcome({ age: 0 })).toEqual(errors("user: expression.failed"));
    expect(await outcome({ age: 99 })).toEqual(errors("user: invalid.value"));
  });

  it("picks a union's variant, and reads the keys of rows as any other attribute", () => {
    const row = bean({ id: p.int(), qty: p.int({ mandatory: true }) });
    const schema = p.union("kind", { order: bean({ rows: p.list(row, { matchBy: "id", unique: "qty" }) }) });
    const order = { kind: "order", rows: [{ id: 3, qty: 1 }] };
    expect(checked({ ...order, other: 1 }, schema)).toEqual(order);
    expect(checked({ kind: "ORDER" }, schema)).toEqual(errors("kind: enum.not.allowed"));
    expect(checked({ ...order, rows: [{ qty: 1 }, { qty: 1 }] }, schema)).toEqual(
      errors("rows[1].qty: list.not.unique"),
    );
  });

  it("reports what onInvalid would replace, and gives a type's validator no transformed value", () => {
    expect(one(0, p.int({ minValue: 1, default: 1, onInvalid: "default" }))).toEqual(errors("x: number.too.low"));
    const schema = bean({ a: p.string(), b: p.string({ transform: Number }) });
    const typeValidators = { string: (text) => text.startsWith("a") };
    expect(checked({ a: "b", b: 1 }, schema, { typeValidators })).toEqual(errors("a: invalid.value"));
  });

  it("counts its values against the limit", () => {
    expect(checked(new Set([1, 2, 3]), p.list(p.int()), { limits: { values: 2 } })).toEqual(errors(": limit.exceeded"));
  });

  it("takes attributes for the fields of only", () => {
    const schema = bean({ a: p.int({ attributeName: "x.y" }), b: p.int() });
    expect(checked({ x: { y: "1" }, b: "1" }, schema, { only: ["x.y"] })).toEqual(errors("x.y: invalid.format"));
    expect(() => checked({}, schema, { only: ["a"] })).toThrow("no attribute");
  });

  it("stops at an object that holds itself", () => {
    const chain = bean({ next: p.lazy(() => chain) });
    const link = { next: null };
    link.next = link;
    expect(checked(link, chain)).toEqual(errors(": limit.exceeded"));
  });

  it("refuses a query in the place of a transformed value", () => {
    const schema = bean({ id: p.int() }, { transform: ({ id }) => id });
    expect(checked(sources({ query: urlencoded("id=1") }), schema)).toEqual(errors(": invalid.format"));
  });

  it("takes the body of a request for the whole object", () => {
    const schema = bean({ id: p.int({ source: "path" }) });
    expect(checked(sources({ path: { id: "1" }, body: { id: 2 } }), schema)).toEqual({ id: 2 });
  });
});
