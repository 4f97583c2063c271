import { bean, factory, p, validate, validateAsync, ValidationException } from "parambind";
import { describe, expect, it } from "vitest";
import { brief, errors } from "../../packages/core/src/testing/outcome.ts";

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const refuse = () => {
  throw new ValidationException("", "refused");
};

/** An order whose lines lead back to it. `reads` counts how often the order's properties have been gone through. */
function orderOf(count) {
  class Order {
    log = [];
    lines = [];
  }
  class Line {
    qty = 0;
    log = [];
    set pin(text) {
      this.hash = `H(${text})`;
    }
  }
  const state = { reads: 0 };
  const order = new Proxy(new Order(), { ownKeys: (target) => (state.reads++, Reflect.ownKeys(target)) });
  order.lines = many(count, (id) => Object.assign(new Line(), { id, order }));
  const line = (params, options?) =>
    bean(params, { factory: factory({ id: p.int() }, ({ id }) => order.lines[id]), ...options });
  return { order, state, line, rows: many(count, (id) => ({ id, qty: 1, pin: "1" })) };
}

function logged(line) {
  line.order.log.push(line.id);
  line.log.push("seen");
  return line;
}

const COUNT = 2000;
const ids = many(COUNT, (id) => id);
const qty = { qty: p.int() };

const FAILURES = [
  ["before the write", { validator: () => "refused" }],
  ["after the write", { transform: refuse }],
  ["after a wait", { transform: async () => refuse() }],
];
const changedLines = (order) => order.lines.filter(({ qty, log }) => qty !== 0 || log.length > 0);

describe("hundreds of rows that all lead to one parent", () => {
  const few = ids.slice(0, 700);

  it.each(FAILURES)("have all that their transforms did undone when the call fails %s", async (_, options) => {
    const { order, line, rows } = orderOf(few.length);
    const schema = p.list(line({ ...qty, "order.log": p.list(p.int()) }, { transform: logged }), options);
    const sent = rows.map((row) => ({ ...row, order: { log: row.id === 0 ? [-1] : undefined } }));
    expect(brief(await validateAsync(sent, schema))).toEqual(errors(": refused"));
    expect([order.log, changedLines(order)]).toEqual([[], []]);
  });

  it("keep only what the choice that passed did", () => {
    const { order, line, rows } = orderOf(few.length);
    const list = p.list(line(qty, { transform: logged }));
    const schema = p.firstOf([bean({ rows: list, code: p.int() }), bean({ rows: list, code: p.string() })]);
    expect(validate({ rows, code: "x" }, schema).ok).toBe(true);
    expect(order.log).toEqual(few);
  });
});

describe("thousands of rows that all lead to one parent", () => {
  /** The parent holds so much that reading it for each row is too costly. */
  function largeOrder() {
    const made = orderOf(COUNT);
    made.order.products = many(1000, (id) => ({ id }));
    return made;
  }

  it("do not each read it for their transform", () => {
    const { order, state, line, rows } = largeOrder();
    expect(validate(rows, p.list(line(qty, { transform: logged })), { limits: { entities: COUNT } }).ok).toBe(true);
    expect(state.reads).toBeLessThan(COUNT / 4);
    expect(order.log).toEqual(ids);
  });

  it.each(FAILURES)("are put back when the call fails %s, if their transforms only read it", async (_, options) => {
    const { order, line, rows } = largeOrder();
    const transform = (one) => (one.log.push(one.order.products.length), one);
    expect(brief(await validateAsync(rows, p.list(line(qty, { transform }), options)))).toEqual(errors(": refused"));
    expect(changedLines(order)).toEqual([]);
  });

  it.each(FAILURES)(
    "name it as staying written when the call fails %s, if the last one changed it",
    async (_, options) => {
      const { line, rows } = largeOrder();
      const transform = (one) => {
        const [product] = one.order.products;
        if (one.id === COUNT - 1) product.isSold = true;
        return one;
      };
      await expect(validateAsync(rows, p.list(line(qty, { transform }), options))).rejects.toThrow(
        /These attributes stay written: "\[\d+]\.order"\.$/,
      );
    },
  );

  it("keep only what each row's own choice did", () => {
    const { order, line, rows } = orderOf(COUNT);
    const failing = line(qty, { transform: (one) => (one.order.log.push("failed"), refuse()) });
    expect(validate(rows, p.list(p.firstOf([failing, line(qty, { transform: logged })]))).ok).toBe(true);
    expect(order.log).toEqual(ids);
  });

  it("end the call past `limits.entities` inside a firstOf, where each has to read it", () => {
    const { order, line, rows } = largeOrder();
    const schema = p.list(p.firstOf([p.int(), line(qty, { transform: logged })]));
    expect(validate(rows, schema, { limits: { entities: COUNT } })).toMatchObject({
      status: 413,
      errors: [{ code: "limit.exceeded", params: { limit: "entities", max: COUNT } }],
    });
    expect(order.log).toEqual([]);
  });

  it("do not each read it for a setter that has no getter", () => {
    const { order, state, line, rows } = orderOf(COUNT);
    const schema = p.list(line({ pin: p.string() }), { transform: refuse });
    expect(brief(validate(rows, schema))).toEqual(errors(": refused"));
    expect(state.reads).toBeLessThan(COUNT / 4);
    expect(order.lines.filter((one) => "hash" in one)).toEqual([]);
  });
});

it("undoes a change to what a row's method has returned", () => {
  class Link {
    order = new (class {
      total = 0;
    })();
  }
  const line = new (class {
    link = new Link();
    parent() {
      return this.link.order;
    }
  })();
  const row = bean({}, { factory: factory({}, () => line), transform: (one) => (one.parent().total++, one) });
  expect(brief(validate([{}], p.list(row, { transform: refuse })))).toEqual(errors(": refused"));
  expect(line.link.order.total).toBe(0);
});

it("leaves alone a stand-in, a copy or a registry that a row's method has returned", () => {
  class Address {
    city = "Old";
  }
  const rates = new (class {
    eur = 1;
  })();
  class User {
    address = new Address();
    getAddress() {
      return this.address;
    }
    toJSON() {
      return { city: this.address.city };
    }
    rates() {
      return rates;
    }
  }
  const user = new User();
  function transform(one) {
    one.getAddress().zip = "2";
    Object.freeze(Object.assign(one.toJSON(), { at: 1 }));
    one.rates().eur = 2;
    return one;
  }
  const row = bean({ "address.city": p.string() }, { factory: factory({}, () => user), transform });
  expect(brief(validate([{ address: { city: "New" } }], p.list(row, { transform: refuse })))).toEqual(
    errors(": refused"),
  );
  expect([user.address, rates.eur]).toEqual([{ city: "Old" }, 2]);
});

it("takes a transform's own kind of array as it is", () => {
  class Tags extends Array {
    constructor(items) {
      super();
      this.push(...items);
    }
  }
  const post = {};
  const tags = p.list(p.string(), { transform: (all) => new Tags(all) });
  expect(validate({ tags: ["a"] }, bean({ tags }, { factory: factory({}, () => post) })).ok).toBe(true);
  expect(post.tags).toStrictEqual(new Tags(["a"]));
});

it("writes and undoes as many attributes as a transform sets", () => {
  const entity = { k7: "stored" };
  const custom = Object.fromEntries(many(200, (at) => [`k${at}`, "sent"]));
  const row = bean({}, { factory: factory({}, () => entity), transform: (one) => Object.assign(one, custom) });
  expect(brief(validate([{}, {}], p.list(row, { transform: refuse })))).toEqual(errors(": refused"));
  expect(entity).toEqual({ k7: "stored" });
  expect(validate([{}, {}], p.list(row)).ok).toBe(true);
  expect(entity).toEqual(custom);
});

it("writes into at most three nested objects for each entity that the limit allows", () => {
  const user = { a: { n: 0 } };
  const inner = bean({ n: p.int() });
  const schema = bean({ a: inner, b: inner, c: inner, d: inner }, { factory: factory({}, () => user) });
  const three = { a: { n: 1 }, b: { n: 1 }, c: { n: 1 } };
  expect(validate({ ...three, d: { n: 1 } }, schema, { limits: { entities: 1 } })).toMatchObject({ status: 413 });
  expect(user).toEqual({ a: { n: 0 } });
  expect(validate(three, schema, { limits: { entities: 1 } })).toMatchObject({ ok: true, value: three });
});

it("counts the stored rows that a list keeps as values", () => {
  const lines = p.list(bean({ id: p.int() }), { matchBy: "id", missing: "keep" });
  const schema = bean({ lines }, { factory: factory({}, () => ({ lines: many(40, (id) => ({ id })) })) });
  expect(validate({ lines: [] }, schema, { limits: { values: 90 } }).ok).toBe(true);
  expect(validate({ lines: [] }, schema, { limits: { values: 70 } })).toMatchObject({ status: 413 });
});

it("counts a JSON column that is copied again, and undoes the rows before", () => {
  const stored = Object.fromEntries(many(200, (at) => [`k${at}`, 0]));
  const user = new (class {
    values = { prefs: stored };
    get prefs() {
      return this.values.prefs;
    }
    set prefs(to) {
      this.values.prefs = to;
    }
  })();
  const schema = p.list(bean({ "prefs.k0": p.int() }, { factory: factory({}, () => user) }));
  const rows = many(10, () => ({ prefs: { k0: 1 } }));
  expect(validate(rows, schema, { limits: { entities: 50 } })).toMatchObject({ status: 413 });
  expect([user.prefs === stored, stored.k0]).toEqual([true, 0]);
  expect(validate(rows, schema, { limits: { entities: 100 } }).ok).toBe(true);
  expect(user.prefs).toEqual({ ...stored, k0: 1 });
});

it("lets several transforms read each row's own data, however much that is", () => {
  const row = bean(qty, {
    factory: factory({}, () => ({ history: many(100, (at) => ({ at })) })),
    transform: (one) => Object.assign(one, { qty: one.history.length }),
  });
  const list = p.list(row, { transform: (all) => all.filter((one) => one.history.length > 0) });
  const schema = bean({ lists: p.list(list) });
  const result = validate({ lists: many(10, () => many(10, () => ({}))) }, schema, { limits: { entities: 100 } });
  expect(result.ok && result.value.lists.flat().map((one) => one.qty)).toEqual(many(100, () => 100));
});

it.each(["keep", "remove"])("counts the rows of a stored list that is matched again (missing: %s)", (missing) => {
  const order = { lines: many(40, (id) => ({ id })) };
  const lines = p.list(bean({ id: p.int() }), { matchBy: "id", missing });
  const schema = p.list(bean({ lines }, { factory: factory({}, () => order) }));
  const named = (times) =>
    validate(
      many(times, () => ({ lines: [] })),
      schema,
      { limits: { entities: 50 }, write: false },
    );
  expect(named(2).ok).toBe(true);
  expect(named(3)).toMatchObject({ status: 413, errors: [{ params: { limit: "entities", max: 50 } }] });
});

describe("a firstOf inside a choice that fails", () => {
  const tagging = (entity, tag) =>
    bean({}, { factory: factory({}, () => entity), transform: (one) => (one.log.push(tag), one) });
  const choice = (params, code) => bean({ ...params, code });

  it("has its transform undone", () => {
    const entity = { log: [] };
    const schema = p.firstOf([
      choice({ row: p.firstOf([tagging(entity, "first")]) }, p.int()),
      choice({ row: tagging(entity, "second") }, p.string()),
    ]);
    expect(validate({ row: { a: 1 }, code: "x" }, schema).ok).toBe(true);
    expect(entity.log).toEqual(["second"]);
  });

  it.each(["before", "after"])("runs its transform for the next choice too, which has another %s it", (where) => {
    const [entity, other] = [{ log: [] }, { log: [] }];
    const inner = p.firstOf([tagging(entity, "inner")]);
    const [row, side] = [p.lazy(() => inner), tagging(other, "side")];
    const params = where === "before" ? { side, row } : { row, side };
    const schema = p.firstOf([choice(params, p.int()), choice(params, p.string())]);
    expect(validate({ row: { a: 1 }, side: { a: 1 }, code: "x" }, schema).ok).toBe(true);
    expect([entity.log, other.log]).toEqual([["inner"], ["side"]]);
  });
});

it("does not take a Map's own `set` for a setter that has no getter", () => {
  class Prefs extends Map {}
  const user = { prefs: new Prefs([["theme", "dark"]]) };
  const schema = bean({ "prefs.theme": p.string() }, { factory: factory({}, () => user), transform: refuse });
  expect(brief(validate({ "prefs.theme": "dark" }, schema))).toEqual(errors(": refused"));
});

it("undoes the transforms of a list that `onInvalid` sets aside, before a later one builds on them", () => {
  const { order, line } = orderOf(2);
  const row = line(qty, { transform: logged });
  const schema = bean({ rows: p.list(row, { onInvalid: "default" }), last: row });
  expect(validate({ rows: [{ id: 0 }, { id: 0, qty: "x" }], last: { id: 1 } }, schema).ok).toBe(true);
  expect(order.log).toEqual([1]);
});
